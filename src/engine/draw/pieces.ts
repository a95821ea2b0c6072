// Cuts a line of code wherever its colour, its name or its underlining changes.

import type { Token } from "../../base/highlight/token.ts";
import type { Span } from "../../base/text/spans.ts";
import { firstEndingAfter } from "../../base/text/spans.ts";
import type { NameInfo, Piece } from "../model/figures.ts";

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
  const isPlain = marked.length === 0;
  let tokenIndex = firstEndingAfter(tokens, line.start);
  let nameIndex = firstEndingAfter(names, line.start);
  for (let { start } = line; start < line.end; ) {
    const token = tokens[tokenIndex];
    const name = names[nameIndex];
    let end = nearerEdge(nearerEdge(line.end, token, start), name, start);
    if (!isPlain) for (const span of marked) end = nearerEdge(end, span, start);
    pieces.push({
      text: text.slice(start, end),
      kind: token && token.start <= start ? token.kind : undefined,
      name: name && name.start <= start ? name : undefined,
      isError: !isPlain && isCovered(errors, start),
      isUnderlined: !isPlain && isCovered(underlines, start),
      isWord: !isPlain && isCovered(words, start),
    });
    start = end;
    while ((tokens[tokenIndex]?.end ?? Infinity) <= start) tokenIndex++;
    while ((names[nameIndex]?.end ?? Infinity) <= start) nameIndex++;
  }
  return pieces;
}

const isCovered = (spans: readonly Span[], at: number): boolean =>
  spans.some(({ start, end }) => start <= at && at < end);

/** The nearer of `edge` and the first edge of `span` that lies after `at`. */
const nearerEdge = (edge: number, span: Span | undefined, at: number): number =>
  span && span.end > at ? Math.min(edge, span.start > at ? span.start : span.end) : edge;
