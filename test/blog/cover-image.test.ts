import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { png } from "../export/support.ts";
import { buildPosts, markdownHeader, tsblog } from "../support/blog.ts";
import { read, scratch, writeFiles } from "../support/files.ts";
import { describeWith, jekyllBuild } from "../support/tools.ts";

/** Each post's front matter, and the width of the image that it means. */
const COVERS = {
  plain: ["image: cover.png # the cover", 1],
  mapping: ["image:\n  path: './más 1%.png'\n  alt: A cover", 2],
  alias: ["thumb: &a cover.png\nimage: *a", 1],
  "from-root": ["image: assets/root.png", 3],
  upward: ["image: ../assets/root.png", 3],
};

let blog;
beforeAll(() => {
  blog = buildPosts({
    "./_config.yml":
      "url: https://a.example\nbaseurl: /b\npermalink: /:title/\nplugins: [jekyll-seo-tag]\nexclude: [code/]\n",
    "_layouts/post.html": "{% seo %}",
    "code/cover.png": png(1, 1),
    "code/más 1%.png": png(2, 1),
    "assets/root.png": png(3, 1),
    ...Object.fromEntries(
      Object.entries(COVERS).map(([slug, [lines]]) => [`${slug}.md`, markdownHeader(`${lines}\n`)]),
    ),
    "themed.md": markdownHeader("image: root.png\n"),
    "missing.md": markdownHeader("image: cuver.png\n"),
  });
});

describeWith(["jekyll"], "with jekyll-seo-tag", () => {
  test("each og:image is the file that the post names", () => {
    const site = scratch();
    jekyllBuild(blog.root, site);
    for (const [slug, [, width]] of Object.entries(COVERS)) {
      const [, path] = /"og:image" content="https:\/\/a\.example\/b\/(.*?)"/.exec(read(site, slug, "index.html"));
      expect(readFileSync(join(site, decodeURIComponent(path))), slug).toEqual(png(width, 1));
    }
  });
});

test("the rest of the front matter stays as typed, and so does a name that a theme completes", () => {
  expect(blog.post("plain.md").text).toContain('\nimage: "/public/generated/2026-01-05-plain/cover.png" # the cover\n');
  expect(blog.post("from-root.md").text).toContain("\nimage: assets/root.png\n");
  expect([blog.post("themed.md").text, blog.about("themed.md")]).toEqual([
    expect.stringContaining("image: root.png"),
    "",
  ]);
});

test("a missing image is a warning at its line, and is taken when it arrives", () => {
  expect(blog.stderr.trim()).toMatch(
    /^\S+missing\.md:4:1: warning: There is no file code\/cuver\.png[\s\S]*mean cover\.png\?.*$/,
  );
  writeFiles(blog.root, { "code/cuver.png": png(4, 1) });
  expect(tsblog(blog.root, "build").stdout).toContain("1 post written");
  expect(blog.post("missing.md").text).toContain("2026-01-05-missing/cuver.png");
});
