import { expect, test } from "vitest";
import { buildPosts, markdownHeader, tsblog } from "../support/blog.ts";
import { scratch } from "../support/files.ts";

const blog = buildPosts({
  "draft.md": `${markdownHeader("draft: false\ndraft: true\n")}Text.\n`,
  "options.md": `${markdownHeader("tsblog:\n  run: true\ntsblog:\n  run: 3\n")}Text.\n`,
});

test("a message about a repeated key points at the last, which is the one that YAML keeps", () => {
  expect(blog.about("draft.md")).toMatch(/^code\/2026-01-05-draft.md:5:1: warning:/);
  expect(blog.about("options.md")).toMatch(/^code\/2026-01-05-options.md:7:3: error: The option `run`/);
});

test("the same holds in _config.yml, also where the colons are aligned", () => {
  const root = scratch({
    "_config.yml": "theme: null\ntitle: T\ntheme            : no-such-theme\n",
    "code/lib.ts": "",
  });
  expect(tsblog(root, "check").stderr).toMatch(/^_config.yml:3:1: error: GitHub Pages does not have the theme/m);
});
