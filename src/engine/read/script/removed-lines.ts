// A line that is marked as removed is shown, and is no part of the program.

import type { Span } from "../../../base/text/spans.ts";
import { applyEdits, overlapping, spanAt, textOf } from "../../../base/text/spans.ts";
import type { Line, Program } from "../../model/code.ts";
import type { Parser } from "../../model/syntax.ts";
import type { Reader } from "../reader.ts";

/** `removed` is what the compiler must not see. `parse` hides it too, and still gives its colours. */
type ProgramReader<T> = (parse: Parser, removed: readonly Span[]) => Promise<T>;

/** Which lines are marked is known only once the program has been read, so one that has any is read twice. */
export async function readWithoutRemovedLines<T extends { readonly program: Program }>(
  { parse, keepsRemovedLines }: Reader,
  read: ProgramReader<T>,
): Promise<T> {
  const whole = await read(parse, []);
  const { files, source } = whole.program;
  const comments = files.flatMap(({ syntax }) => syntax.comments);
  // The comment that holds the marker stays.
  const removed = removedLines(whole.program).map(({ start, end }) => {
    const marker = overlapping(comments, { start, end }).find((comment) => comment.start >= start && comment.end > end);
    return { start, end: marker?.start ?? end };
  });
  if (keepsRemovedLines || removed.length === 0) return whole;
  const tokens = files.flatMap(({ syntax }) => syntax.tokens);
  const kept = applyEdits(source.text, removed);
  return read(async (text, extension, offset = 0) => {
    const file = { start: offset, end: offset + text.length };
    const syntax = await parse(textOf(kept, file), extension, offset);
    const colours = overlapping(removed, file).flatMap((line) =>
      overlapping(tokens, line).filter(
        (token) => line.start <= token.start && token.end <= line.end && !spanAt(syntax.tokens, token.start),
      ),
    );
    return { ...syntax, tokens: [...syntax.tokens, ...colours].sort((a, b) => a.start - b.start) };
  }, removed);
}

export const removedLines = ({ blocks }: Program): Line[] =>
  blocks.flatMap(({ lines }) => lines.filter(({ marks }) => marks.includes("removed")));
