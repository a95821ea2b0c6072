// Twoslash's shared snippets: a fence marked `twoslash include name` defines one, and `// @include: name` pastes it.

import { errorAt, type Problem } from "../../../base/diagnostics/diagnostic.ts";
import { atOrigin, type MappedText, sliceMapped, spliceMapped } from "../../../base/text/mapped-text.ts";
import { nearest } from "../../../base/text/suggest.ts";
import type { ReadFence } from "../fence-options.ts";

const INCLUDE = /\/\/ ?@include: *(\S.*?) *$/gm;
/** `// - first` ends the part that is called `name-first`. */
const PART_END = /^[ \t]*\/\/ - (\S+).*\n?/gm;

/** Takes fences in the order of the file. One whose language is `twoslash` only defines, and is not shown. */
export function expandIncludes(fences: readonly ReadFence[]): { shown: ReadFence[]; problems: Problem[] } {
  const defined = new Map<string, MappedText>();
  const problems: Problem[] = [];
  const shown = fences.flatMap((fence): ReadFence | [] => {
    const { role, language, includeName } = fence.info;
    const isHidden = language === "twoslash" && includeName !== undefined;
    if (role !== "twoslash" && !isHidden) return fence;
    const code = expanded(fence.code, defined, problems);
    if (includeName) define(includeName, code, defined);
    return isHidden ? [] : { ...fence, code };
  });
  return { shown, problems };
}

function expanded(code: MappedText, defined: ReadonlyMap<string, MappedText>, problems: Problem[]): MappedText {
  const edits = [...code.text.matchAll(INCLUDE)].flatMap(({ 0: comment, 1: name = "", index: start }) => {
    if (code.text.slice(code.text.lastIndexOf("\n", start) + 1, start).trim()) return [];
    const span = { start, end: start + comment.length };
    const text = defined.get(name);
    if (!text) {
      const guess = defined.size > 0 ? `Did you mean \`${nearest(name, [...defined.keys()]).name}\`? ` : "";
      const remedy = `${guess}Define it earlier in this file, in a fence marked \`twoslash include ${name}\`.`;
      problems.push(atOrigin(code, errorAt("unknown-include", span, `No fence defines \`${name}\`.`, remedy)));
    }
    return { ...span, text: text ?? "" };
  });
  return edits.length > 0 ? spliceMapped(code, edits) : code;
}

function define(name: string, code: MappedText, defined: Map<string, MappedText>): void {
  const ends = [...code.text.matchAll(PART_END)].map(({ 0: line, 1: part, index: start }) => ({
    start,
    end: start + line.length,
    text: "",
    part,
  }));
  const upTo = (end: number): MappedText => {
    const before = ends.filter(({ start }) => start < end);
    const whole = spliceMapped(sliceMapped(code, 0, end), before);
    return sliceMapped(whole, 0, whole.text.trimEnd().length);
  };
  for (const { start, part } of ends) defined.set(`${name}-${part}`, upTo(start));
  defined.set(name, upTo(code.text.length));
}
