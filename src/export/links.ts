// Points an exported post's links to other posts, and to files beside it, at the published blog.

import { UrlResolver } from "../blog/output/urls/resolve-urls.ts";
import { isBlog } from "../blog/root.ts";
import { sourceFinder } from "../blog/sources/find-sources.ts";
import { walk } from "../files/walk.ts";
import { authoredElements } from "../render/html/elements.ts";
import type { Article } from "../render/types.ts";
import type { ExportedPost } from "./exported-post.ts";

/** A file that is not one of a blog's posts has no published page, so its links stay as written. */
export async function withPublishedLinks({ root, file, config, article, losses }: ExportedPost): Promise<Article> {
  if (!isBlog(root) || !authoredElements(article).some(({ name }) => name === "a")) return article;
  const sources = sourceFinder(root)();
  const source = [...sources.posts, ...sources.drafts].find((each) => each.file === file);
  if (!source) return article;
  const posts = [...walk(root, "_posts", () => {}), ...sources.posts.map(({ output }) => output)];
  const urls = new UrlResolver(article, source, { root, config, sources, posts, checksDates: false });
  const linked = await urls.resolve("a");
  for (const { message, remedy = "", start, end } of urls.problems)
    losses.warn({ message, remedy, at: { start, end } });
  return linked;
}
