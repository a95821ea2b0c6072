// The lines of code that is only highlighted.

import type { Token } from "../../base/highlight/token.ts";
import type { Span } from "../../base/text/spans.ts";
import { linesOf, overlapping } from "../../base/text/spans.ts";
import type { FenceInfo } from "../model/code.ts";
import type { ListingLine } from "../model/figures.ts";
import { applyFenceMarks, applyLineMarkers, wordSpans } from "../read/notations/line-marks.ts";
import { piecesOf } from "./pieces.ts";

export const isDiff = (info: FenceInfo | undefined): boolean => /^(?:diff|patch)$/.test(info?.language ?? "");

export function plainLines(code: string, tokens: readonly Token[], info?: FenceInfo): ListingLine[] {
  const commentOf = (line: Span): Span | undefined => {
    const last = overlapping(tokens, line).at(-1);
    // A grammar's token may take in the spaces before the comment.
    return last?.kind === "c"
      ? { start: last.start + Math.max(0, code.slice(last.start, last.end).search(/\S/)), end: last.end }
      : undefined;
  };
  const lines = applyLineMarkers(code, linesOf(code), commentOf);
  applyFenceMarks(lines, info);
  for (const { start, end, marks } of isDiff(info) ? lines : []) {
    const sign = /^(?!\+\+\+ |--- )[-+]/.exec(code.slice(start, end))?.[0];
    if (sign) marks.push(sign === "+" ? "added" : "removed");
  }
  return lines.map((line) => ({
    pieces: piecesOf(code, line, { tokens, words: wordSpans(code, line) }),
    marks: line.marks,
    notes: [],
  }));
}
