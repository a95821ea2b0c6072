// An author's mistake on its way out of a deep render, where it becomes a returned diagnostic.
import { type Diagnostic, locate, messageOf, type Problem } from "../diagnostics/diagnostic.ts";

/** A mistake whose place the catcher knows better than the thrower. */
export class Mistake extends Error {
  readonly code: string;
  readonly remedy: string;
  constructor(code: string, message: string, remedy: string) {
    super(message);
    this.code = code;
    this.remedy = remedy;
  }
}

export class SiteError extends Error {
  readonly diagnostics: readonly Diagnostic[];
  constructor(...diagnostics: Diagnostic[]) {
    super(diagnostics[0]?.message);
    this.diagnostics = diagnostics;
  }
}

/** The file that a template or a stylesheet comes from. */
export interface Origin {
  readonly file: string;
  readonly text: string;
  /** Where the body starts in `text`, after the front matter. */
  readonly bodyStart: number;
}

export type Report = (diagnostic: Diagnostic) => void;

/** Places a problem whose offsets count from the start of the body. */
export function locateInBody({ file, text, bodyStart }: Origin, problem: Problem): Diagnostic {
  return locate(file, text, { ...problem, start: problem.start + bodyStart, end: problem.end + bodyStart });
}

/** Points at the line that sets a YAML key, or else at the file's first line. */
export function locateKey(
  { file, text }: Pick<Origin, "file" | "text">,
  key: string,
  finding: Omit<Problem, "start" | "end">,
): Diagnostic {
  const start = text.startsWith(`${key}:`) ? 0 : text.indexOf(`\n${key}:`) + 1;
  return locate(file, text, { ...finding, start, end: start + key.length });
}

/** An error is told once a place; a warning once in all, since one missing plugin touches many files. */
export function toldOnce(diagnostics: Iterable<Diagnostic>): Diagnostic[] {
  const firsts = new Map<string, Diagnostic>();
  for (const diagnostic of diagnostics) {
    const { severity, message, file, line, column } = diagnostic;
    const key = severity === "warning" ? message : [message, file, line, column].join("\0");
    if (!firsts.has(key)) firsts.set(key, diagnostic);
  }
  return [...firsts.values()];
}

/** Anything thrown while `file` was read or rendered. Content can also exhaust the stack or the length of a string. */
export function diagnosticsOf(thrown: unknown, file?: string): readonly Diagnostic[] {
  if (thrown instanceof SiteError) return thrown.diagnostics;
  if (thrown instanceof Mistake)
    return [{ severity: "error", code: thrown.code, file, message: thrown.message, remedy: thrown.remedy }];
  const remedy =
    thrown instanceof RangeError
      ? "Look for something nested or repeated without end."
      : "Check that the file is there and can be read.";
  return [
    {
      severity: "error",
      code: "site-failed",
      file,
      message: `The site cannot be rendered: ${messageOf(thrown)}.`,
      remedy,
      cause: thrown,
    },
  ];
}
