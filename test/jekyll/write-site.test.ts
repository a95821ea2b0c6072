import { existsSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { writeSite } from "../../src/jekyll/write-site.ts";
import { listFiles, read, scratch, writeFiles } from "../support/files.ts";
import { page, readSite } from "./support.ts";

const write = async (root, destination) => writeSite(await readSite(root), root, destination);

test("a second build removes what is gone, and does not publish the first", async () => {
  const root = scratch({ "_config.yml": "theme: null", "a.md": page("old"), "deep/b.txt": "" });
  await write(root, "out");
  rmSync(join(root, "deep"), { recursive: true });
  writeFiles(root, { "a.md": page("new"), "out/.git/HEAD": "" });
  expect(await write(root, "out")).toEqual({ written: 1, diagnostics: [] });
  expect(listFiles(join(root, "out"))).toEqual([".git/HEAD", ".tsblog-site", "a.html"]);
  expect(existsSync(join(root, "out/deep"))).toBe(false);
  expect(read(root, "out/a.html")).toBe("<p>new</p>\n");
});

test("a link in the destination is replaced, not followed", async () => {
  const [root, other] = [scratch({ "deep/a.txt": "" }), scratch({ "own.txt": "" })];
  await write(root, "_site");
  rmSync(join(root, "_site/deep"), { recursive: true });
  symlinkSync(other, join(root, "_site/deep"), "junction");
  await write(root, "_site");
  expect([listFiles(other), listFiles(join(root, "_site/deep"))]).toEqual([["own.txt"], ["a.txt"]]);
});

test("an error leaves the last good site in place", async () => {
  const root = scratch({ "a.html": page("good") });
  await write(root, "_site");
  writeFiles(root, { "a.html": page("{% if %}") });
  expect((await write(root, "_site")).written).toBe(0);
  expect(read(root, "_site/a.html")).toBe("good");
});

test.for([
  [".", /blog itself/],
  ["..", /blog itself/],
  ["code", /sources/],
  ["_posts/out", /sources/],
  ["images/out", /sources/],
  ["a.txt", /is a file/],
  ["../foreign", /did not put there/],
])("%s is refused", async ([destination, reason]) => {
  const outer = scratch({ "blog/a.txt": "", "blog/images/b.svg": "", "foreign/c.txt": "" });
  const before = listFiles(outer);
  const { diagnostics } = await write(join(outer, "blog"), destination);
  expect(diagnostics).toMatchObject([{ severity: "error", message: expect.stringMatching(reason) }]);
  expect(listFiles(outer)).toEqual(before);
});
