// Slides that are too tall, fragments and the speaker's view, by what Chromium and Firefox draw.
import { afterAll, beforeAll, expect, test } from "vitest";
import { BROWSERS, eventually, launchBrowser, readerOf } from "../browser/browsers.ts";
import { boxOf } from "../browser/pixels.ts";
import { scratch } from "../support/files.ts";
import { serveFolder } from "../support/static-server.ts";
import { describeWith } from "../support/tools.ts";
import { exported, png } from "./support.ts";

const many = (count, row, separator = "\n") => Array.from({ length: count }, (_, at) => row(at + 1)).join(separator);
const bullets = (count) => many(count, (at) => `- item ${at}`);
const FRAGMENT = '<!-- .element: class="fragment" -->';
const KINDS = {
  bullets: (size) => bullets(size),
  code: (size) => `\`\`\`text\n${many(Math.round(size * 1.3), String)}\n\`\`\``,
  table: (size) => `| a |\n| - |\n${many(Math.round(size * 0.9), (at) => `| ${at} |`)}`,
  prose: (size) => many(Math.round(size / 2), () => "Some ordinary words. ".repeat(9), "\n\n"),
  images: (size) => many(Math.round(size / 6), () => "![a](a.png)", "\n\n"),
};
const SLIDES = {
  Bullets: bullets(40),
  Output: "```ts\nfor (let n = 1; n <= 60; n++) console.log('row', n);\n/*** include-output ***/\n```",
  Details: `<details><summary>All</summary>\n\n${bullets(40)}\n\n</details>`,
  Steps: `- **first** one ${FRAGMENT}\n\n- second ${FRAGMENT}\n\n\`\`\`ts\nconst wide = "${"w".repeat(80)}";\n\`\`\`\n${FRAGMENT}`,
  Use: "```ts\nwide;\n```",
  ...Object.fromEntries(
    Object.entries(KINDS).flatMap(([kind, make]) => [18, 24].map((size) => [`${kind} ${size}`, make(size)])),
  ),
};
const SOURCE = `---\ntitle: Talk\n---\n${Object.entries(SLIDES)
  .map(([title, text]) => `\n## ${title}\n\n${text}\n`)
  .join("")}`;

let deck;
let server;
beforeAll(async () => {
  deck = exported(scratch({ "a.md": SOURCE, "a.png": png(200, 180) }), "a.md", "slides");
  server = await serveFolder(`${deck.root}/out`);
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
      await page.setViewport({ width: 1280, height: 720 });
      reader = readerOf(page);
      await page.goto(`${server.url}/post.html`);
      await page.waitForSelector(".reveal.ready");
    });
    afterAll(() => browser?.close());

    const heading = async () => (await reader.texts("section.present h2")).join();
    async function turnTo(title) {
      await page.evaluate((index) => location.assign(`#/${index}`), Object.keys(SLIDES).indexOf(title) + 1);
      await eventually(heading).toBe(title);
    }
    const sign = () => page.$eval("section.present", (slide) => getComputedStyle(slide, "::after").content);
    const isEndInView = (frame) =>
      frame.$eval(
        "section.present .tsb-slide",
        (slide) => slide.lastElementChild.getBoundingClientRect().bottom <= slide.getBoundingClientRect().bottom,
      );

    test("the export warns of just those slides that scroll", async () => {
      const lines = SOURCE.split("\n");
      const warned = [...deck.stderr.matchAll(/^a\.md:(\d+).* too tall/gm)].map(([, line]) => lines[line - 1].slice(3));
      const scrolling = await page.$$eval(".tsb-slide[data-prevent-swipe] > h2", (all) =>
        all.map((h) => h.textContent),
      );
      expect(warned).toEqual(scrolling.toSpliced(2, 0, "Details"));
      expect(warned).toHaveLength(8);
    });

    test.for([
      ["Bullets", "ArrowDown"],
      ["Output", " "],
      ["Details", "PageDown"],
    ])("%s shows that there is more, and %j scrolls to its end before it turns", async ([title, key]) => {
      await turnTo(title);
      if (title === "Details") {
        expect(await sign()).toBe("none");
        await page.click("summary");
      }
      await eventually(sign).toContain("more");
      for (let presses = 0; presses < 5 && !(await isEndInView(page)); presses++) await reader.press(key);
      expect([await heading(), await isEndInView(page)]).toEqual([title, true]);
      await reader.press("PageUp");
      expect([await heading(), await isEndInView(page)]).toEqual([title, false]);
      for (let presses = 0; presses < 3 && (await heading()) === title; presses++) await reader.press("PageDown");
      expect(await heading()).not.toBe(title);
    });

    test("fragments appear one by one, and Back returns from a declaration in one", async () => {
      await turnTo("Steps");
      const shown = () =>
        page.$$eval("section.present :is(li, pre)", (all) =>
          all.map((each) => getComputedStyle(each).visibility[0]).join(""),
        );
      await eventually(shown).toBe("hhh");
      await reader.press(" ");
      await eventually(shown).toBe("vhh");
      await turnTo("Use");
      await reader.hover("wide");
      await page.click(".tsb-actions a");
      await eventually(shown).toBe("vvv");
      await page.evaluate(() => history.back());
      await eventually(heading).toBe("Use");
    });

    test("the speaker's view has the audience's layout, and scrolls with it both ways", async () => {
      await page.goto("about:blank");
      await page.goto(`${server.url}/post.html#/1`);
      await page.waitForSelector(".reveal.ready");
      const before = await browser.pages();
      await reader.press("s");
      const opened = async () => (await browser.pages()).find((each) => !before.includes(each));
      await eventually(opened).toBeDefined();
      const speaker = await opened();
      await speaker.setViewport({ width: 900, height: 800 });
      /** The frame of the current slide is taller than it is wide. */
      const inView = () =>
        speaker.evaluate(() => {
          const slide = document
            .querySelector("#current-slide iframe")
            ?.contentDocument.querySelector(".present .tsb-slide");
          return slide && { width: slide.offsetWidth, isScrolled: slide.scrollTop > 0 };
        });
      await expect.poll(inView, { timeout: 60_000 }).toEqual({ width: 1280, isScrolled: false });
      const { top } = await boxOf(page, ".present li");
      await speaker.keyboard.press("ArrowDown");
      await page.bringToFront();
      await eventually(async () => (await boxOf(page, ".present li")).top).toBeLessThan(top - 300);
      await reader.press("ArrowUp");
      await eventually(inView).toEqual({ width: 1280, isScrolled: false });
    });
  });
}
