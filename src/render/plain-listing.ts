// The lines of code that is only highlighted.

import type { Token } from "../highlight/token.ts";
import { applyLineMarkers, highlightRanges } from "../post/notations/line-marks.ts";
import type { FenceInfo } from "../post/types.ts";
import type { Span } from "../text/spans.ts";
import { linesOf, overlapping } from "../text/spans.ts";
import { piecesOf } from "./pieces.ts";
import type { ListingLine } from "./types.ts";

export function plainLines(
  code: string,
  tokens: readonly Token[],
  highlighted: FenceInfo["highlighted"] = [],
): ListingLine[] {
  const commentOf = (line: Span): Span | undefined => {
    const last = overlapping(tokens, line).at(-1);
    // A grammar's token may take in the spaces before the comment.
    return last?.kind === "c"
      ? { start: last.start + Math.max(0, code.slice(last.start, last.end).search(/\S/)), end: last.end }
      : undefined;
  };
  const lines = applyLineMarkers(code, linesOf(code), commentOf);
  highlightRanges(lines, highlighted);
  return lines.map((line) => ({ pieces: piecesOf(code, line, { tokens }), marks: line.marks, notes: [] }));
}
