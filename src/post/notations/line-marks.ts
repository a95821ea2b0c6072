// Shiki's line markers, such as `// [!code highlight]` and `// [!code ++:3]`.
import type { Span } from "../../text/spans.ts";
import type { LineMark } from "../types.ts";

const MARKS: Readonly<Record<string, LineMark>> = {
  highlight: "highlight",
  hl: "highlight",
  "++": "added",
  "--": "removed",
  focus: "focus",
  error: "error",
  warning: "warning",
};
const MARKER = /\[!code (highlight|hl|\+\+|--|focus|error|warning)(?::(\d+))?\]/g;

export interface LineMarkers {
  readonly marks: readonly { readonly mark: LineMark; readonly count: number }[];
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
  const isBare = /^(?:\/\/|\/\*|#|--|<!--)\s*$/.test(written.slice(0, first.index));
  const closer = isBare ? /^[\s/]*(?:\*\/|-->)?\s*$/ : /^[\s/]*$/;
  if (!closer.test(after) && !(isBare && isInJsx)) return undefined;
  const cut = isBare ? comment.start - (isInJsx ? 1 : 0) : comment.start + first.index;
  const kept = text.slice(line.start, cut).trimEnd();
  return {
    marks: matches.map(([, name = "", count]) => ({ mark: MARKS[name] ?? "highlight", count: Number(count ?? 1) })),
    end: line.start + (isBare ? kept : kept.replace(/(?<=\S)\s+\/\/$/, "")).length,
  };
}

export interface MarkedLine {
  readonly start: number;
  end: number;
  readonly marks: LineMark[];
}

/** Removes the markers from `lines`. A marker alone on its line applies to the next line. */
export function applyLineMarkers(
  text: string,
  lines: readonly Span[],
  commentOf: (line: Span) => Span | undefined,
): MarkedLine[] {
  const result: MarkedLine[] = [];
  const markedUntil = new Map<LineMark, number>();
  for (const line of lines) {
    const comment = commentOf(line);
    const markers = comment && readLineMarkers(text, comment, line);
    for (const { mark, count } of markers?.marks ?? []) {
      markedUntil.set(mark, Math.max(markedUntil.get(mark) ?? 0, result.length + count));
    }
    if (markers?.end === line.start) continue;
    const marks = [...markedUntil].filter(([, until]) => until > result.length).map(([mark]) => mark);
    result.push({ start: line.start, end: markers?.end ?? line.end, marks });
  }
  return result;
}

/** Adds what a fence's `{1,3-5}` asks for. */
export function highlightRanges(lines: readonly MarkedLine[], ranges: readonly (readonly [number, number])[]): void {
  for (const [from, to] of ranges) {
    for (const { marks } of lines.slice(Math.max(0, from - 1), to))
      if (!marks.includes("highlight")) marks.push("highlight");
  }
}
