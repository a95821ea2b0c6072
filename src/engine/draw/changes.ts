// Merges the old lines of a listing into its new ones, and marks the lines and the words that differ.

import { type ChangeObject, diffArrays } from "diff";
import type { Span } from "../../base/text/spans.ts";
import { spanAt } from "../../base/text/spans.ts";
import type { ListingLine, Piece } from "../model/figures.ts";

/** Unchanged lines that stay in view around a change, and the fewest that are worth folding. */
const CONTEXT = 3;
const SHORTEST_FOLD = 4;
/** Two lines are versions of each other if this share of their text is the same. */
const LEAST_SHARED = 0.5;
const WORD = /[\p{ID_Continue}$]+|\s+|./gu;

const textOfLine = ({ pieces }: ListingLine): string => pieces.map(({ text }) => text).join("");
/** A line that only has another result is the same line. */
const codeOf = (line: ListingLine): string =>
  textOfLine(line)
    .replace(/(?<=\S)\s*\/\/=>.*/, "")
    .trimEnd();

/** Indentation tells closing brackets apart, so it counts, unless lines have moved into a block or out of one. */
function lineChanges(before: readonly string[], after: readonly string[]): ChangeObject<string[]>[] {
  const sameAtEnd = before.toReversed().findIndex((line, index) => line !== after.at(-1 - index));
  // The brackets that close both versions stay paired.
  const trimmed = (lines: readonly string[]): string[] =>
    lines.map((line, index) => (index < lines.length - sameAtEnd ? line.trimStart() : `\n${line}`));
  const sizeOf = (changes: readonly ChangeObject<string[]>[]): number =>
    changes.reduce((sum, { added, removed, count }) => sum + (added || removed ? count : 0), 0);
  const [exact, loose] = [diffArrays([...before], [...after]), diffArrays(trimmed(before), trimmed(after))];
  return sizeOf(loose) < sizeOf(exact) ? loose : exact;
}

export function withChanges(before: readonly ListingLine[], after: readonly ListingLine[]): ListingLine[] {
  const [old, now] = [[...before], [...after]];
  const lines: ListingLine[] = [];
  let gone: ListingLine[] = [];
  for (const { count, added, removed } of lineChanges(before.map(codeOf), after.map(codeOf))) {
    if (removed) gone = old.splice(0, count);
    else {
      const next = now.splice(0, count);
      lines.push(...replaced(gone, added ? next : []), ...(added ? [] : next));
      if (!added) old.splice(0, count);
      gone = [];
    }
  }
  return withFolds([...lines, ...replaced(gone, [])]);
}

function replaced(gone: readonly ListingLine[], come: readonly ListingLine[]): ListingLine[] {
  const old = gone.map(
    (line): ListingLine => ({ ...line, marks: ["removed"], notes: [], isFolded: false, pieces: asCopies(line.pieces) }),
  );
  const now = come.map((line): ListingLine => ({ ...line, marks: [...new Set([...line.marks, "added" as const])] }));
  let next = 0;
  let leading = 0;
  for (const [index, line] of old.entries()) {
    const candidates = now.slice(next).map((other) => wordChanges(textOfLine(line), textOfLine(other)));
    const best = candidates.reduce((most, each) => (each.shared > most.shared ? each : most), {
      shared: LEAST_SHARED,
      spans: [[], []],
    });
    if (!candidates.includes(best)) continue;
    next += candidates.indexOf(best);
    if (index === 0) leading = next;
    old[index] = withChangedWords(line, best.spans[0]);
    now[next] = withChangedWords(now[next] as ListingLine, best.spans[1]);
    next++;
  }
  // An old line stays next to its new version.
  return [...now.slice(0, leading), ...old, ...now.slice(leading)];
}

/** A name is still declared where it was first shown. */
function asCopies(pieces: readonly Piece[]): Piece[] {
  const names = new Map(pieces.map(({ name }) => [name, name && { ...name, isDeclaration: false }]));
  return pieces.map(({ text, kind, name }) => ({ text, kind, name: names.get(name) }));
}

function wordChanges(old: string, now: string): { shared: number; spans: [Span[], Span[]] } {
  const spans: [Span[], Span[]] = [[], []];
  const at = [old, now].map((text) => text.length - text.trimStart().length) as [number, number];
  let shared = 0;
  for (const { value, added, removed } of diffArrays<string>(
    old.trim().match(WORD) ?? [],
    now.trim().match(WORD) ?? [],
  )) {
    const { length } = value.join("");
    if (!added && !removed) shared += 2 * length;
    for (const side of added ? ([1] as const) : removed ? ([0] as const) : ([0, 1] as const)) {
      const last = spans[side].at(-1);
      // Changes with one character between them read better as one.
      const joins = last !== undefined && at[side] - last.end <= 1;
      if (added || removed)
        spans[side].splice(joins ? -1 : Infinity, 1, { start: joins ? last.start : at[side], end: at[side] + length });
      at[side] += length;
    }
  }
  return { shared: shared / (old.trim().length + now.trim().length || 1), spans };
}

function withChangedWords(line: ListingLine, spans: readonly Span[]): ListingLine {
  let start = 0;
  const pieces = line.pieces.flatMap((piece) => {
    const [from, to] = [start, start + piece.text.length];
    start = to;
    const edges = [
      ...new Set([
        from,
        ...spans.flatMap((span) => [span.start, span.end]).filter((edge) => from < edge && edge < to),
        to,
      ]),
    ];
    return edges.slice(1).map((end, index): Piece => {
      const begin = edges[index] as number;
      return {
        ...piece,
        text: piece.text.slice(begin - from, end - from),
        isChanged: spanAt(spans, begin) !== undefined,
      };
    });
  });
  return { ...line, pieces };
}

function withFolds(lines: readonly ListingLine[]): ListingLine[] {
  const isNews = ({ marks, notes, value }: ListingLine): boolean =>
    marks.length + notes.length > 0 || value !== undefined;
  const isQuiet = [
    ...lines.map((_, index) => !lines.slice(Math.max(0, index - CONTEXT), index + CONTEXT + 1).some(isNews)),
    false,
  ];
  return lines.map((line, index) =>
    isQuiet.indexOf(false, index) - isQuiet.lastIndexOf(false, index) > SHORTEST_FOLD
      ? { ...line, isFolded: true }
      : line,
  );
}
