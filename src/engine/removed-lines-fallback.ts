// Lines marked `[!code --]` were once part of the program, and a released post may build only with them.

import { warningAt } from "../base/diagnostics/diagnostic.ts";
import { atOrigin } from "../base/text/mapped-text.ts";
import type { Code } from "./model/code.ts";
import { programsOf } from "./model/code.ts";
import { removedLines } from "./read/script/removed-lines.ts";
import type { Report } from "./report.ts";

interface Attempt {
  /** Missing if the document could not be read at all. */
  readonly code?: Code;
  readonly report: Report;
}

/** Tries a document that fails again with its removed lines, and takes that attempt if it has no errors. */
export async function withRemovedLinesIfNeeded<T extends Attempt>(
  attempt: (keepsRemovedLines: boolean) => Promise<T>,
): Promise<T> {
  const first = await attempt(false);
  const programs = first.code && first.report.hasErrors ? programsOf(first.code) : [];
  const lines = programs.flatMap((program) => removedLines(program).map((line) => atOrigin(program.source, line)));
  if (!lines[0]) return first;
  const second = await attempt(true);
  if (second.report.hasErrors) return first;
  const error = first.report.diagnostics.find(({ severity }) => severity === "error");
  const message = `This post builds only with the lines that it marks as removed, so they were checked and run too. Without them, line ${error?.line ?? 1} fails: ${error?.message}`;
  const remedy = "A removed line should be no part of the program. Mend the code that needs one.";
  second.report.add({ problems: [warningAt("removed-line-needed", lines[0], message, remedy)] });
  return second;
}
