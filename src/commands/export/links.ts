// Points an exported post's links to other posts, and to files beside it, at the published blog.

import { walk } from "../../base/files/walk.ts";
import { UrlResolver } from "../../blog/output/urls/resolve-urls.ts";
import { isBlog } from "../../blog/root.ts";
import { type Source, type Sources, sourceFinder } from "../../blog/sources/find-sources.ts";
import { authoredElements } from "../../formats/html/elements.ts";
import type { Article } from "../../formats/types.ts";
import type { ExportedPost } from "./exported-post.ts";

const sourceIn = ({ posts, drafts }: Sources, file: string): Source | undefined =>
  [...posts, ...drafts].find((source) => source.file === file);

/** Undefined for a file that is not one of a blog's posts or drafts. Its URLs stay as written. */
export const publishedSource = ({ root, file }: ExportedPost): Source | undefined =>
  isBlog(root) ? sourceIn(sourceFinder(root)(), file) : undefined;

function resolverFor({ root, file, config, article }: ExportedPost): UrlResolver | undefined {
  const sources = isBlog(root) ? sourceFinder(root)() : undefined;
  const source = sources && sourceIn(sources, file);
  if (!sources || !source) return undefined;
  const posts = [...walk(root, "_posts", () => {}), ...sources.posts.map(({ output }) => output)];
  return new UrlResolver(article, source, { root, config, sources, posts, checksDates: false });
}

export async function withPublishedLinks(post: ExportedPost): Promise<Article> {
  const urls = authoredElements(post.article).some(({ name }) => name === "a") ? resolverFor(post) : undefined;
  if (!urls) return post.article;
  const linked = await urls.resolve("a");
  for (const { message, remedy = "", start, end } of urls.problems)
    post.losses.warn({ message, remedy, at: { start, end } });
  return linked;
}

/** Does the same for images and videos. One that is missing is reported when the export tries to read it. */
export const withPublishedFiles = async (post: ExportedPost): Promise<Article> =>
  (await resolverFor(post)?.resolve()) ?? post.article;
