// `tsblog theme`
import { posix, resolve } from "node:path";
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from "diff";
import { hasErrors } from "../../base/diagnostics/diagnostic.ts";
import { relativePath } from "../../base/files/paths.ts";
import { nearest } from "../../base/text/suggest.ts";
import { compareTheme, type FileState, isWaiting, type ThemeFile } from "../../commands/theme/compare.ts";
import { withNeeds } from "../../commands/theme/needs.ts";
import { UsageError } from "../arguments.ts";
import { blogRoot, type Invocation, type Status } from "../invocation.ts";
import type { Terminal } from "../terminal.ts";

const STATES: Readonly<Record<FileState, string>> = {
  current: "up to date",
  new: "new",
  newer: "changed",
  merges: "changed, and merges with your edits",
  conflicts: "changed, and conflicts with your edits",
  removed: "deleted by you",
  own: "replaced by your own",
  "in-the-way": "new, and you have another file of this name",
};

export async function run(invocation: Invocation): Promise<Status> {
  const { argument, flags, terminal } = invocation;
  if ([flags.diff, flags.take, flags.keep].filter(Boolean).length > 1)
    throw new UsageError("Give only one of --diff, --take and --keep.");
  if (flags.keep && argument === undefined) throw new UsageError("`--keep` needs a file: tsblog theme FILE --keep.");
  const root = blogRoot(invocation);
  const comparison = await compareTheme(root);
  if ("severity" in comparison) {
    terminal.report([comparison]);
    return 1;
  }
  const named = argument === undefined ? undefined : fileNamed(root, argument, comparison.files);
  const isOffered = named && (isWaiting(named) || named.state === "removed");
  const chosen = named ? (isOffered ? [named] : []) : comparison.files.filter(isWaiting);
  if (chosen.length === 0) {
    terminal.say(named ? `${named.file} is ${STATES[named.state]}.` : "The theme is up to date.");
    return 0;
  }
  if (!flags.take && !flags.keep) {
    if (named || flags.diff) for (const each of chosen) terminal.print(patchOf(each));
    else list(chosen, terminal);
    const others = named ? withNeeds(named, comparison.files).slice(1) : [];
    if (others.length > 0) terminal.say(`Taking it also takes ${others.map(({ file }) => file).join(", ")}.`);
    return 0;
  }
  const { keepFile, takeFiles } = await import("../../commands/theme/take.ts");
  if (named && flags.keep) {
    const diagnostics = keepFile(root, comparison, named);
    terminal.report(diagnostics);
    if (diagnostics.length === 0) terminal.say(`kept ${named.file} as it is`);
    return diagnostics.length > 0 ? 1 : 0;
  }
  const names = chosen.map(({ name }) => name);
  const { taken, diagnostics } = await takeFiles(root, comparison, names);
  for (const { name, file, state, yours } of taken) {
    const verb = yours === undefined ? "created" : state === "merges" ? "merged" : "updated";
    terminal.say(`${verb} ${file}${named && name !== named.name ? `, which ${named.file} needs` : ""}`);
  }
  terminal.report(diagnostics);
  return hasErrors(diagnostics) ? 1 : 0;
}

/** By its path from here or from the blog's root, or by its name alone. */
function fileNamed(root: string, argument: string, files: readonly ThemeFile[]): ThemeFile {
  const paths = [process.cwd(), root].map((folder) => relativePath(root, resolve(folder, argument)));
  const found =
    files.find(({ file, name }) => paths.includes(file) || paths.includes(name)) ??
    files.find(({ file }) => posix.basename(file) === argument);
  if (found) return found;
  const known = files.map(({ file }) => file);
  throw new UsageError(`The theme has no file ${argument}. Did you mean ${nearest(argument, known).name}?`);
}

function patchOf({ file, yours, result }: ThemeFile): string {
  const from = yours === undefined ? "/dev/null" : `a/${file}`;
  const options = { context: 3, headerOptions: FILE_HEADERS_ONLY };
  return createTwoFilesPatch(from, `b/${file}`, yours ?? "", result, undefined, undefined, options).replace(/\n$/, "");
}

function list(files: readonly ThemeFile[], terminal: Terminal): void {
  const width = Math.max(...files.map(({ file }) => file.length));
  for (const { file, state } of files) terminal.print(`${file.padEnd(width)}  ${STATES[state]}`);
  terminal.say(
    "\n`tsblog theme FILE` shows what would change, and `tsblog theme FILE --take` takes it. `--take` alone takes all.",
  );
}
