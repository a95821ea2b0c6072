import { join } from "node:path";
import { expect, test } from "vitest";
import { writeSite } from "../../src/jekyll/write-site.ts";
import { listFiles, projectRoot, read, scratch } from "../support/files.ts";
import { describeWith, jekyllBuild } from "../support/tools.ts";
import { factsOf } from "./compare.ts";
import { page, readSite, themedBlog } from "./support.ts";

const features = join(projectRoot, "test/fixtures/site/features");
/** Jekyll 4 writes source maps, and GitHub Pages does not. */
const published = (folder) => listFiles(folder).filter((path) => path !== ".tsblog-site" && !path.endsWith(".css.map"));

async function expectSameBuilds(root, { drafts = false } = {}) {
  const [theirs, ours] = [scratch(), scratch()];
  jekyllBuild(root, theirs, ...(drafts ? ["--drafts", "--future"] : []));
  const { diagnostics } = await writeSite(await readSite(root, { drafts }), root, ours);
  expect(diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
  expect(published(ours)).toEqual(published(theirs));
  for (const path of published(theirs)) {
    const both = (extract) => expect.soft(extract(read(ours, path)), path).toEqual(extract(read(theirs, path)));
    if (path.endsWith(".html")) both(factsOf);
    if (path.endsWith(".xml")) both((xml) => xml.match(/<(?:loc|id|published|title|name)\b[^>]*>[^<]*/g));
  }
  return { theirs, ours };
}

describeWith(["jekyll"], "Jekyll builds the same files, titles, links and text", () => {
  test("for this project's own blog", () => expectSameBuilds(projectRoot));

  test("for the theme with pages of posts", () => expectSameBuilds(themedBlog()));

  test("for a site with every feature", async () => {
    const { theirs, ours } = await expectSameBuilds(features);
    expect(read(ours, "css/main.css").trim()).toBe(read(theirs, "css/main.css").trim());
    expect(JSON.parse(read(ours, "redirects.json"))).toEqual(JSON.parse(read(theirs, "redirects.json")));
  });

  test("with drafts and future posts", () => expectSameBuilds(features, { drafts: true }));

  test("with an installed theme gem", () =>
    expectSameBuilds(
      scratch({
        "_config.yml": "title: Gem\ntheme: minima\nplugins: [jekyll-feed]",
        "index.md": page("", "layout: home"),
        "_posts/2020-01-02-one.md": page("Text.", "layout: post"),
      }),
    ));
});

test("the project's blog publishes none of the project's sources", async () => {
  const site = await readSite(projectRoot);
  const sources = new Set([...site.files.values()].flatMap(({ source }) => source?.split("/")[0] ?? []));
  sources.delete("_posts");
  expect([...sources].sort()).toEqual("feed.xml index.html pages public".split(" "));
  expect(site.diagnostics).toEqual([]);
});
