// Shiki's line markers, such as `// [!code highlight]` and `// [!code ++:3]`.

import { escapeRegExp } from "../../../base/text/escape.ts";
import type { Span } from "../../../base/text/spans.ts";
import type { Appearance, FenceInfo, Line, LineMark } from "../../model/code.ts";

const MARKS: Readonly<Record<string, LineMark>> = {
  highlight: "highlight",
  hl: "highlight",
  "++": "added",
  "--": "removed",
  focus: "focus",
  error: "error",
  warning: "warning",
};
const MARKER = /\[!code (highlight|hl|\+\+|--|focus|error|warning|word:(?:[^:\]\\]|\\.)+)(?::(\d+))?\]/g;

export interface LineMarkers {
  /** `name` is that of a mark, or `word:` and the text to mark. `count` is the number of lines. */
  readonly markers: readonly { readonly name: string; readonly count: number }[];
  /** Where the line ends once the markers are removed. */
  readonly end: number;
}

/** Reads the markers that end a comment, when that comment ends its line. */
function readLineMarkers(text: string, comment: Span, line: Span): LineMarkers | undefined {
  const written = text.slice(comment.start, comment.end);
  const matches = written.includes("[!code ") && comment.start >= line.start ? [...written.matchAll(MARKER)] : [];
  const first = matches[0];
  if (!first) return undefined;
  const after = text.slice(comment.start + first.index, line.end).replace(MARKER, "");
  const isInJsx = /^\s*\*\/\}\s*$/.test(after) && text[comment.start - 1] === "{";
  const isBare = /^(?:\/\/|\/\*|#+|--|;+|%+|<!--)\s*$/.test(written.slice(0, first.index));
  const closer = isBare ? /^[\s/#;%-]*(?:\*\/|-->)?\s*$/ : /^[\s/#;%-]*$/;
  if (!closer.test(after) && !(isBare && isInJsx)) return undefined;
  const cut = isBare ? comment.start - (isInJsx ? 1 : 0) : comment.start + first.index;
  const kept = text.slice(line.start, cut).trimEnd();
  // A marker after a comment's words may repeat the comment's opener, as in `# port # [!code ++]`.
  const repeated = new RegExp(`(?<=\\S)\\s+(?://|${/^(?:#|--|;|%)/.exec(written)?.[0] ?? "//"})$`);
  return {
    // As in Shiki, a word is marked to the end of the block.
    markers: matches.map(([, name = "", count]) => ({ name, count: Number(count ?? (MARKS[name] ? 1 : Infinity)) })),
    end: line.start + (isBare ? kept : kept.replace(repeated, "")).length,
  };
}

export interface MarkedLine {
  readonly start: number;
  end: number;
  readonly marks: LineMark[];
  readonly words: string[];
}

/** Removes the markers from `lines`. A marker alone on its line applies to the next line. */
export function applyLineMarkers(
  text: string,
  lines: readonly Span[],
  commentOf: (line: Span) => Span | undefined,
): MarkedLine[] {
  const result: MarkedLine[] = [];
  const markedUntil = new Map<string, number>();
  for (const line of lines) {
    const comment = commentOf(line);
    const found = comment && readLineMarkers(text, comment, line);
    for (const { name, count } of found?.markers ?? []) {
      markedUntil.set(name, Math.max(markedUntil.get(name) ?? 0, result.length + count));
    }
    if (found?.end === line.start) continue;
    if (markedUntil.size === 0) {
      result.push({ start: line.start, end: line.end, marks: [], words: [] });
      continue;
    }
    const active = [...markedUntil].filter(([, until]) => until > result.length).map(([name]) => name);
    result.push({
      start: line.start,
      end: found?.end ?? line.end,
      marks: [...new Set(active.flatMap((name) => MARKS[name] ?? []))],
      words: active.flatMap((name) => (MARKS[name] ? [] : name.slice("word:".length).replace(/\\(.)/g, "$1"))),
    });
  }
  return result;
}

/** Adds what a fence's `{1,3-5}` and `/word/` ask for. `linesBefore` counts the fence's lines in earlier blocks. */
export function applyFenceMarks(lines: readonly MarkedLine[], info: FenceInfo | undefined, linesBefore = 0): void {
  for (const [mark, ranges = []] of [
    ["highlight", info?.highlighted],
    ["added", info?.added],
    ["removed", info?.removed],
  ] as const) {
    for (const [from, to] of ranges) {
      for (const { marks } of lines.slice(Math.max(0, from - linesBefore - 1), Math.max(0, to - linesBefore)))
        if (!marks.includes(mark)) marks.push(mark);
    }
  }
  for (const { words } of lines) words.push(...(info?.words ?? []));
}

/** Where a line's marked words occur. */
export function wordSpans(text: string, { start, end, words }: Line): Span[] {
  return words.flatMap((word) =>
    [...text.slice(start, end).matchAll(new RegExp(escapeRegExp(word), "g"))].map(({ index }) => ({
      start: start + index,
      end: start + index + word.length,
    })),
  );
}

/** What a fence's options say of one of its blocks. `linesBefore` counts the fence's lines in earlier blocks. */
export const appearanceOf = (
  { showsChanges, wraps, collapsed, firstNumber }: Appearance,
  linesBefore = 0,
): Appearance => ({
  showsChanges,
  wraps,
  collapsed: collapsed?.map(([from, to]) => [from - linesBefore, to - linesBefore]),
  firstNumber: firstNumber === undefined ? undefined : firstNumber + linesBefore,
});
