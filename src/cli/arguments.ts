// Reads the command line against the table of commands.
import { parseArgs } from "node:util";
import { nearest } from "../base/text/suggest.ts";
import { COMMANDS, COMMON_FLAGS, type CommandName, type CommandSpec } from "./usage.ts";

/** Ends the process with status 2. */
export class UsageError extends Error {}

export interface Arguments {
  readonly command?: CommandName;
  readonly argument?: string;
  readonly flags: Readonly<Record<string, string | true | undefined>>;
}

const isCommand = (word: string): word is CommandName => Object.hasOwn(COMMANDS, word);

export function readArguments(words: readonly string[]): Arguments {
  const at = words.findIndex((word, index) => !word.startsWith("-") && words[index - 1] !== "--root");
  const typed = words[at];
  if (typed === "help") return readArguments([...words.toSpliced(at, 1), "--help"]);
  const command = typed === "dev" ? "serve" : typed;
  if (command !== undefined && !isCommand(command)) {
    throw new UsageError(
      `There is no command \`${command}\`. Did you mean \`${nearest(command, Object.keys(COMMANDS)).name}\`?`,
    );
  }
  const spec: CommandSpec = command ? COMMANDS[command] : { about: "", flags: { version: { short: "v", about: "" } } };
  const known = { ...spec.flags, ...COMMON_FLAGS };
  const rest = at < 0 ? words : words.toSpliced(at, 1);
  // A title or a message may start with a dash. No flag has a space in its name.
  const isText = (word: string): boolean => spec.argument !== undefined && /^-[^=]*\s/.test(word);
  const options = Object.fromEntries(
    Object.entries(known).map(([name, { value, short }]) => [
      name,
      { type: value ? "string" : "boolean", ...(short && { short }) } as const,
    ]),
  );
  const { tokens } = parseArgs({ args: rest.filter((word) => !isText(word)), options, strict: false, tokens: true });
  const flags: Record<string, string | true> = {};
  const positionals = rest.filter(isText);
  for (const token of tokens) {
    if (token.kind === "positional") positionals.push(token.value);
    if (token.kind !== "option") continue;
    const flag = Object.hasOwn(known, token.name) ? known[token.name] : undefined;
    if (!flag) {
      const hint = spec.argument ? " Put `--` before an argument that starts with a dash." : "";
      throw new UsageError(
        `There is no option \`${token.rawName}\` here. Did you mean \`--${nearest(token.name, Object.keys(known)).name}\`?${hint}`,
      );
    }
    const lacksValue = !token.value || (!token.inlineValue && token.value.startsWith("--"));
    if (flag.value && lacksValue)
      throw new UsageError(`\`${token.rawName}\` needs a value: --${token.name} ${flag.value}.`);
    if (!flag.value && token.value !== undefined) throw new UsageError(`\`${token.rawName}\` takes no value.`);
    flags[token.name] = token.value ?? true;
  }
  if (!flags.help) checkCount(command, spec, positionals);
  return { command, argument: positionals[0], flags };
}

function checkCount(command: string | undefined, { argument }: CommandSpec, given: readonly string[]): void {
  if (given.length === 0 && argument?.startsWith("<"))
    throw new UsageError(`\`${command}\` needs an argument: tsblog ${command} ${argument}.`);
  if (given.length > 0 && !argument) throw new UsageError(`\`${command}\` takes no argument, but got \`${given[0]}\`.`);
  if (given.length > 1)
    throw new UsageError(
      `\`${command}\` takes one argument, but got ${given.length}. Put quotes around text that has spaces.`,
    );
}
