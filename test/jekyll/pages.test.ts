// Where Jekyll 3.10 differs from what one would expect. The expected values come from running that version.
import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { withinTimeLimit } from "../../src/jekyll/render/limits.ts";
import { satisfies } from "../../src/jekyll/ruby/versions.ts";
import { describeWith } from "../support/tools.ts";
import { page, render } from "./support.ts";

const BIRDS = {
  "_config.yml": `collections:
  birds: { output: true, permalink: "/birds/:name/" }
  fish: { output: true, permalink: "/f/:year/:path.html" }
  owls: { output: true }`,
  "_birds/f.html": page("", 'date: 2999-01-01\ntitle: F\nk: ""'),
  "_birds/g.html": page("", "title: G\ntags: []\nk: [a]"),
};
const printed = async (liquid) => (await render({ ...BIRDS, "a.html": page(liquid) })).pages["a.html"];

test("a collection's static file keeps its name, in the folder above its URL", async () => {
  const names = ["_birds/count.txt", "_birds/a b/d.txt", "_fish/x/e.txt", "_owls/a b/c d.txt"];
  const { paths } = await render({ ...BIRDS, ...Object.fromEntries(names.map((name) => [name, ""])) });
  expect(paths).toEqual(["birds/g/index.html", "count.txt", "d.txt", "f/:year/x/e.txt", "owls/a%20b/c d.txt"]);
});

test("a document that is dated in the future is listed, and gets no page", async () => {
  expect(await printed('{{ site.birds | map: "title" | sort | join }}')).toBe("F G");
  expect((await render(BIRDS)).diagnostics).toMatchObject([{ code: "future-date", file: "_birds/f.html" }]);
});

test("a document that gets no page still fails the build", async () => {
  const { diagnostics } = await render({ "_config.yml": "collections: [notes]", "_notes/a.html": page("{% if a %}") });
  expect(diagnostics).toMatchObject([{ severity: "error", file: "_notes/a.html" }]);
});

test.each([
  ['"tags", empty', "0"],
  ['"k", empty', "1"],
  ['"k", nil', "2"],
  ['"title", site.birds[0].tags', "0"],
])("where: %s finds %s", async (query, size) => {
  expect(await printed(`{{ site.birds | where: ${query} | size }}`)).toBe(size);
});

test.each([
  ["_posts/", /every post/],
  ["_*", /every post/],
  ["/_posts/*", /every post/],
  ["*.html", /1 of the 2 posts/],
  ["_posts/2020-01-01-a.md", /^$/],
  ["posts/", /^$/],
])("exclude: %s", async (pattern, message) => {
  const posts = { "_posts/2020-01-01-a.md": page(""), "_posts/2020-01-02-b.html": page("") };
  const { diagnostics } = await render({ "_config.yml": `theme: null\nexclude: ["${pattern}"]`, ...posts });
  expect(diagnostics.map((each) => each.message).join()).toMatch(message);
});

test("the time limit counts processor time, so waiting for it is not held against a page", async () => {
  const wait = () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1200);
  expect(await withinTimeLimit(wait, 0.5)).toBe("timed-out");
  const spin = () => {
    for (;;);
  };
  await expect(withinTimeLimit(spin, 0.1)).rejects.toThrow(/processor time/);
});

describeWith(["ruby"], "a Gemfile's requirements", () => {
  test("allow the versions that RubyGems allows", () => {
    const numbers = ["7", "7.0.1", "7.5.9", "7.6", "7.6.2", "7.10.0", "8.0"];
    const cases = ["", "= ", "!= ", "~> ", ">= ", "> ", "<", "<= "].flatMap((operator) =>
      numbers.flatMap((wanted) => numbers.map((version) => [version, operator + wanted])),
    );
    const script = "p JSON.parse(STDIN.read).map { |v, r| Gem::Requirement.new(r).satisfied_by?(Gem::Version.new(v)) }";
    const theirs = JSON.parse(execFileSync("ruby", ["-rjson", "-e", script], { input: JSON.stringify(cases) }));
    expect(cases.map(([version, requirement]) => satisfies(version, [requirement]))).toEqual(theirs);
  });
});
