// Errors and warnings as plain data, which the terminal, the preview and the API all show.
import type { Span } from "../text/spans.ts";

export type Severity = "error" | "warning";

export interface Diagnostic {
  readonly severity: Severity;
  /** Names the kind of problem, such as `unknown-command` or `TS2322`. Unlike `message`, it never changes. */
  readonly code: string;
  readonly message: string;
  /** What to do about it. */
  readonly remedy?: string;
  /** Relative to the blog's root, with forward slashes. */
  readonly file?: string;
  /** Counted from 1. */
  readonly line?: number;
  /** Counted from 1, in UTF-16 units. */
  readonly column?: number;
  /** How much of `sourceLine` is at fault, from `column` on. */
  readonly length?: number;
  readonly sourceLine?: string;
  /** The whole range at fault, as offsets in the file's text with LF line ends. It may cover several lines. */
  readonly span?: Span;
  /** For a bug in tsblog: what was thrown. */
  readonly cause?: unknown;
}

/** A diagnostic before it has a file and a line. Its offsets count in the text that its stage was given. */
export interface Problem {
  readonly severity: Severity;
  readonly code: string;
  readonly message: string;
  readonly remedy?: string;
  readonly start: number;
  readonly end: number;
}

export function errorAt(code: string, { start, end }: Span, message: string, remedy: string): Problem {
  return { severity: "error", code, start, end, message, remedy };
}

export function warningAt(code: string, { start, end }: Span, message: string, remedy: string): Problem {
  return { severity: "warning", code, start, end, message, remedy };
}

export function hasErrors(list: readonly { readonly severity: Severity }[]): boolean {
  return list.some((item) => item.severity === "error");
}

/** Gives a problem in `text` its line and column. */
export function locate(file: string, text: string, { start, end, ...problem }: Problem): Diagnostic {
  const at = Math.min(start, text.length);
  const lineStart = at === 0 ? 0 : text.lastIndexOf("\n", at - 1) + 1;
  const newline = text.indexOf("\n", at);
  const lineEnd = newline < 0 ? text.length : newline;
  let line = 1;
  for (let i = text.indexOf("\n"); i >= 0 && i < lineStart; i = text.indexOf("\n", i + 1)) line++;
  return {
    ...problem,
    file,
    line,
    column: at - lineStart + 1,
    length: Math.max(1, Math.min(end, lineEnd) - at),
    sourceLine: text.slice(lineStart, lineEnd),
    span: { start: at, end: Math.max(at, Math.min(end, text.length)) },
  };
}

/** The message of anything thrown, without its stack. */
export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}

/** Removes duplicates: an error in a helper or a layout is reported by every file that uses it. */
export function withoutRepeats(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const keyOf = ({ file, line, column, message }: Diagnostic): string => `${file}:${line}:${column}:${message}`;
  return [...new Map(diagnostics.map((diagnostic) => [keyOf(diagnostic), diagnostic])).values()];
}
