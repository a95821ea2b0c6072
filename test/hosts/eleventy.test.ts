// tsblog/eleventy in a real Eleventy, with its Liquid pass, a path prefix and a feed.
import { expect } from "vitest";
import { read } from "../support/files.ts";
import { journey } from "./journey.ts";
import { fence, OPTIONS, old, plain, post } from "./pages.ts";

const links = "[To the post](/post/) [To the old page](/old/)";
const cli = "node_modules/@11ty/eleventy/cmd.cjs";

journey("Eleventy", {
  install: "eleventy",
  files: {
    "eleventy.config.js": `import { HtmlBasePlugin } from "@11ty/eleventy";
import tsblog from "tsblog/eleventy";
export default (config) => {
  config.addPlugin(HtmlBasePlugin);
  config.addPlugin(tsblog, ${OPTIONS});
  config.addGlobalData("layout", "page.liquid");
};
export const config = { pathPrefix: "/base/" };`,
    "_includes/page.liquid":
      '<!doctype html><html><head><meta charset="utf-8"></head><body>{{ content }}</body></html>',
    "feed.liquid": `---\npermalink: feed.xml\nlayout: false\neleventyExcludeFromCollections: true\n---
{% for each in collections.all %}{{ each.content }}{% endfor %}`,
    "old.md": old(links),
    "plain.md": plain(links),
    "liquid.md": `{% comment %}\n${fence("ts twoslash", "const a: string = 1;")}{% endcomment %}

> ${fence("ts", 'let b = "{% raw %}{{ b }}{% endraw %}";').replaceAll("\n", "\n> ")}
{{ 1 | plus: 2 }} apples`,
  },
  posts: [{ file: "post.md", url: "post/", text: (last) => post({ toHelper: ".", links, last }) }],
  urls: { old: "old/", plain: "plain/" },
  build: [cli],
  dev: (port) => [cli, "--serve", "--port", port],
  output: "_site",
  hasRouter: false,
  inspect(output) {
    const feed = read(output, "feed.xml");
    expect(feed).toContain("42 metres");
    expect(feed).not.toMatch(/tsblog-[\da-f]|<script|<link/);
    const text = read(output, "liquid/index.html").replace(/<(?!\/?blockquote)[^>]*>|\n/g, "");
    expect(text).toBe('<blockquote>let b = "{{ b }}";</blockquote>3 apples');
  },
});
