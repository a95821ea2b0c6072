import { rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { createSiteReader } from "../../src/jekyll/site.ts";
import { scratch, writeFiles } from "../support/files.ts";
import { page, readSite, render } from "./support.ts";

const bodyOf = async (site, path) => String((await site.files.get(path).render()).body);

describe("URLs", () => {
  test.for([
    ["date", "news/2020/02/03/My-Post.html", "about.html"],
    ["pretty", "news/2020/02/03/My-Post/index.html", "about/index.html"],
    ["ordinal", "news/2020/034/My-Post.html", "about.html"],
    ["none", "news/My-Post.html", "about.html"],
    ["/:short_year/:i_month/:slug", "20/2/my-post.html", "about.html"],
  ])("permalink: %s", async ([style, ...paths]) => {
    const files = {
      "_config.yml": `permalink: ${style}`,
      "news/_posts/2020-02-03-My-Post.md": page(""),
      "about.md": page(""),
    };
    expect((await render(files)).paths).toEqual(paths.sort());
  });

  test("a permalink cannot leave the site", async () => {
    expect((await render({ "a.md": page("", "permalink: /%2e%2e/../b.html") })).paths).toEqual(["b.html"]);
  });
});

describe("what is published", () => {
  test("exclude replaces the defaults and matches by prefix", async () => {
    const files = { "_config.yml": "exclude: [code, docs/]", "code-of-conduct.html": "", "docs.html": "", Gemfile: "" };
    expect((await render({ ...files, "docs/.htaccess": "", "docs/_posts/2020-01-02-a.md": page("") })).paths).toEqual([
      "Gemfile",
      "docs.html",
    ]);
  });

  test("nothing from .git or from outside the root", async () => {
    const root = scratch({ "_config.yml": "include: [.git]", ".git/config": "", "a.txt": "" });
    symlinkSync(scratch({ "other.txt": "" }), join(root, "outside"), "junction");
    symlinkSync(root, join(root, "loop"), "junction");
    expect([...(await readSite(root)).files.keys()]).toEqual(["a.txt"]);
  });
});

describe("reading again", () => {
  test("sees edits, additions and removals, also in what a page includes or imports", async () => {
    const root = scratch({
      "a.html": page("{% include b.html %} {{ site.posts.size }}"),
      "_includes/b.html": "old",
      "c.scss": page('@import "d";'),
      "_sass/_d.scss": "a { top: 1px }",
      "gone.txt": "",
    });
    const reader = createSiteReader();
    const first = await reader({ root });
    expect([await bodyOf(first, "a.html"), await bodyOf(first, "c.css")]).toEqual(["old 0", "a{top:1px}\n"]);
    writeFiles(root, {
      "_includes/b.html": "newer",
      "_sass/_d.scss": "a { top: 22px }",
      "_posts/2020-01-02-e.md": page(""),
    });
    rmSync(join(root, "gone.txt"));
    const second = await reader({ root });
    expect([await bodyOf(second, "a.html"), await bodyOf(second, "c.css")]).toEqual(["newer 1", "a{top:22px}\n"]);
    expect(second.files.has("gone.txt")).toBe(false);
  });

  test("an overlay adds, replaces and hides files", async () => {
    const root = scratch({ "a.txt": "disk", "b.txt": "" });
    const overlay = new Map(
      Object.entries({ "a.txt": "given", "b.txt": null, "_posts/2020-01-02-c.html": page("new") }),
    );
    const site = await readSite(root, { overlay });
    expect([...site.files.keys()]).toEqual(["a.txt", "2020/01/02/c.html"]);
    expect([await bodyOf(site, "a.txt"), await bodyOf(site, "2020/01/02/c.html")]).toEqual(["given", "new"]);
  });

  test("a broken configuration leaves the last good one in force", async () => {
    const root = scratch({ "_config.yml": "exclude: [secret.txt]", "secret.txt": "", "a.txt": "" });
    const reader = createSiteReader();
    await reader({ root });
    writeFiles(root, { "_config.yml": "title: A\nexclude: a: b" });
    const site = await reader({ root });
    expect([...site.files.keys()]).toEqual(["a.txt"]);
    expect(site.diagnostics).toMatchObject([{ severity: "error", file: "_config.yml", line: 2 }]);
  });
});

describe("a fault is told at its place, and other pages still render", () => {
  test.for([
    ["warning", "_posts/2999-01-01-a.md", page(""), 1, /future/],
    ["error", "_posts/2020-01-01-a.md", page("", "date: 2020-13-01"), 2, /not a date/],
    ["warning", "a.md", page("", "title: TS: a tour"), 2, /not valid/],
    ["warning", "a.md", page("", "layout: gone"), 2, /no layout/],
    ["error", "_data/a.yml", "a: 1\n\tb: 2", 2, /not valid YAML/],
    ["error", "a.scss", page("a { top: $gone }"), 4, /Undefined variable/],
    ["warning", "a.scss", page("a { @extend b.c }"), 4, /old Sass/],
    ["warning", "_config.yml", "title: A\nplugins: [jekyll-archives]", 2, /jekyll-archives/],
    ["warning", "_config.yml", "timezone: Mars/Olympus", 1, /time zone/],
    ["error", "a.md", page("> ".repeat(50_000)), undefined, /cannot be rendered/],
  ])("%s in %s (%#)", async ([severity, file, text, line, message]) => {
    const { pages, diagnostics } = await render({
      "_config.yml": "theme: null",
      [file]: text,
      "sound.html": page("ok"),
    });
    expect(pages["sound.html"]).toBe("ok");
    expect(diagnostics).toMatchObject([{ severity, file, message: expect.stringMatching(message) }]);
    expect(diagnostics[0].line).toBe(line);
  });
});

test("code gets Rouge's classes", async () => {
  const { pages } = await render({
    "a.md": page('```python\nimport a # b < c\n```\n{% highlight ts %}"d"{% endhighlight %}'),
  });
  expect(pages["a.html"]).toContain('<span class="k">import</span> a <span class="c"># b &lt; c</span>');
  expect(pages["a.html"]).toContain('<span class="s">"d"</span>');
});
