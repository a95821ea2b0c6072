// The text that the compiler gets for one file of a program, and the way between its positions and the program's offsets.

import { applyEdits, firstIndex, type Span, textOf } from "../../../base/text/spans.ts";
import type { Insertion, Program } from "../../model/code.ts";

export interface FileText {
  readonly text: string;

  /** An offset that has an insertion maps to the position after it. */
  positionOf(offset: number): number;
  /** Returns nothing for a range that starts in scaffolding. */
  spanOf(start: number, end: number): Span | undefined;
}

export const wholeFile = (text: string): FileText => fileText({ compilerText: text }, { start: 0, end: text.length });

export function fileText(
  { compilerText, insertions = [] }: Pick<Program, "compilerText" | "insertions">,
  file: Span,
): FileText {
  let added = 0;
  const placed = insertions
    .filter(({ at, isForRunOnly }) => !isForRunOnly && at >= file.start && at <= file.end)
    .sort((a, b) => a.at - b.at)
    .map((insertion): Insertion & Span => {
      const start = insertion.at - file.start + added;
      added += insertion.text.length;
      return { ...insertion, start, end: start + insertion.text.length };
    });
  const lastBefore = (position: number): (Insertion & Span) | undefined =>
    placed[firstIndex(placed, ({ start }) => start > position) - 1];
  const offsetOf = (position: number): number => {
    const last = lastBefore(position);
    return last ? last.at + Math.max(0, position - last.end) : file.start + position;
  };
  const edits = placed.map(({ at, text }) => ({ start: at - file.start, end: at - file.start, text }));
  return {
    text: applyEdits(textOf(compilerText, file), edits),

    positionOf(offset) {
      const last = placed.length > 0 && placed[firstIndex(placed, ({ at }) => at > offset) - 1];
      return last ? last.end + offset - last.at : offset - file.start;
    },
    spanOf(start, end) {
      const last = lastBefore(start);
      if (!last || start >= last.end) return { start: offsetOf(start), end: offsetOf(end) };
      // An error on the `x: ` that was put before a shorthand belongs to the shorthand, which is as long.
      return last.isScaffolding ? undefined : { start: last.at, end: Math.max(offsetOf(end), last.at + end - start) };
    },
  };
}
