// Every `/*** command ***/`: what it takes, and what it does. All other code acts on a command through its row here.

export type CommandSpec = {
  /** What follows the colon, as usage messages name it. `raw` takes the lines below it instead. */
  readonly argument?: "name" | "text" | "expression" | "lines";
  readonly isArgumentOptional?: boolean;
} & (
  | /** Changes how the next block is shown or run. */ { readonly role: "block-modifier" }
  | /** Only starts a new block. */ { readonly role: "block-break" }
  | /** Puts its text in the post untouched. */ { readonly role: "raw" }
  | /** Shows a named block here. */ { readonly role: "named-block" }
  | /** Shows what a block gave when it ran. */ { readonly role: "block-result"; readonly result: "output" | "it" }
  | /** Evaluates its argument. */ { readonly role: "expression-result"; readonly result: "value" | "table" | "html" }
);

export const COMMANDS = {
  raw: { role: "raw", argument: "lines" },
  hide: { role: "block-modifier" },
  show: { role: "block-break" },
  define: { role: "block-modifier", argument: "name" },
  include: { role: "named-block", argument: "name" },
  title: { role: "block-modifier", argument: "text" },
  "do-not-eval": { role: "block-modifier" },
  throws: { role: "block-modifier" },
  "include-output": { role: "block-result", result: "output", argument: "name", isArgumentOptional: true },
  "define-output": { role: "block-modifier", argument: "name" },
  "include-it": { role: "block-result", result: "it" },
  "include-value": { role: "expression-result", result: "value", argument: "expression" },
  "include-table": { role: "expression-result", result: "table", argument: "expression" },
  "include-html": { role: "expression-result", result: "html", argument: "expression" },
} as const satisfies Record<string, CommandSpec>;

export type CommandName = keyof typeof COMMANDS;

export const COMMAND_NAMES = Object.keys(COMMANDS) as CommandName[];
export const isCommandName = (word: string): word is CommandName => Object.hasOwn(COMMANDS, word);
export const specOf = (name: CommandName): CommandSpec => COMMANDS[name];
