// The way between offsets and the lines and columns that the compiler and editors count in.

import { firstEndingAfter, linesOf, type Span } from "../../base/text/spans.ts";

export interface Position {
  readonly line: number;
  readonly character: number;
}

export interface Range {
  readonly start: Position;
  readonly end: Position;
}

export class Lines {
  readonly #lines: readonly Span[];

  constructor(text: string) {
    this.#lines = linesOf(text);
  }

  positionAt(offset: number): Position {
    const line = Math.min(firstEndingAfter(this.#lines, offset - 1), this.#lines.length - 1);
    const { start, end } = this.#lines[line] as Span;
    return { line, character: Math.max(0, Math.min(offset, end) - start) };
  }

  offsetAt({ line, character }: Position): number {
    const found = this.#lines[line];
    return found ? Math.min(found.start + character, found.end) : (this.#lines.at(-1) as Span).end;
  }

  rangeOf({ start, end }: Span): Range {
    return { start: this.positionAt(start), end: this.positionAt(end) };
  }

  spanOf({ start, end }: Range): Span {
    return { start: this.offsetAt(start), end: this.offsetAt(end) };
  }
}
