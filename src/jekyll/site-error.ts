// Exceptions for mistakes in a site. They are thrown deep inside a render, and caught to be returned as diagnostics.

import { type Diagnostic, locate, messageOf, type Problem } from "../base/diagnostics/diagnostic.ts";
import { keySpan } from "../base/text/yaml-keys.ts";

/** A mistake with no position yet. The code that catches it adds the file and line. */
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

export const OWN_BUILD_REMEDY = "The site's own build may still render it. Run `jekyll serve` to see.";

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
  const { start } = keySpan(text, key);
  return locate(file, text, { ...finding, start, end: start + key.length });
}

/** Keeps an error once per position, and a warning once per site, since one missing plugin affects many files. */
export function deduplicate(diagnostics: Iterable<Diagnostic>): Diagnostic[] {
  const firsts = new Map<string, Diagnostic>();
  for (const diagnostic of diagnostics) {
    const { severity, message, file, line, column } = diagnostic;
    const key = severity === "warning" ? message : [message, file, line, column].join("\0");
    if (!firsts.has(key)) firsts.set(key, diagnostic);
  }
  return [...firsts.values()];
}

/** Turns anything thrown while reading or rendering `file` into diagnostics, including a stack or string overflow. */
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
