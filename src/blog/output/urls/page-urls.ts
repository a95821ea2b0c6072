// Liquid for the URL of a page. `post_url` and `link` will not do: only Jekyll 4 puts the `baseurl` before their URLs.
import { posix } from "node:path";
import { escapePath } from "../../../jekyll/ruby/urls.ts";

/** Liquid's strings cannot hold their own quote or a brace. A name with those is not found, and `check` says so. */
const literal = (text: string): string =>
  text.includes("'") ? `"${text.replace(/["{}]/g, "")}"` : `'${text.replace(/[{}]/g, "")}'`;

/** `path` is from the blog's root. A page that the site lacks gives a dead link, which `check` reports, and no failed build. */
export function pageUrl(list: "posts" | "pages", path: string): string {
  const lookUp = (spelling: string): string =>
    `site.${list} | where: 'path', ${literal(spelling)} | map: 'url' | first`;
  const [composed, decomposed] = [path.normalize(), path.normalize("NFD")];
  // The file's name may be in either form, and the other finds nothing.
  if (composed !== decomposed)
    return `{{ ${lookUp(composed)} | relative_url }}{{ ${lookUp(decomposed)} | relative_url }}`;
  return `{{ ${lookUp(path)} | default: '/${encoded(posix.basename(path))}' | relative_url }}`;
}

export const siteFileUrl = (path: string): string => `{{ '/' | relative_url }}${encoded(path.normalize())}`;

const encoded = (path: string): string => escapePath(path).replace(/[&']/g, (sign) => (sign === "&" ? "%26" : "%27"));
