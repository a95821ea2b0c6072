// Cuts a line of code wherever its colour, its name or its underlining changes.
import type { Span } from "../diagnostics/diagnostic.ts";
import type { Token } from "../highlight/token.ts";
import { overlapping, spanAt } from "../post/spans.ts";
import type { NameInfo, Piece } from "./types.ts";

export interface Layers {
  readonly tokens: readonly Token[];
  readonly names?: readonly (Span & NameInfo)[];
  /** These two may overlap among themselves, and are few. */
  readonly errors?: readonly Span[];
  readonly underlines?: readonly Span[];
}

export function piecesOf(
  text: string,
  line: Span,
  { tokens, names = [], errors = [], underlines = [] }: Layers,
): Piece[] {
  const [ownTokens, ownNames] = [overlapping(tokens, line), overlapping(names, line)];
  const edges = [line.start, line.end];
  for (const list of [ownTokens, ownNames, errors, underlines]) {
    for (const { start, end } of list)
      edges.push(Math.min(Math.max(start, line.start), line.end), Math.max(Math.min(end, line.end), line.start));
  }
  edges.sort((a, b) => a - b);
  const pieces: Piece[] = [];
  let start = line.start;
  for (const end of edges) {
    if (end === start) continue;
    const covers = (span: Span): boolean => span.start <= start && start < span.end;
    pieces.push({
      text: text.slice(start, end),
      kind: spanAt(ownTokens, start)?.kind,
      name: spanAt(ownNames, start),
      isError: errors.some(covers),
      isUnderlined: underlines.some(covers),
    });
    start = end;
  }
  return pieces;
}
