import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, renameSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { parseHTML } from "linkedom";
import { describe, expect, test } from "vitest";
import { jpeg, png } from "../export/support.ts";
import { buildPosts, header, markdownHeader, tsblog } from "../support/blog.ts";
import { listFiles, read, scratch, writeFiles } from "../support/files.ts";
import { describeWith } from "../support/tools.ts";

const md = (text, lines = "") => `${markdownHeader(lines)}${text}\n`;
const LENIENT = "tsblog:\n  checkFences: lenient\n";
const YAML = "---\nrun: ${{ a }} {% b %}\n---\nc: 1\n";

describe("files beside a post, and links to other posts", () => {
  const blog = buildPosts({
    "./_config.yml": "baseurl: /blog\npermalink: /posts/:title\nexclude: [code/]\n",
    "_layouts/post.html": "{{ content }}",
    "posts/near.png": png(1, 1),
    "./about.md": "---\npermalink: /me/\n---\n",
    "_posts/2020-01-01-old.md": "---\n---\n",
    "./.env": "SECRET=1",
    "code/box.png": png(40, 30),
    "code/more/box.png": png(8, 2),
    "code/upright.jpg": jpeg(400, 300, 6),
    "code/my résumé.pdf": "%PDF",
    "code/notes.md": "{% broken",
    "code/ci.yml": YAML,
    "code/clip.mp4": "video",
    "code/unused.png": png(1, 1),
    "code/_drafts/soon.md": "Not yet.",
    "images.md": md(
      '![A](box.png)\n\n<img src="./more/box.png" width="4" srcset="box.png 2x, /x.png 3x">\n\n![B][photo]{: .round}\n\n<video src="clip.mp4#t=1" poster="box.png"></video>\n\n[photo]: upright.jpg',
    ),
    "downloads.md": md("[a](my résumé.pdf#page=2) [b](notes.md) [c](ci.yml)"),
    "links.md": md(
      "[a](2026-01-05-images.md#part) [b](2026-01-06-trip/) [c](../about.md) [d](../_posts/2020-01-01-old.md) [e](images) ![f](near.png)",
    ),
    "code/2026-01-06-trip/index.ts": `${header()}/** ![Map](map.png) */\n\n/*** raw\n<a href="../2026-01-05-links.md">Back</a>\n***/\n`,
    "code/2026-01-06-trip/map.png": png(5, 6),
    "missing.md": md("`![A](Box.png)` is how.\n\n- ![A](Box.png)\n\n[b](2026-01-05-imags.md) [c](_drafts/soon.md)"),
    "summary.md": md("![A](near.png)\n\n```text\ncode\n```\n\nFirst {{ page.title }} & `{{ x }}`.[^n]\n\n[^n]: Note."),
    "more.md": md("## Head\n\nFirst.\n\n<!--more-->\n\nRest.", "excerpt_separator: <!--more-->\n"),
    "./list.html":
      "---\n---\n{% for post in site.posts %}{{ post.slug }}={{ post.excerpt | strip_html | normalize_whitespace }}\n{% endfor %}",
    "private.md": md("[a](../.env) [b](www.example.com)"),
    "archive.md": md(
      "![A](gone.png) [b](2019-01-01-x.md) {{ a: 1 }, b } {% if a %} {% youtube 1 %} {{ page.title }}",
      LENIENT,
    ),
  });
  const attributes = (node, ...names) => names.map((name) => node.getAttribute(name));

  test("only what is referred to is published", () => {
    expect(
      listFiles(join(blog.root, "public/generated"))
        .map((file) => file.replace(/\/\w{6}\//, "/*/"))
        .sort(),
    ).toEqual([
      "2026-01-05-downloads/*/notes.md.txt",
      "2026-01-05-downloads/ci.yml",
      "2026-01-05-downloads/my résumé.pdf",
      "2026-01-05-images/*/box.png",
      "2026-01-05-images/box.png",
      "2026-01-05-images/clip.mp4",
      "2026-01-05-images/upright.jpg",
      "2026-01-06-trip/map.png",
    ]);
    expect(["images.md", "downloads.md", "links.md"].map(blog.about)).toEqual(["", "", ""]);
  });

  test("images get their size, and load lazily", () => {
    const images = [...blog.post("images.md").document.querySelectorAll("img")];
    expect(images.map((image) => attributes(image, "width", "height", "loading", "class"))).toEqual([
      ["40", "30", "lazy", "tsb-image"],
      ["4", "1", "lazy", "tsb-image"],
      ["300", "400", "lazy", "round tsb-image"],
    ]);
  });

  test("what is missing is told at its own line", () => {
    expect(blog.about("missing.md")).toMatch(
      /:8:8: warning: There is no file code\/Box.png[\s\S]*mean box.png[\s\S]*:10:5: warning: There is no post[\s\S]*mean 2026-01-05-images.md[\s\S]*warning: .* is a draft/,
    );
    expect(blog.about("private.md")).toMatch(/warning: .env is hidden[\s\S]*warning: There is no file/);
  });

  test("under lenient, faults are warnings and the text is kept", () => {
    expect(blog.about("archive.md").match(/: warning: /g)).toHaveLength(5);
    expect(blog.post("archive.md").text).toContain(
      "&#123;&#123; a: 1 }, b } &#123;% if a %} &#123;% youtube 1 %} {{ page.title }}",
    );
  });

  function linksUnderBaseurl(builder) {
    const site = join(scratch(), "site");
    const { status, stderr } =
      builder === "Jekyll"
        ? spawnSync("jekyll", ["build", "--disable-disk-cache", "-q", "-d", site], { cwd: blog.root, encoding: "utf8" })
        : tsblog(blog.root, "build", "--site", site);
    expect(status, stderr).toBe(0);
    const urls = (slug) =>
      [...parseHTML(read(site, `posts/${slug}.html`)).document.querySelectorAll("a, img, video")].map(
        (node) => node.getAttribute("href") ?? node.getAttribute("src"),
      );
    const served = (url) => readFileSync(join(site, decodeURIComponent(url.replace(/^\/blog|#.*/g, ""))), "utf8");
    expect(urls("links")).toEqual([
      "/blog/posts/images#part",
      "/blog/posts/trip",
      "/blog/me/",
      "/blog/posts/old",
      "images",
      "near.png",
    ]);
    expect(urls("trip")).toEqual(["/blog/public/generated/2026-01-06-trip/map.png", "/blog/posts/links"]);
    expect(urls("downloads").map(served)).toEqual(["%PDF", "{% broken", YAML]);
    expect(read(site, "list.html").split("\n")).toEqual(
      expect.arrayContaining(["summary=First T &amp; &#123;{ x }}.", "more=Head First."]),
    );
    expect(read(site, "posts/summary.html").match(/First/g)).toHaveLength(1);
    expect(read(site, "posts/downloads.html")).toContain('download="notes.md"');
    expect(read(site, "posts/images.html")).toContain(
      'srcset="/blog/public/generated/2026-01-05-images/box.png 2x, /x.png 3x"',
    );
  }

  test("the preview links them under the baseurl, and gives the summary", () => linksUnderBaseurl("the preview"));
  describeWith(["jekyll"], "Jekyll", () => test("does the same", () => linksUnderBaseurl("Jekyll")));
});

test("a file is an input, and goes when nothing uses it", () => {
  const outside = scratch({ "key.png": "secret" });
  const { root } = buildPosts({ "a.md": md("![](a.png) [b](b.csv)"), "code/a.png": png(1, 1), "code/b.csv": "1" });
  writeFiles(root, { "code/a.png": png(7, 1) });
  rmSync(join(root, "code/b.csv"));
  symlinkSync(join(outside, "key.png"), join(root, "code/b.csv"));
  expect(tsblog(root, "build").stderr).toContain("outside the blog");
  expect(read(root, "_posts/2026-01-05-a.html")).toContain('width="7"');
  expect(listFiles(join(root, "public/generated"))).toEqual(["2026-01-05-a/a.png"]);
  rmSync(join(root, "code/2026-01-05-a.md"));
  tsblog(root, "build");
  expect(existsSync(join(root, "public/generated/2026-01-05-a"))).toBe(false);
});

test("plain build tells when a linked post is renamed, and ignores edits to it", () => {
  const { root } = buildPosts({
    "one.md": md("One."),
    "path.md": md("[x](2026-01-05-one.md)"),
    "tag.md": md("[x]({% post_url 2026-01-05-one %})", "tsblog:\n  freeze: true\n"),
  });
  writeFiles(root, { "code/2026-01-05-one.md": md("Edited.") });
  expect(tsblog(root, "build").stdout).toContain("1 post written");
  renameSync(join(root, "code/2026-01-05-one.md"), join(root, "code/2026-01-05-uno.md"));
  const { status, stderr } = tsblog(root, "build");
  expect(status).toBe(1);
  expect(tsblog(root, "build").stderr).toContain("tag.md");
  expect(stderr).toMatch(/path.md:6:5: warning: There is no post[\s\S]*tag.md:8:5: error: There is no post/);
});

test("names that are decomposed on disk and composed in git give the same, current post", () => {
  const files = {
    "code/2026-01-05-café.ts": `${header()}/** ![](é.png) */\n\nimport { a } from "./été/a.ts";\n`,
    "code/é.png": png(1, 1),
  };
  const decomposed = Object.entries(files).map(([name, content]) => [name.normalize("NFD"), content]);
  const root = scratch({ ...Object.fromEntries(decomposed), "code/été/a.ts": "export const a = 1;\n" });
  expect(tsblog(root, "build").status).toBe(0);
  expect(tsblog(root, "build").stdout).toContain("0 posts written");
  for (const name of [...Object.keys(files), "_posts/2026-01-05-café.html"])
    renameSync(join(root, name.normalize("NFD")), join(root, name));
  expect(tsblog(root, "build", "--force").stdout).toContain("0 posts written");
});
