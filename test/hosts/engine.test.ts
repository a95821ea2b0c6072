// tsblog/engine, as the author of an adapter uses it.
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import * as exported from "../../src/engine-api.ts";
import { projectRoot, read, scratch, writeFiles } from "../support/files.ts";
import { serveFolder } from "../support/static-server.ts";
import { describeWith, launchChromium } from "../support/tools.ts";
import { fence, helper } from "./pages.ts";
import { siteWith } from "./site.ts";

function engineIn(files, settings) {
  const root = scratch(files);
  const engine = exported.createEngine({ root, ...settings });
  onTestFinished(() => engine.close());
  const process = (code, info = "ts") =>
    engine.process({ path: "a.md", text: `# A\n\n${fence(info, code)}`, fences: [{ info, code, line: 2 }] });
  return { root, engine, process };
}

test("it exports two functions, and an engine has four", () => {
  expect(Object.keys(exported).sort()).toEqual(["createEngine", "readerFiles"]);
  expect(Object.keys(engineIn().engine)).toEqual(["process", "invalidate", "setUnsaved", "close"]);
});

test("a page follows the files that it names as its dependencies, saved or not", async () => {
  const { root, engine, process } = engineIn({ "size.ts": helper(1) });
  const made = () => process('import { size } from "./size.ts";\nsize; //=>');
  expect((await made()).dependencies.files).toEqual([join(root, "size.ts")]);
  writeFiles(root, { "size.ts": helper(2) });
  engine.invalidate(["size.ts"]);
  expect((await made()).html[0]).toContain("<samp> 2</samp>");
  engine.setUnsaved("size.ts", "export {};");
  expect(await made()).toMatchObject({ ok: false, html: [], diagnostics: [{ file: "a.md", line: 4 }] });
});

test("compiler options override the tsconfig.json, which can be left out", async () => {
  const files = { "tsconfig.json": '{ "compilerOptions": { "noUncheckedIndexedAccess": true } }' };
  const compiles = async (settings) => (await engineIn(files, settings).process("const a: number = [1][0];")).ok;
  expect(await compiles({})).toBe(false);
  expect(await compiles({ compilerOptions: { noUncheckedIndexedAccess: false } })).toBe(true);
  expect(await compiles({ tsconfig: false })).toBe(true);
});

describeWith(["chromium"], "the adapter in the manual", () => {
  test("builds a page that works, and fails at the line of an error", async () => {
    const site = siteWith(undefined, {
      "build.mjs": /```js\n(.*?)```/s.exec(read(projectRoot, "docs/engine.md"))[1],
      "page.md": `${fence("ts", 'const word = `a"b`;')}\n${fence("ts live", "document.body.append(word);")}`,
      "wrong.md": `# A\n\n> ${fence("ts", "1;\nmissing;").replaceAll("\n", "\n> ")}`,
    });
    symlinkSync(join(projectRoot, "node_modules/markdown-it"), join(site.root, "node_modules/markdown-it"));
    expect(await site.run("build.mjs", "wrong.md")).toEqual({
      ok: false,
      log: expect.stringContaining("wrong.md:5: error"),
    });
    expect((await site.run("build.mjs", "page.md")).ok).toBe(true);
    const [server, browser] = await Promise.all([serveFolder(join(site.root, "out")), launchChromium()]);
    onTestFinished(() => Promise.all([server.close(), browser.close()]));
    const page = await browser.newPage();
    await page.goto(`${server.url}/`);
    await page.frameLocator("iframe").getByText('a"b').waitFor();
    await page.locator("[data-t]").first().hover();
    expect(await page.locator(".tsb-signature").innerText()).toBe('const word: "a\\"b"');
  });
});
