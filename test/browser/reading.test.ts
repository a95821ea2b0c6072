// What a reader meets at the edges: the foot of the screen, the end of a long line, Back, and other keyboards.
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { article, buildPosts, tsblog } from "../support/blog.ts";
import { serveFolder } from "../support/static-server.ts";
import { describeWith } from "../support/tools.ts";
import { BROWSERS, eventually, launchBrowser, readerOf } from "./browsers.ts";
import { boxOf } from "./pixels.ts";

const MEMBERS = Array.from({ length: 26 }, (_, index) => `m${index}: 1`).join("; ");
const LONG = `const text = "${"words ".repeat(40)}END";\nconst after = 1;\n// ${"remark ".repeat(50)}LAST`;

let server;
beforeAll(async () => {
  const { root } = buildPosts({
    "./_config.yml": "theme: null\npermalink: /:title/\nexclude: [code/]\n",
    "_layouts/post.html":
      '<!doctype html><meta charset="utf-8"><style>p { height: 700px } body { max-width: 704px; margin: 0 auto 700px }</style>{{ content }}',
    "edges.md": article(
      `interface Tall { ${MEMBERS} }`,
      LONG,
      "declare const tall: Tall;",
      ["console", "$ npm test\nok"],
      ["console", "% npm start\nok"],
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

    const block = async (nth) => (await page.$$(".tsb-block pre"))[nth];
    /** Whether the end of a word is drawn inside its block. */
    const shows = (pre, word) =>
      pre.evaluate((pre, word) => {
        const walker = document.createTreeWalker(pre, NodeFilter.SHOW_TEXT);
        while (walker.nextNode() && !walker.currentNode.data.includes(word));
        const range = new Range();
        range.setStart(walker.currentNode, walker.currentNode.data.indexOf(word) + word.length);
        const [{ left, right }, { x }] = [pre.getBoundingClientRect(), range.getBoundingClientRect()];
        return x > left && x <= right;
      }, word);

    describe.for([360, 1280])("at %i px", (width) => {
      beforeAll(async () => {
        await page.setViewport({ width, height: 700 });
        await page.goto(`${server.url}/edges/`);
      });

      test("Expand near the foot of the screen shows all 28 lines of a type", async () => {
        await (await block(2)).evaluate((pre) => scrollBy(0, pre.getBoundingClientRect().top - 570));
        await reader.hover("Tall");
        await page.click(".tsb-actions button");
        await eventually(async () => (await boxOf(page, ".tsb-tooltip")).bottom).toBeLessThanOrEqual(700);
        const [box, type] = [await boxOf(page, ".tsb-tooltip"), await boxOf(page, ".tsb-signature")];
        expect((await reader.signature()).split("\n")).toHaveLength(28);
        expect([box.top >= 0, box.right <= width, type.bottom < box.bottom]).toEqual([true, true, true]);
      });

      test("Back after Go to declaration returns to the name, where it was", async () => {
        await reader.hover("Tall");
        const { top } = await boxOf(page, ".tsb-current");
        await page.click(".tsb-actions a");
        expect(await page.$eval(".tsb-current", (name) => name.matches("[data-d]"))).toBe(true);
        await page.evaluate(() => history.back());
        await eventually(() => page.evaluate(() => document.activeElement.matches("[data-t]:not([data-d])"))).toBe(
          true,
        );
        expect((await boxOf(page, ".tsb-current")).top).toBeCloseTo(top, -0.5);
      });

      test("the arrows reach the end of each long line, and Home its start", async () => {
        const pre = await block(1);
        await pre.focus();
        await reader.press("ArrowRight");
        for (let presses = 0; presses < 12 && !(await shows(pre, "END")); presses++) await reader.press("ArrowRight");
        expect([await shows(pre, "END"), await reader.focused()]).toEqual([true, "text"]);
        await reader.press("ArrowRight");
        expect([await shows(pre, "after"), await reader.focused()]).toEqual([true, "after"]);
        await reader.press("End", "ArrowRight");
        expect(await shows(pre, "LAST")).toBe(true);
        await reader.press("Home", "Home");
        expect(await shows(pre, "const")).toBe(true);
      });

      test("Copy is clear of the first line", async () => {
        await (await block(0)).hover();
        const [button, line] = [await boxOf(page, ".tsb-copy"), await boxOf(page, "code > span")];
        expect(button.bottom).toBeLessThanOrEqual(line.top);
        expect(button.height).toBeGreaterThanOrEqual(24);
      });
    });

    test("Ctrl+C copies a session's commands with Caps Lock and on a Cyrillic layout, and leaves Dvorak's Ctrl+J", async () => {
      const press = async (nth, key) => {
        const pre = await block(nth);
        await pre.click();
        return pre.evaluate((pre, key) => {
          const event = { key, code: "KeyC", ctrlKey: true, bubbles: true, cancelable: true };
          return pre.dispatchEvent(new KeyboardEvent("keydown", event)) ? "left" : "taken";
        }, key);
      };
      expect(await press(3, "C")).toBe("taken");
      await eventually(reader.clipboard).toBe("npm test");
      expect(await press(2, "с")).toBe("taken");
      await eventually(reader.clipboard).toBe("declare const tall: Tall;");
      expect(await press(4, "c")).toBe("taken");
      await eventually(reader.clipboard).toBe("npm start");
      expect(await press(3, "j")).toBe("left");
    });
  });
}
