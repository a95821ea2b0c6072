// Replaces a page's code with HTML in a Markdown syntax tree, for a host that renders a page once, on the server.

import { codeOf, findCode, type MdNode, type Place } from "./mdast.ts";
import { idOf, type Page } from "./page.ts";
import { slotHtml, tagsFor, tagsHtml } from "./reader-files.ts";
import type { Site } from "./site.ts";

export interface Replacement extends Place {
  /** Empty to remove the node. */
  readonly html: string;
  readonly isInline: boolean;
}

/** The first element holds the tags that link the reader's files. */
export async function replacementsIn(
  root: MdNode,
  site: Site,
  file: Pick<Page, "path" | "text" | "variant">,
): Promise<Replacement[]> {
  const options = site.optionsOf(file.path, file.text);
  const found = options && findCode(root, options);
  if (!found || found.fences.length + found.inlines.length === 0) {
    site.forget(idOf(file));
    return [];
  }
  const { fences, inlines, url, needs } = await site.render({ ...file, ...codeOf(found) });
  let tags = tagsHtml(tagsFor(site.base, needs));
  const replacement = (place: Place, html: string, isInline: boolean): Replacement => {
    const lead = html && tags;
    if (html) tags = "";
    return { node: place.node, parent: place.parent, isInline, html: slotHtml(lead + html, url, isInline) };
  };
  return [
    ...found.fences.map((place, index) => replacement(place, fences[index] ?? "", false)),
    ...found.inlines.map((place, index) => replacement(place, inlines[index] ?? "", true)),
    ...found.dropped.map((place) => replacement(place, "", false)),
  ];
}
