import { execFileSync } from "node:child_process";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { read } from "../support/files.ts";
import { serveFolder } from "../support/static-server.ts";
import { describeWith, findTool } from "../support/tools.ts";
import { BROWSERS, eventually, launchBrowser, readerOf } from "./browsers.ts";
import { buildThemedSite, VERSIONS } from "./other-themes.ts";

const FIRST_CODE = /^\/\*\*\n[\s\S]*const box: Box = \{ size: \{ width: 1 \} \};\nconst gap = "a {4}b";$/;
const EXPANDED_BOX = "interface Box {\n    size: {\n        width: number;\n    };\n}";

let site;
let server;
beforeAll(async () => {
  site = buildThemedSite();
  server = await serveFolder(site);
});
afterAll(() => server?.close());

test("rewriting block tags or squeezing white space leaves a post's JSON as it was", () => {
  const json = (layout) => /class="tsb-tips">(.*?)<\/script>/.exec(read(site, "current", layout, "index.html"))[1];
  expect(json("squeezes")).toBe(json("plain"));
  expect(json("rewrites-tags").replaceAll(' target="_blank"', "")).toBe(json("plain"));
  expect(JSON.parse(json("plain"))[1]).toContain('const gap: "a    b"');
});

for (const tool of BROWSERS) {
  describeWith([tool], tool, () => {
    let browser;
    let page;
    let reader;
    const errors = [];
    beforeAll(async () => {
      browser = await launchBrowser(tool);
      page = await browser.newPage();
      page.on("pageerror", (error) => errors.push(error.message));
      await page.setViewport({ width: 1280, height: 800 });
      reader = readerOf(page);
    });
    afterAll(async () => {
      await browser?.close();
      // Firefox reports each blocked `style` attribute as an error of the page.
      expect(errors.filter((message) => !message.includes("style-src"))).toEqual([]);
    });

    const styleOf = (selector, property) =>
      page.$$eval(selector, (all, name) => all.map((each) => getComputedStyle(each)[name]), property);
    const visibleCount = (selector) =>
      page.$$eval(selector, (all) => all.filter((each) => each.checkVisibility()).length);
    const heightOf = (selector) => page.$eval(selector, (each) => each.getBoundingClientRect().height);
    async function copy(nth) {
      const button = (await page.$$(".tsb-copy"))[nth];
      await button.click();
      await eventually(() => button.evaluate(({ dataset }) => dataset.label)).toBe("Copied");
      return reader.clipboard();
    }

    describe.for(VERSIONS)("a %s post", (version) => {
      const open = (layout) => page.goto(`${server.url}/${version}/${layout}/`);

      test.for(["wraps-early", "wraps-late", "strict"])(
        "has its numbers, types, keys and one copy button under the layout %s",
        async (layout) => {
          await open(layout);
          expect(await styleOf(".tsb-numbered pre", "counterReset")).toEqual([
            "tsb-line 0",
            "tsb-line 10",
            "tsb-line 15",
          ]);
          expect(await page.$eval(".tsb-note", ({ style }) => style.getPropertyValue("--c"))).toBe("6");
          await reader.press("Tab", "Tab", "ArrowRight", "ArrowDown", "ArrowLeft");
          await eventually(reader.signature).toBe("const box: Box");
          expect(await reader.hover("label")).toBe("const label: string");
          await reader.hover("Box");
          expect(await reader.texts(".tsb-docs td")).toEqual(["width", "cm"]);
          await reader.press("Escape");
          expect(await visibleCount(".tsb-block :is(button:not(.tsb-unfold), .clipboard-icon)")).toBe(4);
          expect(await copy(0)).toMatch(FIRST_CODE);
        },
      );

      test.for(["rewrites-tags", "squeezes"])("keeps its tooltips under the layout %s", async (layout) => {
        await open(layout);
        expect(await reader.hover("Box")).toBe("interface Box");
        expect((await reader.texts(".tsb-docs > p"))[0]).toBe("A box & its <size>, from the guide.");
        expect(await page.$eval(".tsb-docs a", ({ href }) => href)).toBe("https://example.com/?a=1&b=2");
        expect(await reader.texts(".tsb-docs tbody > tr > td")).toEqual([
          expect.stringMatching(/^width\s*$/),
          expect.stringMatching(/^cm\s*$/),
        ]);
        await page.click(".tsb-actions button");
        expect(await reader.signature()).toBe(EXPANDED_BOX);
      });

      test("shows the right types after a swap by innerHTML, and copies after a cloned page comes back", async () => {
        await page.goto(`${server.url}/other/`);
        await reader.hover("list");
        await page.evaluate(async (url) => {
          const next = new DOMParser().parseFromString(await (await fetch(url)).text(), "text/html");
          document.querySelector("main").innerHTML = next.querySelector("main").innerHTML;
        }, `/${version}/plain/`);
        expect(await reader.texts(".tsb-tooltip")).toEqual([]);
        expect(await reader.hover("label")).toBe("const label: string");
        // Turbo's Back button restores a clone of the body.
        await page.evaluate(() => document.body.replaceWith(document.body.cloneNode(true)));
        expect(await reader.texts(".tsb-tooltip, .tsb-current")).toEqual([]);
        expect(await visibleCount("button")).toBe(5);
        expect(await copy(0)).toMatch(FIRST_CODE);
        expect(await reader.hover("words")).toBe("const words: string[]");
      });

      test("copies the new text of a diff, and only the code of a selection", async () => {
        await open("plain");
        expect(await copy(3)).toBe("if (ready) {\n  after();\n}");
        await page.$eval(".tsb-block pre", (pre) => getSelection().selectAllChildren(pre));
        await reader.pressWith("Control", "c");
        expect(await reader.clipboard()).toMatch(FIRST_CODE);
      });

      test("folds a long signature above its docs, and a huge pinned type", async () => {
        await open("plain");
        await reader.hover("wide");
        expect(await page.$eval(".tsb-tooltip", (box) => box.scrollHeight - box.clientHeight)).toBe(0);
        const folded = await heightOf(".tsb-signature");
        await page.click(".tsb-actions button");
        expect(await heightOf(".tsb-signature")).toBeGreaterThan(folded * 5);
        await reader.press("Escape");

        const note = ".tsb-note:has(button)";
        expect(await heightOf(note)).toBeLessThan(200);
        await page.focus("pre:has(.tsb-unfold)");
        await reader.press("Tab", "Enter");
        expect(await heightOf(note)).toBeGreaterThan(400);
      });

      test("fits 80 columns in 704 px, and moves only a value that does not fit below its line", async () => {
        await open("plain");
        await eventually(() => reader.texts(".tsb-below")).toEqual([" [ 'ALPHA', 'BETA', 'GAMMA' ]"]);
        const overflow = await page.$$eval("pre", ([, pre]) => pre.scrollWidth - pre.clientWidth);
        expect(overflow).toBe(0);
        await page.$eval("main", ({ style }) => style.setProperty("width", "1200px"));
        await eventually(() => reader.texts(".tsb-below")).toEqual([]);
      });
    });

    test("marks a word, and keeps code left to right in a right-to-left post", async () => {
      await page.goto(`${server.url}/other/`);
      expect(await reader.texts(".tsb-word")).toEqual(["count", "count"]);
      await page.goto(`${server.url}/rtl/`);
      expect(await styleOf("p, p code, pre", "direction")).toEqual(["rtl", "ltr", "ltr"]);
    });

    test("moves into a tooltip by keyboard, and goes to a declaration", async () => {
      await page.goto(`${server.url}/current/plain/`);
      await reader.press("Tab", "Tab", "Tab", "End", "ArrowLeft", "ArrowLeft");
      await eventually(reader.signature).toBe("const box: Box");
      await reader.press("Enter", "Tab");
      expect(await reader.focused()).toBe("Go to declaration");
      await reader.press("Enter");
      expect(await page.evaluate(() => document.activeElement.matches("[data-d]"))).toBe(true);
      await reader.press("Escape");
      expect([await reader.signature(), await reader.focused()]).toEqual(["", "box"]);
    });

    test.skipIf(!findTool("pdftoppm") && !process.env.CI)("prints code dark on light from a dark theme", async () => {
      await page.goto(`${server.url}/format-1/dark/`);
      expect((await styleOf(".tsb-block", "color"))[0]).toBe("rgb(223, 228, 238)");
      const input = await page.pdf({ pageRanges: "1" });
      const pixels = execFileSync("pdftoppm", ["-scale-to", "2500", "-"], { input, maxBuffer: 1e8 });
      // The light scheme's colour of keywords, give or take the PDF's rounding.
      const keyword = [0xa3, 0x1d, 0x6b];
      expect(pixels.some((_, at) => keyword.every((value, part) => Math.abs(pixels[at + part] - value) < 3))).toBe(
        true,
      );
    });
  });
}
