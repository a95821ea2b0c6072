// The way from the author's offsets to a program's, and between offsets and the compiler's lines and columns.

import type { MappedText } from "../../base/text/mapped-text.ts";
import { firstEndingAfter, linesOf, type Span, spanAt } from "../../base/text/spans.ts";
import type { Code, Program } from "../model/code.ts";
import { programsOf } from "../model/code.ts";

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

/** Each offset in `mapped` that comes from this offset of the author's file. */
function offsetsFrom({ text, anchors }: MappedText, origin: number): number[] {
  return anchors.flatMap((anchor, index) => {
    const offset = anchor.at + origin - anchor.origin;
    return offset >= anchor.at && offset < (anchors[index + 1]?.at ?? text.length + 1) ? offset : [];
  });
}

/** The program's offset for one in the author's file, if the program's text was taken from there. */
export function offsetIn({ source, regions, includedPath }: Program, origin: number): number | undefined {
  if (includedPath) return undefined;
  // The gap that joins two fences is no text of the author's.
  const isWritten = (at: number): boolean => regions?.some(({ start, end }) => start <= at && at <= end) ?? true;
  return offsetsFrom(source, origin).find(isWritten);
}

export interface Spot {
  readonly program: Program;
  readonly at: number;
}

/** A `twoslash` fence in a script's prose lies inside the script too, so the script comes last. */
export function spotAt(code: Code, origin: number): Spot | undefined {
  const spots = programsOf(code).flatMap((program) => {
    const at = offsetIn(program, origin);
    return at === undefined ? [] : { program, at };
  });
  return spots.at(-1);
}

/** Whether the compiler sees what is written here. It does not see prose, front matter, notations or most commands. */
export function isCodeAt({ program, at }: Spot): boolean {
  const { compilerText, files } = program;
  const comment = files.map(({ syntax }) => spanAt(syntax.comments, at - 1)).find(Boolean);
  if (!comment || (at === comment.end && program.source.text.startsWith("*/", at - 2))) return true;
  return compilerText.slice(comment.start, comment.end).trim() !== "";
}
