// The error that stops `publish`. Any step may throw it, and `publishBlog` reports it as a diagnostic.
import type { GitResult } from "../../blog/repository/git.ts";

export class PublishError extends Error {
  readonly code: string;
  readonly remedy: string;
  /** Relative to the blog's root. */
  readonly file?: string;

  constructor(code: string, message: string, remedy: string, file?: string) {
    super(message);
    this.code = code;
    this.remedy = remedy;
    this.file = file;
  }
}

/** Appends the output of git or a hook to a message. git's `hint:` lines are dropped, since we give a remedy. */
export function withOutput(message: string, output: GitResult["stderr"]): string {
  const lines = output
    // biome-ignore lint/suspicious/noControlCharactersInRegex: hooks colour what they print
    .replace(/\x1b\[[\d;]*[A-Za-z]/g, "")
    .split(/[\r\n]+/)
    .filter((line) => line.trim() && !line.startsWith("hint:"));
  return [message, ...lines.map((line) => `  | ${line.trimEnd()}`)].join("\n");
}
