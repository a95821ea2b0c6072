// The theme's switch and contents, as a reader sees them.
import axe from "axe-core";
import { afterAll, beforeAll, expect, test } from "vitest";
import { BROWSERS, eventually, launchBrowser, readerOf } from "../browser/browsers.ts";
import { tsblog } from "../support/blog.ts";
import { scratch } from "../support/files.ts";
import { serveFolder } from "../support/static-server.ts";
import { describeWith } from "../support/tools.ts";
import { STORED, themeBlog } from "./blog.ts";

const FIGURES = [
  "---\ntitle: Figures\ntsblog: { editable: true, cards: false }\n---\nText.",
  "```ts\nconst height = 4;\n```",
  "```mermaid\nflowchart LR\n  A --> B\n```",
  '```ts live\ndocument.body.append("Demo");\n```',
].join("\n\n");

const root = themeBlog({ ...STORED, "code/2018-01-01-figures.md": FIGURES });
const site = scratch();
let server;
beforeAll(async () => {
  expect(tsblog(root, "build", "--site", site)).toMatchObject({ status: 0, stderr: "" });
  server = await serveFolder(site, "/blog");
});
afterAll(() => server?.close());

for (const tool of BROWSERS) {
  describeWith([tool], `the theme in ${tool}`, () => {
    let browser;
    let page;
    beforeAll(async () => {
      browser = await launchBrowser(tool);
      page = await browser.newPage();
    });
    afterAll(() => browser?.close());

    const open = (path = "2020/01/01/long/") => page.goto(`${server.url}/${path}`);
    const choose = (scheme) => page.click(`.scheme-switch [value=${scheme}]`);
    const paper = () => page.$eval("html", (html) => getComputedStyle(html).backgroundColor);
    const boxOf = (selector) => page.$eval(selector, (node) => node.getBoundingClientRect().toJSON());
    const [LIGHT, DARK] = ["rgb(253, 252, 250)", "rgb(22, 24, 28)"];

    test("remembers the scheme, and applies it before the page has a body", async () => {
      await page.evaluateOnNewDocument(() => {
        new MutationObserver(() => {
          if (document.body) window.firstScheme ??= document.documentElement.style.colorScheme;
        }).observe(document, { childList: true, subtree: true });
      });
      await open();
      expect(await paper()).toBe(LIGHT);
      await choose("dark");
      expect(await paper()).toBe(DARK);
      await open("archive/");
      expect([await paper(), await page.evaluate("firstScheme")]).toEqual([DARK, "dark"]);
      expect(await page.$$eval("[aria-pressed=true]", (all) => all.map(({ value }) => value))).toEqual(["dark"]);
      await choose("system");
      await page.reload();
      expect(await paper()).toBe(LIGHT);
    });

    // No scheme is emulated here, since that would override what a demo's frame inherits.
    test("turns code, a diagram, a demo and the editor with the page", async () => {
      await page.setViewport({ width: 900, height: 1200 });
      await open("2018/01/01/figures/");
      await (await page.waitForSelector(".tsb-edit")).evaluate((button) => button.click());
      const parts = [".cm-editor", ".tsb-block:not(:has(.cm-editor))", ".tsb-diagram", ".tsb-stage iframe"];
      for (const part of parts) await page.waitForSelector(part);
      const shades = async () =>
        page.evaluate(
          async (png, selectors) => {
            const image = await createImageBitmap(await (await fetch(`data:image/png;base64,${png}`)).blob());
            const canvas = new OffscreenCanvas(image.width, image.height).getContext("2d");
            canvas.drawImage(image, 0, 0);
            return selectors.map((selector) => {
              const part = document.querySelector(selector);
              // Of a diagram, a box: its ground is the page's.
              const shapes = [...part.querySelectorAll(".node")].filter((node) => node.getBoundingClientRect().width);
              const { x, y, width, height } = (shapes[0] ?? part).getBoundingClientRect();
              const greens = canvas.getImageData(x, y, width, height).data.filter((_, at) => at % 4 === 1);
              return greens.reduce((sum, green) => sum + green, 0) / greens.length > 128 ? "light" : "dark";
            });
          },
          await page.screenshot({ encoding: "base64" }),
          parts,
        );
      for (const scheme of ["dark", "light"]) {
        await choose(scheme);
        await eventually(shades).toEqual(parts.map(() => scheme));
      }
    });

    test("keeps the contents beside the text, and marks the section in view", async () => {
      await page.setViewport({ width: 1280, height: 600 });
      await open();
      const current = () => readerOf(page).texts(".contents [aria-current]");
      expect(await current()).toEqual([]);
      await page.click(".contents .subsection a");
      await eventually(current).toEqual(["潮汐"]);
      const [text, contents] = [await boxOf(".prose"), await boxOf(".contents details")];
      expect([contents.left > text.right, contents.right < 1265, contents.top]).toEqual([true, true, 32]);
      await page.evaluate(() => scrollTo(0, 1e6));
      await eventually(current).toEqual(["End"]);
    });

    test("folds the contents above the text on a phone", async () => {
      await page.setViewport({ width: 360, height: 600 });
      await open();
      const contents = await boxOf(".contents");
      expect(contents.height).toBeLessThan(60);
      expect(contents.bottom).toBeLessThanOrEqual((await boxOf(".prose")).top);
      expect(await page.evaluate("document.documentElement.scrollWidth")).toBeLessThanOrEqual(360);
    });

    if (tool !== "chromium") return;

    test("overrides a dark system, prints light, and passes axe-core in both schemes", async () => {
      await page.setViewport({ width: 1280, height: 600 });
      await page.emulateMediaFeatures([{ name: "prefers-color-scheme", value: "dark" }]);
      for (const [scheme, colour] of Object.entries({ light: LIGHT, dark: DARK })) {
        await choose(scheme);
        expect(await paper()).toBe(colour);
        for (const path of ["2020/01/01/long/", "2020/01/04/two/", "2019/01/01/ran/"]) {
          await open(path);
          await page.evaluate(axe.source);
          const found = await page.evaluate("axe.run().then(({ violations }) => violations.map(({ id }) => id))");
          // The long post skips a level on purpose.
          expect(found.filter((id) => id !== "heading-order")).toEqual([]);
        }
      }
      await page.emulateMediaType("print");
      expect(await paper()).toBe(LIGHT);
      await page.emulateMediaType("screen");
    });

    test("shows the contents and no switch without JavaScript", async () => {
      await page.setJavaScriptEnabled(false);
      await open();
      expect((await boxOf(".scheme-switch")).width).toBe(0);
      expect((await boxOf(".contents details")).height).toBeGreaterThan(100);
    });
  });
}
