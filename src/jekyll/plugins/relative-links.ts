// jekyll-relative-links: a Markdown link to a source file becomes a link to its page.
import { posix } from "node:path";
import { type Entry, isWritten, type Model } from "../model/entry.ts";
import { isAbsoluteUrl, percentDecode, relativeUrl } from "../ruby/urls.ts";
import { toData } from "../ruby/values.ts";
import { matcher } from "../source/entry-filter.ts";

const TARGET = /(\]\(|^[ \t]*\[[^\]\n]+\]: )([^)#"\n]+?)(?=[)#]|\s+"|[ \t\r]*$)/gm;

export function withRelativeLinks(
  markdown: string,
  entry: Entry,
  model: Model,
  find: (path: string) => string | undefined,
): string {
  const { config, plugins } = model.settings;
  if (!plugins.has("jekyll-relative-links")) return markdown;
  const { enabled, collections, exclude } = toData(config.relative_links);
  const applies = !entry.collection || (collections === true && isWritten(entry, model.settings));
  if (enabled === false || !applies || matcher(exclude)(entry.path)) return markdown;
  return markdown.replace(TARGET, (link, opening: string, target: string) => {
    const path = posix.resolve("/", posix.dirname(entry.path), percentDecode(target));
    const url = isAbsoluteUrl(target) ? undefined : find(path);
    return url ? opening + relativeUrl(config, url) : link;
  });
}
