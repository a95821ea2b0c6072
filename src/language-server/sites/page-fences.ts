// Finds the fences of a page, as its host's own parser would.

import markdownIt from "markdown-it";
import { mappedAt } from "../../base/text/mapped-text.ts";
import { findFences } from "../../document/prose/fences.ts";
import type { Fence } from "../../engine/model/document.ts";
import { fencePlacer } from "../../engine/read/fence-place.ts";

const [withHtml, withoutHtml] = [markdownIt({ html: true }), markdownIt()];

export const fencesOfPage = (text: string, isMdx: boolean): Fence[] =>
  isMdx ? fencesOfMdx(text) : [...findFences(withHtml.parse(text, {}), mappedAt(text, 0)).values()];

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
