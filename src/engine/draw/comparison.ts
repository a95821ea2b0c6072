// Draws what a block gives under each setting of its comparison: pinned types, errors, values, output and emits.

import type { Problem } from "../../base/diagnostics/diagnostic.ts";
import { warningAt } from "../../base/diagnostics/diagnostic.ts";
import { atOrigin } from "../../base/text/mapped-text.ts";
import type { Span } from "../../base/text/spans.ts";
import { textOf } from "../../base/text/spans.ts";
import { describeError } from "../compiler/errors/expectations.ts";
import type { SettingFacts } from "../model/annotations.ts";
import type { Block, Code, Comparison, Part, Request } from "../model/code.ts";
import { isAbout } from "../model/code.ts";
import type { Facts } from "../model/facts.ts";
import type { Figure, ListingLine } from "../model/figures.ts";
import type { Result } from "../model/results.ts";
import type { AnnotatedProgram } from "./annotated-listing.ts";
import { annotatedLines } from "./annotated-listing.ts";
import { emitListing, lexedListing } from "./plain-listing.ts";

const NO_ERRORS: Figure = { kind: "text", text: "No errors." };
/** Of the code that a value or an error is about. */
const LONGEST_SUBJECT = 40;

export const settingFactsOf = (block: Block, { script }: Code, { annotations }: Facts): readonly SettingFacts[] =>
  annotations.get(script)?.comparisons?.[script.blocks.filter(({ comparison }) => comparison).indexOf(block)] ?? [];

/** The block itself. It underlines what is an error under any setting, and leaves the rest to the comparison. */
export function comparedLines(
  block: Block,
  program: AnnotatedProgram,
  settings: readonly SettingFacts[],
): ListingLine[] {
  const errors = settings
    .flatMap((facts) => facts.errors)
    .map((error) => ({ ...error, start: error.start + block.start, end: error.end + block.start }));
  const annotations = { ...program.annotations, errors: errors.sort((a, b) => a.start - b.start) };
  return annotatedLines(block, { ...program, annotations, values: [] }).map((line) => ({
    ...line,
    notes: line.notes.filter(({ kind }) => kind !== "type" && kind !== "error"),
  }));
}

export function comparisonFigures(
  { block, parts }: Extract<Part, { kind: "comparison" }>,
  code: Code,
  facts: Facts,
  problems: Problem[],
): Figure[] {
  const comparison = block.comparison as Comparison;
  const subjectAt = (span: Span): string => {
    const whole = textOf(code.script.source.text, span).replace(/\s+/g, " ");
    return whole.length > LONGEST_SUBJECT ? `${whole.slice(0, LONGEST_SUBJECT - 1)}…` : whole;
  };
  const all = settingFactsOf(block, code, facts);
  const own = code.requests.filter((request) => isAbout(request, block));
  const panels = comparison.settings.map(({ label }, index): Figure[] => {
    const { errors = [], types = [], emits = [] } = all[index] ?? {};
    const resultOf = (request: Request): Result | undefined =>
      facts.results.get(
        own.find((each) => each.setting === label && each.start === request.start && each.kind === request.kind) ??
          request,
      );
    const values = own.flatMap((request) => {
      if (request.kind !== "inline" || request.setting) return [];
      const result = resultOf(request);
      return result?.kind === "text"
        ? `${subjectAt(request.statement.value ?? request.statement)} //=> ${result.text}`
        : [];
    });
    const lines = [...types.filter(Boolean), ...values].join("\n");
    const messages = errors.map((error): Figure => {
      const subject = subjectAt({ start: block.start + error.start, end: block.start + error.end });
      return {
        kind: "error",
        text: `${error.message.includes(`'${subject}'`) ? "" : `${subject}: `}${describeError(error)}`,
      };
    });
    const isCleanAlone = errors.length === 0 && all.some((other) => other.errors.length > 0);
    const emitted = [...emits];
    const results = parts.flatMap((part): Figure[] => {
      if (part.kind === "emit") return [emitListing(emitted.shift() ?? "", part.form)];
      const result = part.kind === "result" ? resultOf(part.request) : undefined;
      return result && !(result.kind === "text" && !result.text) ? [result] : [];
    });
    return [
      ...(lines ? [lexedListing(lines, "ts")] : []),
      ...messages,
      ...(isCleanAlone ? [NO_ERRORS] : []),
      ...results,
    ];
  });
  const isKnown = !facts.isPartial || (all.length > 0 && own.length === 0 && comparison.name !== "typescript");
  if (isKnown && new Set(panels.map((figures) => JSON.stringify(figures))).size === 1) {
    const remedy = "Pin a type with `// ^?`, or show the code that this setting affects.";
    problems.push(
      atOrigin(
        code.script.source,
        warningAt(
          "same-comparison",
          comparison,
          `This block gives the same under each setting of \`${comparison.name}\`.`,
          remedy,
        ),
      ),
    );
  }
  const tabs = panels.flatMap((figures, index): Figure[] => [
    { kind: "opening", frame: "tab", label: comparison.settings[index]?.label ?? "" },
    ...(figures.length > 0 ? figures : [NO_ERRORS]),
    { kind: "closing" },
  ]);
  return [{ kind: "opening", frame: "comparison" }, ...tabs, { kind: "closing" }];
}
