// Adds the search page to a blog that has tsblog's theme from before there was one.
import { join } from "node:path";
import { readText } from "../../../base/files/read-text.ts";
import { walk } from "../../../base/files/walk.ts";
import type { InitPart } from "../init-part.ts";
import { ownFiles } from "../own-tarball.ts";
import { hasOurTheme, hasOwnSearch, placeInBlog, SEARCH, SEARCH_KEY } from "../theme-files.ts";

const HEADER = "templates/includes/header.html";
const INCLUDE = "{% include search-key.html %}";

export async function searchPart(root: string): Promise<InitPart> {
  const textOf = (file: string): string => readText(join(root, file));
  if (!(await hasOurTheme(root)) || hasOwnSearch(root)) return { files: [], advice: [] };
  const templates = walk(root, "templates", () => {})
    .filter((file) => file !== SEARCH_KEY)
    .map(textOf);
  const isUsed = (pattern: RegExp): boolean => templates.some((text) => pattern.test(text));
  const advice: string[] = [];
  // The theme's header links every page that has a `nav_order`, unless the author has rewritten it.
  if (!isUsed(/nav_order|\/search\//))
    advice.push(`To link the search page, add \`<a href="{{ '/search/' | relative_url }}">Search</a>\` to ${HEADER}.`);
  if (!isUsed(/search-key\.html/))
    advice.push(`To make \`/\` jump to the search from every page, add \`${INCLUDE}\` at the end of ${HEADER}.`);
  return {
    files: ownFiles([...SEARCH, SEARCH_KEY]).map(([file, content]) => [placeInBlog(root, file), content]),
    advice,
  };
}
