// A post is stale when another post that it links to comes or goes. Edits to that post do not matter.
import { posix } from "node:path";
import { withPaddedDate } from "../../jekyll/conventions/dated-names.ts";
import type { Sources } from "../sources/find-sources.ts";
import type { Plan } from "./plan.ts";

/** A post's file name without its extension, in the one form that every spelling in a `post_url` comes to. */
export const postUrlName = (name: string): string => withPaddedDate(posix.basename(name)).normalize();

export const postUrlNameOf = (file: string): string => postUrlName(file.replace(/\.\w+$/, ""));

/** All that `_posts` will hold after this build. */
export function postsAfterBuild(plan: Plan, sources: Sources, existing: readonly string[]): string[] {
  const gone = new Set(plan.orphans.map(({ output }) => output));
  return [...existing.filter((file) => !gone.has(file)), ...sources.posts.map(({ output }) => output)];
}

export function withChangedLinksStale(plan: Plan, sources: Sources, existing: readonly string[]): Plan {
  if (!plan.posts.some(({ trailer }) => trailer?.links)) return plan;
  const files = postsAfterBuild(plan, sources, existing);
  const paths = [...files, ...sources.posts.map(({ file }) => file)].map((path) => path.normalize());
  const present = new Set([...paths, ...files.map(postUrlNameOf)]);
  const posts = plan.posts.map((post) =>
    Object.entries(post.trailer?.links ?? {}).some(([target, wasPresent]) => present.has(target) !== wasPresent)
      ? { ...post, state: "stale" as const }
      : post,
  );
  return { ...plan, posts };
}
