// Finds a host's fences in the author's file. Hosts count lines from different places, and some paste in other files,
// so a fence is found by its text.

import { type Diagnostic, locate } from "../../base/diagnostics/diagnostic.ts";
import { readText } from "../../base/files/read-text.ts";
import { escapeRegExp } from "../../base/text/escape.ts";
import { joinMapped, type MappedText, mappedAt, originOf, sliceMapped } from "../../base/text/mapped-text.ts";
import { linesOf, type Span, textOf } from "../../base/text/spans.ts";
import type { Fence } from "../../engine/model/document.ts";
import { fencePlacer } from "../../engine/read/fence-place.ts";
import type { HostFence, Page } from "./page.ts";

export interface Located {
  /** The author's file, and after it the code of the fences that are not in that file. */
  readonly text: string;
  readonly fences: readonly Fence[];
  readonly inlines: readonly MappedText[];
  /** Moves a diagnostic about such a fence to the file that holds it. */
  relocate(diagnostic: Diagnostic): Diagnostic;
}

export function locateFences(page: Page, own: string, nameOf: (path: string) => string): Located {
  const lines = linesOf(own);
  const texts = lines.map((line) => textOf(own, line).trimEnd());
  const place = fencePlacer(mappedAt(own, 0));
  const foreign: Span[] = [];
  let text = own;
  let next = 0;
  const fences = page.fences.map((fence): Fence => {
    const line = openingLine(fence, texts, Math.max(next, fence.line ?? 0)) ?? openingLine(fence, texts, next);
    if (line !== undefined) {
      next = line + fence.code.split("\n").length + 1;
      return { ...place({ ...fence, line }), group: fence.group };
    }
    const start = text.length + 1;
    text += `\n${fence.code}`;
    foreign.push({ start, end: text.length });
    // Fences run in the order of their origins.
    const at = lines[next]?.start ?? own.length;
    return { info: fence.info, group: fence.group, code: mappedAt(fence.code, start), origin: { start: at, end: at } };
  });
  let from = 0;
  const inlines = page.inlines.map(({ code, after }): MappedText => {
    from = Math.max(from, fences[after - 1]?.origin.end ?? 0);
    const start = inlineStart(code, own, from, fences);
    from = start ?? from;
    return start === undefined ? pinnedAt(code, from + 1) : mappedAt(code, from++);
  });
  const relocate = (diagnostic: Diagnostic): Diagnostic => {
    const at = diagnostic.file === nameOf(page.path) ? (diagnostic.span?.start ?? -1) : -1;
    const holder = foreign.find(({ start, end }) => start <= at && at <= end);
    if (!holder) return diagnostic;
    const code = textOf(text, holder);
    const found = inPastedFile(diagnostic, code, code.slice(0, at - holder.start), page.pasted ?? [], nameOf);
    return found ?? { ...diagnostic, line: undefined, message: `${diagnostic.message}\n  ${diagnostic.sourceLine}` };
  };
  return { text, fences: fences.map((fence, index) => asRewritten(fence, page.fences[index])), inlines, relocate };
}

/** Markdown takes quote marks and indentation from the start of a line, so lines are matched by their ends. */
const holdsAt = (lines: readonly string[], first: number, code: readonly string[]): boolean =>
  code.every((line, index) => lines[first + index]?.endsWith(line));

const trimmedLines = (code: string): string[] => code.split("\n").map((line) => line.trim());

function openingLine({ code, info }: HostFence, lines: readonly string[], from: number): number | undefined {
  const wanted = trimmedLines(code);
  const opening = new RegExp(`(?:\`\`\`|~~~)\\s*${/^\w*/.exec(info)?.[0]}`);
  for (let line = from; line < lines.length; line++)
    if (opening.test(lines[line] ?? "") && holdsAt(lines, line + 1, wanted)) return line;
  return undefined;
}

/** Matches inline code as it was typed. Markdown has turned its line breaks into spaces, and `\|` in a table into `|`. */
export const inlinePattern = (code: string): string =>
  code
    .split(" ")
    .map((word) => escapeRegExp(word).replaceAll("\\|", "\\\\?\\|"))
    .join("(?: |\\n[\\s>]*)");

/** Where the content of the next such span starts. */
function inlineStart(code: string, text: string, from: number, fences: readonly Fence[]): number | undefined {
  const span = new RegExp(`(?<=\`\\s?)${inlinePattern(code)}\\s?\``, "g");
  span.lastIndex = Math.max(from, /^---\n[\s\S]*?\n---/.exec(text)?.[0].length ?? 0);
  const isInFence = (at: number): boolean =>
    fences.some((fence) => originOf(fence.code, 0) <= at && at < originOf(fence.code, fence.code.text.length));
  return [...text.matchAll(span)].find(({ index }) => !isInFence(index))?.index;
}

/** Text that is not in the file. Each of its characters maps to one place. */
const pinnedAt = (text: string, origin: number): MappedText => ({
  text,
  anchors: Array.from({ length: text.length + 1 }, (_, at) => ({ at, origin })),
});

function inPastedFile(
  diagnostic: Diagnostic,
  code: string,
  before: string,
  paths: readonly string[],
  nameOf: (path: string) => string,
): Diagnostic | undefined {
  const wanted = trimmedLines(code);
  const down = before.split("\n").length - 1;
  const fromEnd = (code.slice(before.length).split("\n")[0] ?? "").length;
  for (const path of paths) {
    const text = readText(path);
    const lines = linesOf(text);
    const texts = lines.map((line) => textOf(text, line).trimEnd());
    const first = texts.findIndex((_, index) => holdsAt(texts, index, wanted));
    const start = (lines[first + down]?.end ?? 0) - fromEnd;
    if (first >= 0) return locate(nameOf(path), text, { ...diagnostic, start, end: start + (diagnostic.length ?? 1) });
  }
  return undefined;
}

/** A line that the rewrite has kept maps to itself, and a new one to the start of the line in whose place it stands. */
function asRewritten(fence: Fence, { rewritten }: Partial<HostFence> = {}): Fence {
  if (!rewritten) return fence;
  const { code } = fence;
  const old = linesOf(code.text);
  const texts = old.map((line) => textOf(code.text, line));
  const fresh = rewritten.code.split("\n");
  const kept: number[] = [];
  // From the end, since a rewrite mostly adds lines at the top.
  for (let index = fresh.length - 1, limit = old.length; index >= 0; index--) {
    const line = fresh[index] ?? "";
    const match = limit > 0 ? texts.lastIndexOf(line, limit - 1) : -1;
    // A line such as `}` matches by chance, so it counts only next to the last match.
    kept[index] = /\w/.test(line) || match === limit - 1 ? match : -1;
    if ((kept[index] ?? -1) >= 0) limit = match;
  }
  let last = -1;
  const mapped = fresh.map((line, index): MappedText => {
    const same = old[kept[index] ?? -1];
    if (same) last = kept[index] ?? last;
    if (same) return sliceMapped(code, same.start, same.end);
    return pinnedAt(line, originOf(code, old[Math.min(last + 1, old.length - 1)]?.start ?? 0));
  });
  return { ...fence, info: rewritten.info, code: joinMapped(mapped, "\n") };
}
