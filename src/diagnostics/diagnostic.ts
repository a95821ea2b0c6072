// What is wrong in a blog, as plain data that the terminal, the preview and the API all show.

export type Severity = "error" | "warning";

export interface Diagnostic {
  readonly severity: Severity;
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
}

/** A diagnostic that still has offsets in place of lines: what a stage returns about the text it was given. */
export interface Problem {
  readonly severity: Severity;
  readonly message: string;
  readonly remedy?: string;
  readonly start: number;
  readonly end: number;
}

export interface Span {
  readonly start: number;
  readonly end: number;
}

export function errorAt({ start, end }: Span, message: string, remedy: string): Problem {
  return { severity: "error", start, end, message, remedy };
}

export function warningAt({ start, end }: Span, message: string, remedy: string): Problem {
  return { severity: "warning", start, end, message, remedy };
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
  };
}

/** The words of anything thrown, without its stack. */
export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}

/** One fault in a helper or a layout shows up once for each file that uses it. */
export function withoutRepeats(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const keyOf = ({ file, line, column, message }: Diagnostic): string => `${file}:${line}:${column}:${message}`;
  return [...new Map(diagnostics.map((diagnostic) => [keyOf(diagnostic), diagnostic])).values()];
}
