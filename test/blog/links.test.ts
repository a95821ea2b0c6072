// A post is stale in the very build that removes a post that it links to.
import { expect, test } from "vitest";
import { withChangedLinksStale } from "../../src/blog/freshness/links.ts";

test.each([
  [[], "current"],
  [[{ output: "_posts/2026-01-05-target.html" }], "stale"],
])("with the orphans %j, the post that links is %s", (orphans, expected) => {
  const post = { file: "code/2026-01-06-a.md", output: "_posts/2026-01-06-a.html" };
  const posts = [{ ...post, state: "current", trailer: { links: { "2026-01-05-target": true } } }];
  const existing = ["_posts/2026-01-05-target.html", post.output];
  expect(withChangedLinksStale({ posts, orphans }, { posts: [post] }, existing).posts[0].state).toBe(expected);
});
