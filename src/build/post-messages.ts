// What is said about a post's file as a whole, and how its problems become diagnostics.
import { CompilerStopped } from "../compiler/server.ts";
import { type Diagnostic, errorAt, locate, messageOf, type Problem, warningAt } from "../diagnostics/diagnostic.ts";

const MOST_PROBLEMS = 30;

export function located(file: string, text: string, problems: readonly Problem[]): Diagnostic[] {
  const errorsFirst = problems.toSorted((a, b) => a.severity.localeCompare(b.severity) || a.start - b.start);
  const shown = errorsFirst.slice(0, MOST_PROBLEMS).map((problem) => locate(file, text, problem));
  const next = errorsFirst[MOST_PROBLEMS];
  return next
    ? [
        ...shown,
        locate(file, text, {
          ...errorAt(next, "There are more problems from here on.", "Mend those above to see them."),
          severity: next.severity,
        }),
      ]
    : shown;
}

export function fileWarnings(text: string, guessedAt: number | undefined): Problem[] {
  if (!text.trim())
    return [
      warningAt(
        { start: 0, end: 0 },
        "This file is empty, and so is its post.",
        "Write it, or move it to code/_drafts/.",
      ),
    ];
  const message = "This is not UTF-8, so it was read as Windows-1252.";
  return guessedAt === undefined
    ? []
    : [warningAt({ start: guessedAt, end: guessedAt + 1 }, message, "Save the file as UTF-8.")];
}

export function breakdown(file: string, thrown: unknown): Diagnostic {
  const [reason] = messageOf(thrown).split("\n");
  return thrown instanceof CompilerStopped
    ? {
        severity: "error",
        file,
        message: `The compiler stopped on this post: ${reason}.`,
        remedy: "Look for a type that is very costly to work out, or split the post.",
      }
    : {
        severity: "error",
        file,
        message: `tsblog failed on this post: ${reason}`,
        remedy: "This is a bug in tsblog. Please report it, with the post.",
      };
}

export function withFenceHint(problem: Problem): Problem {
  const isInScript = problem.remedy?.includes("`// @ts-expect-error`");
  return isInScript
    ? {
        ...problem,
        remedy: `${problem.remedy}\nTo show code unchecked, mark its fence \`ts nocheck\`, or set the option \`checkFences: twoslash\`.`,
      }
    : problem;
}
