// A second build, in a process that has only what is on the disk, checks just the page that changed.
import { basename, join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { Builder } from "../../src/blog/builder.ts";
import { Checker } from "../../src/engine/compiler/checker.ts";
import { liftCode } from "../../src/hosts/site/lift-code.ts";
import { Site } from "../../src/hosts/site/site.ts";
import { article } from "../support/blog.ts";
import { read, scratch, writeFiles } from "../support/files.ts";

const PAGES = ["a", "b", "c"].map((name) => `code/2026-01-05-${name}.md`);
const pageOf = (n) => article(["ts twoslash", `import { p } from "p";\nconst sum = p + ${n};`]);

async function buildBlog(root) {
  const builder = new Builder(root);
  await builder.build().finally(() => builder.close());
}

async function buildSite(root) {
  const site = new Site({ folder: root, base: "/" });
  const render = (path) => site.render({ path, ...liftCode(read(path), site.optionsOf(path)) });
  await Promise.all(PAGES.map((page) => render(join(root, page)))).finally(() => site.close());
}

test.each([
  ["a blog", buildBlog],
  ["a plugin's site", buildSite],
])("%s checks only the page that changed", async (_, build) => {
  const root = scratch({
    "package.json": "{}",
    "node_modules/p/package.json": '{ "name": "p", "version": "1.0.0" }',
    "node_modules/p/index.d.ts": "export const p: number;",
    ...Object.fromEntries(PAGES.map((page) => [page, pageOf(1)])),
  });
  const check = vi.spyOn(Checker.prototype, "check");
  onTestFinished(() => check.mockRestore());
  const checked = async () => {
    check.mockClear();
    await build(root);
    return check.mock.calls.map(([code]) => basename(code.path)).sort();
  };
  expect(await checked()).toEqual(PAGES.map((page) => basename(page)));
  writeFiles(root, { [PAGES[1]]: pageOf(2) });
  expect(await checked()).toEqual([basename(PAGES[1])]);
});
