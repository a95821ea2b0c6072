// Tabs, comparisons, folds and names in prose, as they are drawn.
import { afterAll, beforeAll, expect, test } from "vitest";
import { BROWSERS, eventually, launchBrowser, readerOf } from "../browser/browsers.ts";
import { boxOf } from "../browser/pixels.ts";
import { article, buildPosts, markdownHeader, tsblog } from "../support/blog.ts";
import { serveFolder } from "../support/static-server.ts";
import { describeWith } from "../support/tools.ts";

const group = (verb) =>
  `::: code-group\n\n${["npm", "pnpm"].map((tool) => `\`\`\`sh [${tool}]\n${tool} ${verb}\n\`\`\`\n\n`).join("")}:::\n\n`;
const sum = (last) => `function sum() {\n${"  Math.random();\n".repeat(12)}  return ${last};\n}`;

let server;
beforeAll(async () => {
  const { root } = buildPosts({
    "./_config.yml": "theme: null\npermalink: /:title/\nexclude: [code/]\n",
    "_layouts/post.html": '<!doctype html><meta charset="utf-8"><body style="max-width: 704px">{{ content }}',
    "tabs.md": markdownHeader() + group("install") + group("test"),
    "compare.md": article('/*** compare: noUncheckedIndexedAccess = false, true ***/\nconst a = ["a"][0];\n//    ^?'),
    "changes.md": `${article(sum(1), ["ts changes", sum('"two"')])}\nSee \`sum{:ts}\`.`,
    "files.md": article(
      ['ts file="a.ts"', "export const far = 1;"],
      ["text", "\n".repeat(80)],
      'import { far } from "./a.ts";\nfar;',
    ),
  });
  tsblog(root, "build", "--site", "_site");
  server = await serveFolder(`${root}/_site`);
});
afterAll(() => server?.close());

for (const tool of BROWSERS) {
  describeWith([tool], tool, () => {
    let browser;
    let page;
    let reader;
    beforeAll(async () => {
      browser = await launchBrowser(tool);
      page = await browser.newPage();
      reader = readerOf(page);
    });
    afterAll(() => browser?.close());

    const open = async (name, width = 1000) => {
      await page.setViewport({ width, height: 700 });
      await page.goto(`${server.url}/${name}/`);
    };
    // biome-ignore-start lint/performance/useDomNodeTextContent: only innerText leaves out what is hidden.
    const drawn = (selector, on = page) =>
      on.$$eval(selector, (all) => all.filter((each) => each.offsetHeight > 0).map((each) => each.innerText.trim()));
    // biome-ignore-end lint/performance/useDomNodeTextContent: as above.

    test("tabs switch together by keyboard, and the choice is remembered", async () => {
      await open("tabs");
      await eventually(() => drawn("pre")).toEqual(["npm install", "npm test"]);
      await reader.press("Tab", "ArrowRight");
      await eventually(() => drawn("pre")).toEqual(["pnpm install", "pnpm test"]);
      await open("tabs");
      await eventually(() => drawn("pre")).toEqual(["pnpm install", "pnpm test"]);
    });

    test.runIf(tool === "chromium")("with no script, every tab shows under its label", async () => {
      const plain = await browser.newPage();
      await plain.setJavaScriptEnabled(false);
      await plain.goto(`${server.url}/tabs/`);
      expect((await drawn(".tsb-label, pre", plain)).slice(0, 4)).toEqual([
        "npm",
        "npm install",
        "pnpm",
        "pnpm install",
      ]);
      await plain.close();
    });

    test("a comparison is side by side, and tabs on a phone", async () => {
      await open("compare");
      const [left, right] = await page.$$eval(".tsb-tab", (all) =>
        all.map((each) => each.getBoundingClientRect().toJSON()),
      );
      expect([right.top, right.left >= left.right]).toEqual([left.top, true]);
      await open("compare", 360);
      await eventually(() => drawn(".tsb-tabs button")).toEqual(["false", "true"]);
      await page.click(".tsb-tabs button:last-child");
      await eventually(() => drawn(".tsb-tab pre")).toEqual(["const a: string | undefined"]);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(360);
    });

    test("a fold opens on a click, and Copy gives the new code, whole", async () => {
      await open("changes");
      await eventually(async () => (await boxOf(page, ".tsb-fold")).height).toBe(0);
      await (await page.$$(".tsb-copy"))[1].click();
      await eventually(() => reader.clipboard()).toBe(sum('"two"'));
      await page.click(".tsb-fold-opener");
      expect((await boxOf(page, ".tsb-fold")).height).toBeGreaterThan(100);
    });

    test("a name in prose has its tooltip by mouse and by keyboard", async () => {
      await open("changes");
      expect(await reader.hover("sum")).toBe("function sum(): string");
      const [name, tooltip] = [await boxOf(page, ".tsb-inline"), await boxOf(page, ".tsb-tooltip")];
      expect(Math.min(Math.abs(tooltip.top - name.bottom), Math.abs(name.top - tooltip.bottom))).toBeLessThan(20);
      await page.mouse.move(1, 1);
      await open("changes");
      await (await page.$$(".tsb-copy"))[1].focus();
      await reader.press("Tab");
      await eventually(() => reader.signature()).toBe("function sum(): string");
    });

    test("going to a declaration crosses files", async () => {
      await open("files");
      await reader.hover("far");
      expect((await boxOf(page, ".tsb-block")).bottom).toBeLessThan(0);
      await page.click(".tsb-tooltip ::-p-text(declaration)");
      await eventually(async () => (await boxOf(page, ".tsb-block")).bottom).toBeGreaterThan(0);
    });
  });
}
