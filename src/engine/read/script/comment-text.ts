// The text inside a comment, without its markers, gutter or common indentation.

import { joinMapped, type MappedText, sliceMapped, spliceMapped } from "../../../base/text/mapped-text.ts";
import type { Span } from "../../../base/text/spans.ts";
import { linesOf, textOf } from "../../../base/text/spans.ts";

/** A star in the first column is a Markdown list, so a gutter needs the space before it. */
const GUTTER = /^[ \t]+\*(?:[ \t]|$)/;

function innerLines(text: string, { start, end }: Span): Span[] {
  const closer = /(?:(?<=\s)\*+|\*)\/$/.exec(text.slice(Math.max(start + 3, end - 80), end))?.[0] ?? "";
  return linesOf(text, { start: start + 3, end: end - closer.length });
}

export function hasGutter(text: string, comment: Span): boolean {
  const written = innerLines(text, comment)
    .slice(1)
    .map((line) => textOf(text, line))
    .filter((line) => line.trim());
  return written.length > 0 && written.every((line) => GUTTER.test(line));
}

export function blockCommentText(source: MappedText, comment: Span): MappedText {
  const { text } = source;
  const [first = comment, ...rest] = innerLines(text, comment);
  const body = hasGutter(text, comment) ? rest.map((line) => skip(text, line, GUTTER)) : rest;
  const lines = [skip(text, first, /^\s+/), ...dedent(text, body)];
  return unescapeCloser(linesText(source, lines));
}

export function lineCommentsText(source: MappedText, comments: readonly Span[]): MappedText {
  const lines = comments.map((comment) => skip(source.text, comment, /^\/\/ ?/));
  return linesText(source, dedent(source.text, lines));
}

/** Restores the comment terminators that an author had to escape with a backslash. */
export function unescapeCloser(mapped: MappedText): MappedText {
  if (!mapped.text.includes("*\\/")) return mapped;
  const edits = [...mapped.text.matchAll(/\*\\\//g)].map(({ index }) => ({
    start: index + 1,
    end: index + 2,
    text: "",
  }));
  return spliceMapped(mapped, edits);
}

export function dedent(text: string, lines: readonly Span[]): Span[] {
  const indent = lines.reduce((least, line) => {
    const width = textOf(text, line).search(/[^ \t]/);
    return width < 0 ? least : Math.min(least, width);
  }, Number.POSITIVE_INFINITY);
  return lines.map(({ start, end }) => ({ start: Math.min(end, start + indent), end }));
}

export function linesText(source: MappedText, lines: readonly Span[]): MappedText {
  return joinMapped(
    lines.map(({ start, end }) => sliceMapped(source, start, end)),
    "\n",
  );
}

function skip(text: string, line: Span, prefix: RegExp): Span {
  return { start: line.start + (prefix.exec(textOf(text, line))?.[0].length ?? 0), end: line.end };
}
