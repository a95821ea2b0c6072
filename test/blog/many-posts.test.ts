// A long build tunes the compiler differently, and its posts lend each other hovers.
import { rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { makeBlog } from "../../scripts/bench/make-blog.mjs";
import { tsblog } from "../support/blog.ts";
import { read, scratch } from "../support/files.ts";

test("a post has the same bytes among a hundred others as alone", () => {
  const root = scratch();
  const sources = makeBlog(root, 110, "script");
  expect(tsblog(root, "build").stdout).toContain("110 posts written");
  for (const source of [sources[0], sources[30], sources[109]]) {
    const post = source.replace(/^code(.*)ts$/, "_posts$1html");
    const amongOthers = read(root, post);
    rmSync(join(root, post));
    expect(tsblog(root, "build").stdout).toContain("1 post written");
    expect(read(root, post)).toBe(amongOthers);
  }
});
