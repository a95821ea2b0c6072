// The reader's script in a site that renders, patches and swaps its pages after they have loaded.
import { afterAll, beforeAll, beforeEach, expect, test } from "vitest";
import { article, buildPosts } from "../support/blog.ts";
import { projectRoot, read, scratch } from "../support/files.ts";
import { serveFolder } from "../support/static-server.ts";
import { describeWith } from "../support/tools.ts";
import { BROWSERS, eventually, launchBrowser, readerOf } from "./browsers.ts";
import { boxOf, pixelAt } from "./pixels.ts";

const SHELL = `<!doctype html><meta charset="utf-8"><meta name="color-scheme" content="light">
<link rel="stylesheet" href="tsblog.css"><script src="tsblog.js"></script><script type="module" src="tsblog.js"></script>
<style>.fades, .fades * { transition: color 600s } .night { color: #eee }</style><div id="app"><main></main></div>`;

let server;
let one;
let two;
beforeAll(async () => {
  const { post } = buildPosts({
    "one.md": article("const first = 1;\nconst second = [first];"),
    "two.md": article('const early = "<&>";', "const other = true;\nconst later = { other };"),
  });
  const partsOf = ({ document }) => ({
    json: document.querySelector(".tsb-tips").textContent,
    block: [...document.querySelectorAll(".tsb-block")].pop().outerHTML,
  });
  [one, two] = [partsOf(post("one.md")), partsOf(post("two.md"))];
  const files = ["tsblog.js", "tsblog.css"].map((name) => [name, read(projectRoot, "dist/browser", name)]);
  server = await serveFolder(scratch({ "index.html": SHELL, ...Object.fromEntries(files) }));
});
afterAll(() => server?.close());

const holder = ({ json }, inside = "") =>
  `<div data-tsb-tips="${json.replaceAll("&", "&amp;").replaceAll('"', "&quot;")}">${inside}</div>`;
const script = ({ json }) => `<script type="application/json" class="tsb-tips">${json}</script>`;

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
      reader = readerOf(page);
    });
    beforeEach(() => page.goto(`${server.url}/`));
    afterAll(async () => {
      await browser?.close();
      expect(errors).toEqual([]);
    });

    const show = (html) => page.$eval("main", (main, html) => main.setHTMLUnsafe(html), html);
    const refresh = () => page.evaluate(() => document.dispatchEvent(new Event("tsblog:refresh")));
    const shadeOf = async (selector) => {
      const { right, bottom } = await boxOf(page, selector);
      return (await pixelAt(page, right - 8, bottom - 4))[0] < 128 ? "dark" : "light";
    };

    test("tooltips come from the nearest holder around a block, or else before it", async () => {
      for (const html of [
        holder(one, holder(two) + script(two) + one.block) + holder(two, two.block),
        holder(two, holder(one, one.block) + two.block),
        `${script(two) + holder(one)}<div>${one.block}</div>${script(two)}${two.block}${holder(one)}`,
      ]) {
        await show(html);
        expect(await reader.hover("first")).toBe("const first: 1");
        expect(await reader.texts(".tsb-same")).toEqual(["first"]);
        expect(await reader.hover("later")).toMatch(/^const later: \{/);
      }
    });

    test("a refresh changes nothing that is set up, and a button that hydration removes comes back", async () => {
      await show(holder(one, one.block));
      await reader.hover("second");
      const before = await page.content();
      await refresh();
      await refresh();
      expect(await page.content()).toBe(before);
      await page.$eval(".tsb-copy", (button) => button.remove());
      expect(await reader.texts(".tsb-copy, .tsb-tooltip")).toHaveLength(2);
      await page.click(".tsb-copy");
      await eventually(reader.clipboard).toBe("const first = 1;\nconst second = [first];");
    });

    test("no tooltip outlives a page that is patched, hidden or removed", async () => {
      await show(holder(one, one.block));
      await reader.hover("second");
      // As a framework does, which sets only what differs from what it rendered.
      await page.evaluate(({ json }) => {
        document.querySelector("[data-tsb-tips]").dataset.tsbTips = json;
        document.querySelector(".tsb-block").dataset.from = "1";
      }, two);
      await refresh();
      expect(await reader.texts(".tsb-tooltip, .tsb-current")).toEqual([]);
      expect(await reader.hover("second")).toMatch(/^const later: \{/);

      await page.$eval("main", (main) => main.toggleAttribute("hidden"));
      await refresh();
      expect(await reader.texts(".tsb-tooltip")).toEqual([]);
      await page.$eval("main", (main) => main.toggleAttribute("hidden"));

      const left = await page.evaluate(async () => {
        document.querySelector("[data-t]").dispatchEvent(new PointerEvent("pointermove", { bubbles: true }));
        document.querySelector("[data-tsb-tips]").remove();
        // Timers fire in order, so the tooltip's has had its turn.
        await new Promise((resolve) => setTimeout(resolve, 200));
        return document.querySelectorAll(".tsb-tooltip").length;
      });
      expect(left).toBe(0);
    });

    test("a page that was kept aside comes back in the scheme of the moment, in an alert too", async () => {
      await page.$eval("#app", ({ classList }) => classList.add("night"));
      await show(holder(one, `<blockquote class="tsb-alert">${one.block}</blockquote>`));
      expect(await shadeOf(".tsb-block")).toBe("dark");
      const kept = await page.$("main");
      await kept.evaluate((main) => main.remove());
      await page.$eval("#app", ({ classList }) => classList.remove("night"));
      await page.$eval("#app", (app, main) => app.append(main), kept);
      expect(await shadeOf(".tsb-block")).toBe("light");
    });

    test("code and an open tooltip follow each kind of switch, without waiting for a fade", async () => {
      await show(holder(one, one.block));
      await reader.hover("second");
      for (const [selector, name, dark, light] of [
        ["html", "class", "dark", ""],
        ["html", "data-theme", "dark", "light"],
        ["html", "style", "color: #000; color-scheme: dark", ""],
        ["meta[name]", "content", "dark", "light"],
        ["#app", "class", "night", ""],
        ["#app", "class", "fades night", ""],
      ]) {
        for (const [shade, value] of Object.entries({ dark, light })) {
          await page.$eval(selector, (each, name, value) => each.setAttribute(name, value), name, value);
          const drawn = [await shadeOf(".tsb-block"), await shadeOf(".tsb-tooltip")];
          expect(drawn, `${selector} ${name}="${value}"`).toEqual([shade, shade]);
        }
      }
    });
  });
}
