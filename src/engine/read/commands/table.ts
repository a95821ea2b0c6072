// Every `/*** command ***/`: what it takes, and what it does. All other code acts on a command through its row here.
import type { ValueForm } from "../../model/value-form.ts";

type Role =
  // Changes how the next block is shown or run.
  | { readonly role: "block-modifier" }
  // Only starts a new block.
  | { readonly role: "block-break" }
  // Makes a section of the `{ … }` that follows.
  | { readonly role: "section" }
  // Puts its text in the post untouched.
  | { readonly role: "raw" }
  // Shows a named block here.
  | { readonly role: "named-block" }
  // Shows another file here.
  | { readonly role: "file" }
  // Shows what a block produced when it ran.
  | { readonly role: "block-result"; readonly result: "output" | "it" | "tests" }
  // Shows what the compiler writes for a block.
  | { readonly role: "emit" }
  // Evaluates its argument, and shows the value.
  | { readonly role: "expression-result"; readonly result: ValueForm };

export type CommandSpec = Role & {
  /** What follows the colon, as usage messages name it. "lines" are those below the command's name. */
  readonly argument?: "name" | "text" | "expression" | "path" | "lines" | "option = a, b";
  readonly isArgumentOptional?: boolean;
  /** An ordinary comment may resemble this name, so a near miss is not reported as a typo. */
  readonly isCommonWord?: boolean;
};

export const COMMANDS = {
  raw: { role: "raw", argument: "lines" },
  hide: { role: "block-modifier" },
  show: { role: "block-break" },
  define: { role: "block-modifier", argument: "name" },
  include: { role: "named-block", argument: "name" },
  title: { role: "block-modifier", argument: "text" },
  "do-not-eval": { role: "block-modifier" },
  live: { role: "block-modifier", isCommonWord: true },
  scope: { role: "section", isCommonWord: true },
  "include-file": { role: "file", argument: "path" },
  throws: { role: "block-modifier" },
  "include-output": { role: "block-result", result: "output", argument: "name", isArgumentOptional: true },
  "define-output": { role: "block-modifier", argument: "name" },
  "include-it": { role: "block-result", result: "it" },
  "include-tests": { role: "block-result", result: "tests" },
  "include-emit": { role: "emit", argument: "name", isArgumentOptional: true },
  changes: { role: "block-modifier", isCommonWord: true },
  compare: { role: "block-modifier", argument: "option = a, b" },
  "include-value": { role: "expression-result", result: "value", argument: "expression" },
  "include-table": { role: "expression-result", result: "table", argument: "expression" },
  "include-html": { role: "expression-result", result: "html", argument: "expression" },
} as const satisfies Record<string, CommandSpec>;

export type CommandName = keyof typeof COMMANDS;

export const COMMAND_NAMES = Object.keys(COMMANDS) as CommandName[];
export const isCommandName = (word: string): word is CommandName => Object.hasOwn(COMMANDS, word);
export const specOf = (name: CommandName): CommandSpec => COMMANDS[name];
