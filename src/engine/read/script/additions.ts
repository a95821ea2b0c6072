// Code in prose, and imports that follow a replaced file, are added to the script as hidden blocks. From then on they
// are checked, renamed and run like any other code.

import { joinMapped, originOf, spliceMapped } from "../../../base/text/mapped-text.ts";
import type { Span } from "../../../base/text/spans.ts";
import { spanAt } from "../../../base/text/spans.ts";
import type { Block, Region } from "../../model/code.ts";
import { allStatements } from "../../model/declarations.ts";
import type { Prose } from "../../model/document.ts";
import type { Addition, PlacedAddition, Script, ScriptText } from "./types.ts";

/** The blank line keeps a comment before an addition from becoming its doc comment. */
const [LEAD, TAIL] = ["\n\n;\n", "\n\n"];

/** Where code can go that is meant for this place in the author's file: outside every statement, fence and comment. */
export function pointFor(origin: number, { program, parts }: Script): number {
  const { regions, source } = program;
  if (!regions)
    return parts.flat().findLast((part): part is Prose => part.kind === "prose" && part.start <= origin)?.end ?? 0;
  const statements = allStatements(program);
  const before = regions.filter(({ start }) => originOf(source, start) < origin).length;
  // A `/// <reference>` or a pragma counts only above all code.
  if (before === 0 && !/^\s*(?:\/\/\/|\/\*.*@jsx|#!)/.test(source.text)) return 0;
  const isOpen = ({ end }: Span): boolean => (spanAt(statements, end)?.start ?? end) < end;
  return regions.slice(Math.max(0, before - 1)).find((region) => !isOpen(region))?.end ?? source.text.length;
}

export function withAdditions(input: ScriptText, script: Script, additions: readonly Addition[]): ScriptText {
  const sorted = additions
    .map((addition) => ({ addition, at: pointFor(addition.origin, script) }))
    .sort((a, b) => a.at - b.at || a.addition.origin - b.addition.origin);
  let shift = 0;
  const added = sorted.map(({ addition, at }): PlacedAddition => {
    const start = at + shift + LEAD.length;
    shift += LEAD.length + addition.text.text.length + TAIL.length;
    return { ...addition, start, end: start + addition.text.text.length };
  });
  const edits = sorted.map(({ addition, at }) => ({
    start: at,
    end: at,
    text: joinMapped([LEAD, addition.text, TAIL]),
  }));
  const moved = (offset: number, isAfter: boolean): number =>
    edits.reduce(
      (sum, { start, text }) => sum + (start < offset || (isAfter && start === offset) ? text.text.length : 0),
      offset,
    );
  const source = spliceMapped(input.source, edits);
  const regions =
    input.prose === "none"
      ? input.regions.map((region) => ({
          ...region,
          start: moved(region.start, region.end > region.start),
          end: moved(region.end, false),
        }))
      : [{ start: 0, end: source.text.length }];
  return {
    ...input,
    source,
    regions,
    added,
    proseAt: input.proseAt === undefined ? undefined : moved(input.proseAt, true),
  };
}

export const withSpaceAround = ({ start, end }: Span): Span => ({
  start: start - LEAD.length,
  end: end + TAIL.length,
});

export function addedBlock({ start, end, purpose, readings }: PlacedAddition): Block {
  return {
    start,
    end,
    addedFor: purpose,
    readings: readings?.map((reading) => ({ start: start + reading.start, end: start + reading.end })),
    isShown: false,
    evaluation: purpose === "mention" ? "skip" : "run",
    lines: [],
    notations: purpose === "mention" ? [{ start, end, kind: "no-errors", codes: [] }] : [],
  };
}

/** The parts of the script in which a name may be declared again. */
export function scopesOf({ prose, regions, added = [], source }: ScriptText): readonly Region[] | undefined {
  if (prose === "none")
    return [...regions, ...added.map(({ start, end }) => ({ start, end }))].sort((a, b) => a.start - b.start);
  const starts = [0, ...added.flatMap(({ purpose, start }) => (purpose === "import" ? start : []))];
  return starts.length > 1
    ? starts.map((start, index) => ({ start, end: starts[index + 1] ?? source.text.length }))
    : undefined;
}
