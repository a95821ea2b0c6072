// Finds the fences and the code spans of a page, as its host's own parser would.

import markdownIt from "markdown-it";
import { type MappedText, mappedAt, originOf } from "../../base/text/mapped-text.ts";
import { applyEdits, lineAt } from "../../base/text/spans.ts";
import { findFences } from "../../document/prose/fences.ts";
import type { Fence } from "../../engine/model/document.ts";
import { fencePlacer } from "../../engine/read/fence-place.ts";

const [withHtml, withoutHtml] = [markdownIt({ html: true }), markdownIt()];

export const fencesOfPage = (text: string, isMdx: boolean): Fence[] =>
  isMdx ? fencesOfMdx(text) : [...findFences(withHtml.parse(text, {}), mappedAt(text, 0)).values()];

/** Those outside fences, on one line, without their backticks. */
export function codeSpansOf(text: string, fences: readonly Fence[]): MappedText[] {
  const blocks = fences.map(({ origin, code }) => ({
    start: origin.start,
    end: lineAt(text, originOf(code, code.text.length)).end,
  }));
  const spans = applyEdits(text, blocks).matchAll(/(?<![`\\])(`+)( ?)(?!`)(.+?)(?<!`)\2\1(?!`)/dg);
  return [...spans].map(({ 3: code = "", indices }) => mappedAt(code, indices?.[3]?.[0] ?? 0));
}

/** MDX has no indented code and no blocks of HTML, so a fence counts at any depth inside a component. */
function fencesOfMdx(text: string): Fence[] {
  const lines = text.split("\n");
  const place = fencePlacer(mappedAt(text, 0));
  const flattened = text.replace(/^[ \t]*(?:(?:[-+*]|\d+[.)])[ \t]+(?=```|~~~))?/gm, "");
  return withoutHtml.parse(flattened, {}).flatMap(({ type, info, content, map, markup }) => {
    if (type !== "fence" || !map) return [];
    const [line] = map;
    const margin = new RegExp(`^[\\s>]{0,${lines[line]?.indexOf(markup)}}`);
    const own = lines.slice(line + 1, line + 1 + content.replace(/\n$/, "").split("\n").length);
    return place({ info, line, code: content ? own.map((each) => each.replace(margin, "")).join("\n") : "" });
  });
}
