// Cuts a line of code wherever its colour, its name or its underlining changes.

import type { Token } from "../highlight/token.ts";
import type { Span } from "../text/spans.ts";
import { firstIndex } from "../text/spans.ts";
import type { NameInfo, Piece } from "./types.ts";

export interface Layers {
  readonly tokens: readonly Token[];
  readonly names?: readonly (Span & NameInfo)[];
  /** Unlike tokens and names, these may overlap each other. */
  readonly errors?: readonly Span[];
  readonly underlines?: readonly Span[];
  readonly words?: readonly Span[];
}

export function piecesOf(
  text: string,
  line: Span,
  { tokens, names = [], errors = [], underlines = [], words = [] }: Layers,
): Piece[] {
  const pieces: Piece[] = [];
  const marked = errors.concat(underlines, words);
  let { start } = line;
  const isAhead = ({ end }: Span): boolean => end > start;
  const covers = (span: Span | undefined): boolean => span !== undefined && span.start <= start && start < span.end;
  const nearerEdge = (edge: number, span: Span | undefined): number =>
    span && span.end > start ? Math.min(edge, span.start > start ? span.start : span.end) : edge;
  let tokenIndex = firstIndex(tokens, isAhead);
  let nameIndex = firstIndex(names, isAhead);
  while (start < line.end) {
    const token = tokens[tokenIndex];
    const name = names[nameIndex];
    const end = marked.reduce(nearerEdge, nearerEdge(nearerEdge(line.end, token), name));
    pieces.push({
      text: text.slice(start, end),
      kind: covers(token) ? token?.kind : undefined,
      name: covers(name) ? name : undefined,
      isError: errors.some(covers),
      isUnderlined: underlines.some(covers),
      isWord: words.some(covers),
    });
    start = end;
    while ((tokens[tokenIndex]?.end ?? Infinity) <= start) tokenIndex++;
    while ((names[nameIndex]?.end ?? Infinity) <= start) nameIndex++;
  }
  return pieces;
}
