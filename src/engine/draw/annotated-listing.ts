// The lines of a checked block, with its names, its errors and all that its notations ask for.

import type { Token } from "../../base/highlight/token.ts";
import type { Span } from "../../base/text/spans.ts";
import { firstIndex, spanAt } from "../../base/text/spans.ts";
import type { Annotations } from "../model/annotations.ts";
import type { Block, Notation } from "../model/code.ts";
import type { ListingLine, NameInfo, Note } from "../model/figures.ts";
import { wordSpans } from "../read/notations/line-marks.ts";
import { piecesOf } from "./pieces.ts";

export interface AnnotatedProgram {
  readonly text: string;
  originOf(offset: number): number | undefined;
  readonly tokens: readonly Token[];
  readonly names: readonly (Span & NameInfo)[];
  readonly annotations: Annotations;
  /** For each bare `//=>`, in source order. */
  readonly values: readonly (Span & { readonly text: string })[];
}

const MOST_COMPLETIONS = 5;
const TAB_WIDTH = 4;

export function annotatedLines(block: Block, program: AnnotatedProgram): ListingLine[] {
  const { text, tokens, names, annotations, values } = program;
  const { lines, notations } = block;
  const notes = lines.map((): Note[] => []);
  /** A note on a hidden line is dropped. */
  const attach = (at: number, make: (column: number) => Note | undefined): void => {
    const index = firstIndex(lines, ({ end }) => end >= at);
    const line = lines[index];
    const note = line && line.start <= at && make(widthOf(text.slice(line.start, at)));
    if (note) notes[index]?.push(note);
  };
  const from = firstIndex(annotations.errors, ({ start }) => start >= block.start);
  const errors = annotations.errors.slice(
    from,
    firstIndex(annotations.errors, ({ start }) => start > block.end),
  );
  for (const { start, code, message } of errors) attach(start, () => ({ kind: "error", code, message }));
  for (const notation of notations) {
    const at = anchorOf(notation, lines);
    if (at !== undefined) attach(at, (column) => noteOf(notation, column, program));
  }
  const underlines = notations.flatMap((notation) => (notation.kind === "underline" ? [notation.range] : []));
  return lines.map((line, index) => {
    const touches = ({ start, end }: Span): boolean => start < line.end && end > line.start;
    return {
      origin: program.originOf(line.start),
      pieces: piecesOf(text, line, {
        tokens,
        names,
        errors: errors.filter(touches),
        underlines: underlines.filter(touches),
        words: wordSpans(text, line),
      }),
      marks: line.marks,
      value: spanAt(values, line.end - 1)?.text,
      notes: notes[index] ?? [],
    };
  });
}

const widthOf = (lead: string): number =>
  lead
    .split("\t")
    .reduce((width, part, index) => (index > 0 ? width + TAB_WIDTH - (width % TAB_WIDTH) : 0) + part.length, 0);

function anchorOf(notation: Notation, lines: readonly Span[]): number | undefined {
  switch (notation.kind) {
    case "type":
      return notation.name.start;
    case "completions":
      return notation.at;
    case "underline":
      return notation.range.start;
    case "callout":
      // As in Twoslash, it goes under the line that follows it.
      return (lines[firstIndex(lines, ({ start }) => start > notation.at)] ?? lines.at(-1))?.start;
    default:
      return undefined;
  }
}

function noteOf(notation: Notation, column: number, { names, annotations }: AnnotatedProgram): Note | undefined {
  if (notation.kind === "callout") return { kind: "callout", tone: notation.tone, text: notation.text };
  if (notation.kind === "underline") return notation.text ? { kind: "remark", column, text: notation.text } : undefined;
  if (notation.kind === "type") {
    const signature = spanAt(names, notation.name.start)?.tooltip.signature;
    return signature ? { kind: "type", column, signature } : undefined;
  }
  const { prefix = "", names: offered = [] } = annotations.completions.get(notation) ?? {};
  if (offered.length === 0) return undefined;
  const more = Math.max(0, offered.length - MOST_COMPLETIONS);
  return {
    kind: "completions",
    column: Math.max(0, column - prefix.length),
    prefix,
    names: offered.slice(0, MOST_COMPLETIONS),
    more,
  };
}
