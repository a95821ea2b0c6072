// Writes the default commit message from the titles of the changed posts.

import { posix } from "node:path";
import type { Source } from "../../blog/sources/find-sources.ts";
import type { Site, SiteFile } from "../../jekyll/types.ts";
import type { Change } from "./changes.ts";

const VERBS = [
  ["new", "Publish"],
  ["changed", "Update"],
  ["rebuilt", "Rebuild"],
  ["removed", "Remove"],
] as const;
const MOST_NAMED = 3;

/** The posts of the site that come from `files`, the newest first. */
export function postsAmong(site: Site, files: Iterable<string>): SiteFile[] {
  const wanted = new Set(files);
  const posts = [...site.files.values()].filter(({ post, source }) => post && source && wanted.has(source));
  return posts.sort((a, b) => Number(b.post?.date) - Number(a.post?.date));
}

export function commitMessage(site: Site, changes: readonly Change[], posts: readonly Source[]): string {
  const touched = new Set(changes.map(({ file }) => file));
  const rebuilt = new Set(posts.flatMap(({ file, output }) => (touched.has(file) ? [] : output)));
  const kindOf = ({ kind, file }: Change): string => (kind === "changed" && rebuilt.has(file) ? "rebuilt" : kind);
  const clauses = VERBS.flatMap(([kind, verb]) => {
    const files = changes.flatMap((change) => (kindOf(change) === kind && !change.isCaseRename ? change.file : []));
    // A removed post has no title to read, so its file name is used.
    const names =
      kind === "removed"
        ? files.filter((file) => /(?:^|\/)_posts\//.test(file)).map((file) => posix.parse(file).name)
        : postsAmong(site, files).map(({ post }) => `"${post?.title.replace(/[\s\p{Cc}]+/gu, " ").trim()}"`);
    return names.length > 0 ? `${verb} ${enumerate(names)}` : [];
  });
  return (
    clauses
      .map((clause, index) => (index > 0 ? clause.replace(/^./, (first) => first.toLowerCase()) : clause))
      .join("; ") || "Update the blog"
  );
}

function enumerate(names: readonly string[]): string {
  const shown =
    names.length > MOST_NAMED
      ? [...names.slice(0, MOST_NAMED - 1), `${names.length - MOST_NAMED + 1} more posts`]
      : names;
  return shown.length === 1 ? shown.join("") : `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}`;
}
