// The lines of code that is only highlighted.

import { lexTypeScript } from "../../base/highlight/lexer.ts";
import type { Token } from "../../base/highlight/token.ts";
import type { Span } from "../../base/text/spans.ts";
import { linesOf, overlapping } from "../../base/text/spans.ts";
import type { EmitForm, FenceInfo } from "../model/code.ts";
import type { Listing, ListingLine } from "../model/figures.ts";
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

export const lexedListing = (code: string, language: string): Listing => ({
  kind: "listing",
  language,
  lines: plainLines(code, lexTypeScript(code)),
});

/** What the compiler writes for a block. */
export function emitListing(code: string, form: EmitForm): Listing {
  const shown = code || `// The compiler writes no ${form === "js" ? "JavaScript" : "declarations"} for this.`;
  return { ...lexedListing(shown, form === "js" ? "js" : "ts"), title: form === "js" ? "JavaScript" : "Declarations" };
}
