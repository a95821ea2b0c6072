// Compares the compiler's errors with those that the author expects. A difference either way is a problem.

import { errorAt, type Problem, warningAt } from "../../../base/diagnostics/diagnostic.ts";
import { overlapping, spanAt } from "../../../base/text/spans.ts";
import type { CompilerError } from "../../model/annotations.ts";
import type { Block, Program } from "../../model/code.ts";
import { remedyFor } from "./remedies.ts";

/** Newer compilers name the exact reason for a mismatch of types, where older ones named the place of it. */
const MISMATCH_REASONS = [2353, 2561, 2739, 2740, 2741, 4104];
/** Error codes that newer compilers have split or renumbered. Articles written for Twoslash still list the old ones. */
const SUCCESSORS: Readonly<Record<number, readonly number[]>> = {
  1286: [1295],
  1360: MISMATCH_REASONS,
  2322: MISMATCH_REASONS,
  2344: MISMATCH_REASONS,
  2345: MISMATCH_REASONS,
  2446: [2445],
  2531: [18047],
  2532: [18048],
  2533: [18049],
  2571: [18046],
  2684: MISMATCH_REASONS,
};

export const describeError = ({ code, message }: CompilerError): string => message.replace(/$/m, ` (TS${code})`);

export function judgeErrors(
  program: Program,
  errors: readonly CompilerError[],
): { shown: CompilerError[]; problems: Problem[] } {
  const verdict: Verdict = { shown: [], unexpected: [], problems: [] };
  const byBlock = new Map<Block | undefined, CompilerError[]>(program.blocks.map((block) => [block, []]));
  for (const error of errors) {
    // An error at the very end of a block, such as a missing brace, is still that block's.
    const block = spanAt(program.blocks, error.start) ?? spanAt(program.blocks, error.start - 1);
    if (!byBlock.get(block)?.push(error)) verdict.unexpected.push(error);
  }
  // The errors of a compared block are shown with each setting.
  for (const [block, found] of byBlock) if (block && !block.comparison) judgeBlock(block, found, program, verdict);
  const unexpected = program.isLenient ? [] : verdict.unexpected;
  const failures = unexpected.map((error) =>
    errorAt(`TS${error.code}`, error, describeError(error), remedyFor(error, program, unexpected.length)),
  );
  return { shown: verdict.shown, problems: [...failures, ...verdict.problems] };
}

interface Verdict {
  readonly shown: CompilerError[];
  readonly unexpected: CompilerError[];
  /** Expected errors that do not occur. */
  readonly problems: Problem[];
}

function judgeBlock(
  { notations, lines }: Block,
  errors: readonly CompilerError[],
  { isFence, isLenient, allowsStaleErrors }: Program,
  { shown, unexpected, problems }: Verdict,
): void {
  const isListed = (code: number, error: CompilerError): boolean =>
    code === error.code || ((isFence || isLenient === true) && SUCCESSORS[code]?.includes(error.code) === true);
  const isCut = ({ start }: CompilerError): boolean =>
    overlapping(lines, { start: start - 1, end: start + 1 }).length === 0;
  const isOnLine = ({ start }: CompilerError, line: { start: number; end: number }): boolean =>
    start >= line.start && start <= line.end;
  for (const error of errors) {
    const isSilenced = notations.some(
      (each) =>
        (each.kind === "no-errors" && (each.codes.length === 0 || each.codes.includes(error.code))) ||
        (each.kind === "no-errors-in-cuts" && isCut(error)),
    );
    const isExpected = notations.some(
      (each) =>
        (each.kind === "errors" && each.codes.some((code) => isListed(code, error))) ||
        (each.kind === "expect-error" && isOnLine(error, each.line)) ||
        each.kind === "any-errors",
    );
    if (!isSilenced) (isExpected ? shown : unexpected).push(error);
  }
  if (notations.some((each) => each.kind === "any-errors" || (each.kind === "no-errors" && each.codes.length === 0)))
    return;
  for (const notation of notations) {
    if (notation.kind === "expect-error" && !errors.some((error) => isOnLine(error, notation.line))) {
      problems.push(
        (isLenient ? warningAt : errorAt)(
          "unused-expect-error",
          notation,
          "The error that this `@ts-expect-error` expects no longer occurs.",
          "Remove the comment, and check what the post says about the next line.",
        ),
      );
    }
    const gone =
      notation.kind === "errors" ? notation.codes.filter((code) => !errors.some((error) => isListed(code, error))) : [];
    if (gone.length === 0) continue;
    const occurring = [...new Set(errors.map(({ code }) => code))].join(" ");
    const facts = occurring
      ? `The errors in this block are: ${occurring}.`
      : "This block has no errors. Remove the comment, and check what the post says about it.";
    const remedy =
      isFence && !allowsStaleErrors
        ? `${facts}\nTwoslash lets this pass, and so does the option \`checkFences: twoslash\`.`
        : facts;
    problems.push(
      (allowsStaleErrors ? warningAt : errorAt)(
        "stale-errors-list",
        notation,
        `The expected error ${gone.map((code) => `TS${code}`).join(", ")} no longer occurs.`,
        remedy,
      ),
    );
  }
}
