// What the theme's Liquid writes, in the preview and in real Jekyll.
import { parseHTML } from "linkedom";
import { beforeAll, describe, expect, test } from "vitest";
import { writeSite } from "../../src/jekyll/write-site.ts";
import { readSite } from "../jekyll/support.ts";
import { projectRoot, read, scratch, writeFiles } from "../support/files.ts";
import { describeWith, jekyllBuild } from "../support/tools.ts";
import { RAW, STORED, themeBlog } from "./blog.ts";

const [, example] = /```html\n(<script src="https:\/\/giscus[\s\S]*?)```/.exec(read(projectRoot, "docs/theme.md"));
const root = themeBlog(STORED);
const withServices = themeBlog();
const SERVICES = { "templates/includes/comments.html": example, "templates/includes/analytics.html": "<!-- count -->" };

function suite(build) {
  const site = scratch();
  beforeAll(() => build(root, site));
  function open(path, folder = site) {
    const { document } = parseHTML(read(folder, path, "index.html"));
    const all = (selector) => [...document.querySelectorAll(selector)];
    return {
      texts: (selector) => all(selector).map((node) => node.textContent.replace(/\s+/g, " ").trim()),
      links: (selector) => all(selector).map((node) => node.getAttribute("href")),
      ids: (selector) => all(selector).map((node) => node.id),
    };
  }
  const [LONG, SHORT, CHINESE] = ["2020/01/01/long", "2020/01/03/short", "2020/01/05/chinese"];

  test("gives the reading time, and the date of a later update", () => {
    expect(open(LONG).texts(".post-facts > span")).toEqual(["Updated March 4, 2020", "5 min read"]);
    expect(open(SHORT).texts(".post-facts > span")).toEqual(["1 min read"]);
    expect(open(CHINESE).texts(".post-facts > span")).toEqual(["3 min read"]);
  });

  test("links the file that the author wrote", () => {
    const folder = "https://example.com/blog/blob/main";
    expect(open(LONG).links(".source-link")).toEqual([`${folder}/_posts/2020-01-01-long.md`]);
    expect(open("2019/01/01/bare").links(".source-link")).toEqual([`${folder}/code/a%20--%20b%23%2B%C3%A9.ts`]);
    expect(open(CHINESE).links(".source-link")).toEqual([]);
  });

  test("claims only what a post's record holds", () => {
    const line = (path) => open(path).texts(".checked-with");
    expect(line("2019/01/01/ran")).toEqual(["Type-checked and run with TypeScript 7.0, @a/b-c 1.0.0-rc.1, Zod 4.6"]);
    expect(line("2019/01/01/older")).toEqual(["Built with @types/estree 1.0, React 19.3"]);
    expect([line("2019/01/01/bare"), line(LONG)]).toEqual([[], []]);
  });

  test("links every heading, lists those of a long post, and leaves scripts and comments alone", () => {
    const post = open(LONG);
    const ids = post.ids(".prose :is(h2, h3, h4)");
    expect(post.links(".heading-link")).toEqual(ids.map((id) => `#${id}`));
    expect(post.texts(".contents a")).toEqual(["Tides & Array<T>", "潮汐", "Moon", "End"]);
    expect(post.links(".contents a")).toEqual([0, 1, 4, 5].map((at) => `#${ids[at]}`));
    expect(post.texts(".subsection")).toEqual(["潮汐"]);
    for (const line of RAW.split("\n")) expect(read(site, LONG, "index.html")).toContain(line);
    expect(open(SHORT).texts(".contents")).toEqual([]);
    expect(open("2020/01/04/two").texts(".contents a")).toEqual(["Only"]);
  });

  test("leads through a series, past the posts between its parts", () => {
    const two = open("2020/01/04/two");
    expect(two.texts(".series summary")).toEqual(["Tides & <moons> Part 2 of 3"]);
    expect(two.texts(".series a")).toEqual(["One <T>", "Two", "Three"]);
    expect(two.texts(".series [aria-current]")).toEqual(["Two"]);
    expect(two.texts(".pager a")).toEqual(["Previous part One <T>", "Next part Three"]);
    expect(open("2020/01/02/one").texts(".pager a")).toEqual(["Next part Two"]);
    expect(open("2020/01/06/three").texts(".pager a")).toEqual(["Previous part Two"]);
    expect(open(CHINESE).texts(".series summary")).toEqual(["2020 Part 1 of 1"]);
    expect(open(SHORT).texts(".series, .pager a")).toEqual(["Previous One <T>", "Next Two"]);
  });

  test("takes the spellings of a tag as one", () => {
    const tags = open("tags");
    expect(tags.texts("main h2")).toEqual(["2020", "C#", "TYPESCRIPT"]);
    expect(tags.texts("#tag-typescript + ul a")).toEqual(["Short", "One <T>", "Long"]);
    expect(tags.ids("#tag-typescript span")).toContain("tag-TypeScript");
    expect(open(SHORT).links(".tag-links a")).toEqual(["/blog/tags/#tag-typescript", "/blog/tags/#tag-c.23"]);
  });

  test("has a place for comments and analytics, which is empty until it is filled", async () => {
    expect(read(site, LONG, "index.html")).not.toMatch(/class="comments"|<script[^>]* src=/);
    const filled = scratch();
    writeFiles(withServices, SERVICES);
    await build(withServices, filled);
    const has = (text) => [LONG, SHORT, "about"].map((path) => read(filled, path, "index.html").includes(text));
    expect(has(example.trim())).toEqual([true, false, false]);
    expect(has("<!-- count -->")).toEqual([true, true, true]);
  });
}

describe("the preview", () => {
  suite(async (source, site) => {
    const { diagnostics } = await writeSite(await readSite(source), source, site);
    expect(diagnostics).toEqual([]);
  });

  test("counts no visit, and finds the source on GitHub", async () => {
    const blog = themeBlog();
    writeFiles(blog, { ...SERVICES, "_config.yml": read(blog, "_config.yml").replace(/^source_url:.*/m, "") });
    const repository = { owner: "ada", name: "notes", branch: "trunk", folder: "site/" };
    const { files } = await readSite(blog, { url: "http://127.0.0.1:4000", repository });
    const html = String((await files.get("2020/01/01/long/index.html").render()).body);
    expect(html).not.toContain("<!-- count -->");
    expect(html).toContain('"https://github.com/ada/notes/blob/trunk/site/_posts/2020-01-01-long.md"');
  });
});

describeWith(["jekyll"], "Jekyll", () =>
  suite((source, site) => expect(jekyllBuild(source, site)).not.toMatch(/warning/i)),
);
