// Why publishing cannot go on. It leaves the steps as an exception, and reaches the author as a diagnostic.
import type { GitResult } from "../repository/git.ts";

export class Obstacle extends Error {
  readonly code: string;
  readonly remedy: string;
  /** From the blog's root. */
  readonly file?: string;

  constructor(code: string, message: string, remedy: string, file?: string) {
    super(message);
    this.code = code;
    this.remedy = remedy;
    this.file = file;
  }
}

/** Adds git's own words, or a hook's, without the hints that would compete with our remedy. */
export function quoting(message: string, output: GitResult["stderr"]): string {
  const lines = output
    // biome-ignore lint/suspicious/noControlCharactersInRegex: hooks colour what they print
    .replace(/\x1b\[[\d;]*[A-Za-z]/g, "")
    .split(/[\r\n]+/)
    .filter((line) => line.trim() && !line.startsWith("hint:"));
  return [message, ...lines.map((line) => `  | ${line.trimEnd()}`)].join("\n");
}
