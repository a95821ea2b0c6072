// The text of a script's statements, with the checker's insertions spliced in.

import { type MappedText, sliceMapped, spliceMapped } from "../../../base/text/mapped-text.ts";
import { firstIndex, overlapping, type Span, textOf } from "../../../base/text/spans.ts";
import type { Block, Insertion, Program } from "../../model/code.ts";
import type { Statement } from "../../model/statement.ts";

export type Chunk = MappedText | string;
export type TextEdit = Span & { readonly text: string };

export const statementsOf = (script: Program): readonly Statement[] => script.files[0]?.syntax.statements ?? [];

export function statementsIn(script: Program, block: Block): Statement[] {
  return overlapping(statementsOf(script), block).filter(({ start }) => start >= block.start);
}

export const insertAt = (at: number, text: string): TextEdit => ({ start: at, end: at, text });

export class StatementText {
  readonly source: MappedText;
  readonly #insertions: readonly Insertion[];

  constructor({ compilerText, source, insertions = [] }: Program) {
    this.source = { text: compilerText, anchors: source.anchors };
    this.#insertions = insertions.toSorted((a, b) => a.at - b.at);
  }

  readonly nameAt = (span: Span): string => textOf(this.source.text, span);

  /** The insertions from `first` to `last`, both included. */
  insertionsBetween(first: number, last: number): TextEdit[] {
    const from = firstIndex(this.#insertions, ({ at }) => at >= first);
    const to = firstIndex(this.#insertions, ({ at }) => at > last);
    return this.#insertions.slice(from, to).map(({ at, text }) => insertAt(at, text));
  }

  /** A part of a statement, with those of `edits` that lie in that part. */
  slice({ start, end }: Span, edits: readonly TextEdit[]): MappedText {
    const inside = edits
      .filter((edit) => edit.start >= start && edit.end <= end)
      .map((edit) => ({ ...edit, start: edit.start - start, end: edit.end - start }));
    return spliceMapped(sliceMapped(this.source, start, end), inside);
  }
}
