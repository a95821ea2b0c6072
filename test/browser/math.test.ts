// Math, diagrams and wide things, by their boxes and their pixels.
import { afterAll, beforeAll, expect, test } from "vitest";
import { listFiles, read } from "../support/files.ts";
import { serveFolder } from "../support/static-server.ts";
import { describeWith } from "../support/tools.ts";
import { BROWSERS, eventually, launchBrowser } from "./browsers.ts";
import { mathSite } from "./math-blog.ts";
import { inkIn, pixelAt } from "./pixels.ts";

const VIEWS = [360, 1280].flatMap((width) => ["light", "dark"].map((scheme) => ({ width, scheme })));
const [PHONE, PHONE_DARK, DESK, DESK_DARK] = VIEWS;

let site: string;
let server: Awaited<ReturnType<typeof serveFolder>>;
beforeAll(async () => {
  site = mathSite();
  server = await serveFolder(site, "/blog");
});
afterAll(() => server?.close());

const sum = (rows) => rows.flat().reduce((total, ink) => total + ink, 0);
const darkest = (rows) => Math.max(...rows.flat());
const grown = ({ x, y, width, height }, by) => ({ x, y: y - by, width, height: height + 2 * by });

test("the description, the home page and search have text that means the same", () => {
  const search = listFiles(site).find((file) => /search.*\.json$/.test(file));
  for (const file of ["2026/01/05/signs/index.html", "index.html", search])
    expect(read(site, file), file).toContain("It costs 2^10 or (a+b)/2.");
});

for (const tool of BROWSERS)
  describeWith([tool], tool, () => {
    let browser: Awaited<ReturnType<typeof launchBrowser>>;
    let page: Awaited<ReturnType<typeof browser.newPage>>;
    beforeAll(async () => {
      browser = await launchBrowser(tool);
      page = await browser.newPage();
    });
    afterAll(() => browser?.close());

    /** The window is tall enough for a whole post. The scheme is set as the theme's switch sets it. */
    async function open(name, { width, scheme }, height = 1400) {
      await page.setViewport({ width, height });
      await page.goto(`${server.url}/${name.includes(".") ? name : `2026/01/05/${name}/`}`);
      await page.evaluate((scheme) => {
        document.documentElement.dataset.theme = scheme;
        document.documentElement.style.colorScheme = scheme;
      }, scheme);
    }
    const boxes = (selector) =>
      page.$$eval(selector, (all) => all.map((each) => each.getBoundingClientRect().toJSON()));
    const overflow = () => page.$eval("html", (html) => Math.max(0, html.scrollWidth - html.clientWidth));
    /** Firefox leaves a slide's zoom out of a matrix, so the scale is taken from the drawing's box. */
    const smallestLabel = () =>
      page.$$eval(":is(.tsb-diagram, .tsb-figure) text", (labels) =>
        Math.min(
          ...labels.map(
            (each) =>
              Number.parseFloat(getComputedStyle(each).fontSize) *
              (each.ownerSVGElement.getBoundingClientRect().width / each.ownerSVGElement.viewBox.baseVal.width),
          ),
        ),
      );
    /** Whether a line is drawn just outside the left and the right edge of each. */
    async function signs(selector) {
      const edges = (await boxes(selector)).flatMap(({ left, right, y, height }) =>
        [left - 2, right].map((x) => ({ x, y: y + height / 2, width: 2, height: 1 })),
      );
      return (await inkIn(page, edges)).map((rows) => darkest(rows) > 50);
    }

    async function expectLines() {
      await eventually(async () => {
        const found = (await boxes("p math")).slice(0, 4).map((box) => grown(box, 4));
        const [over, under, through, none] = await inkIn(page, found);
        const lineAt = (rows) =>
          rows.findIndex((row) => row.filter((ink) => ink > 35).length > 0.85 * row.length) / rows.length;
        return [
          lineAt(over) >= 0 && lineAt(over) < 0.5,
          lineAt(under) > 0.5,
          sum(through) > 1.1 * sum(none),
          lineAt(none) < 0,
        ];
      }).toEqual([true, true, true, true]);
    }

    const POSTS = [
      ...VIEWS.map((view) => ["new", view]),
      ["stored", PHONE],
      ["stored", DESK_DARK],
      ["first", PHONE_DARK],
      ["html.html", PHONE_DARK],
      ["html.html", DESK],
    ];
    test.for(POSTS)("%s at %j has its lines, columns and numbers, and fits", async ([name, view]) => {
      await open(name, view);
      await expectLines();
      const equals = await page.$$eval(".tsb-math mtd mo", (all) =>
        all.filter((each) => each.textContent === "=").map((each) => each.getBoundingClientRect().x),
      );
      expect(equals[0]).toBeCloseTo(equals[1], 0);
      await eventually(() => page.$$eval(".tml-tag, a.tsb-ref", (all) => all.map((each) => each.textContent))).toEqual([
        "(1)",
        "(2)",
        "(2)",
        "2",
      ]);
      const numbers = await boxes(".tml-tag, a.tsb-ref");
      for (const rows of await inkIn(page, numbers)) expect(darkest(rows)).toBeGreaterThan(60);
      expect(numbers[0].right).toBeCloseTo((await boxes(".tsb-math"))[1].right, -1);
      await eventually(overflow).toBe(0);
      await eventually(smallestLabel).toBeGreaterThanOrEqual(11);
      if (view.width === 360) await eventually(() => signs(".tsb-diagram")).toEqual([false, true]);
      await page.click("a.tsb-ref");
      await eventually(() => page.evaluate(() => document.querySelector(":target")?.textContent)).toMatch(/^c=d/);
    });

    test("a long formula breaks into lines", async () => {
      await open("new", PHONE);
      const terms = await boxes("p:has(wbr) msub");
      expect(terms).toHaveLength(14);
      expect(terms[1].bottom).toBeCloseTo(terms[0].bottom, 0);
      expect(terms[13].y).toBeGreaterThan(terms[0].bottom);
      expect(Math.max(...terms.map(({ right }) => right))).toBeLessThan(360);
    });

    const WIDE = [...VIEWS.map((view) => ["wide", view]), ["bare", PHONE]];
    test.for(WIDE)("%s at %j scrolls what is wide, and shows on which side there is more", async ([name, view]) => {
      await open(name, view);
      await eventually(overflow).toBe(0);
      await eventually(smallestLabel).toBeGreaterThanOrEqual(11);
      const SCROLLERS = ".tsb-long-math, .tsb-math, table, .tsb-figure";
      if (view.width === 1280) return expect(await signs(SCROLLERS)).toEqual(Array(8).fill(false));
      await eventually(() => signs(SCROLLERS)).toEqual(Array(5).fill([false, true]).flat());
      const [display] = await boxes(".tsb-math");
      expect((await boxes(".tsb-math msub"))[0].left).toBeGreaterThanOrEqual(display.left - 1);
      await page.$$eval(SCROLLERS, (all) => all.map((box) => box.scrollTo(9999, 0)));
      expect((await boxes(".tsb-math msub")).at(-1).right).toBeLessThanOrEqual(display.right + 1);
      await eventually(() => signs(SCROLLERS)).toEqual(Array(5).fill([true, false]).flat());
      expect(await page.$$eval(SCROLLERS, (all) => all.map((box) => box.tabIndex))).toEqual([0, 0, 0, 0, 0]);
    });

    test.for(VIEWS)("diagrams at %j have both arrowheads, and labels that fit and stand out", async (view) => {
      await open("diagrams", view);
      await page.$eval(".tsb-diagram", (figure) => figure.scrollTo(60, 0));
      await eventually(() => page.$eval(".tsb-diagram", (figure) => getComputedStyle(figure).colorScheme)).toBe(
        view.scheme,
      );
      const [a, b] = await boxes(".tsb-diagram:first-of-type rect");
      const gap = { x: a.right + 2, y: a.y, width: b.left - a.right - 4, height: a.height };
      const labels = await page.$$eval(".tsb-diagram text", (all) =>
        all
          .filter((each) => /^A$|items|panel/.test(each.textContent))
          .map((each) => each.getBoundingClientRect().toJSON()),
      );
      const node = { x: a.right - 12, y: a.y + 8, width: 4, height: 4 };
      const [link, fill, ...inks] = await inkIn(page, [gap, node, ...labels]);
      const thickness = link[0].map((_, x) => link.filter((row) => row[x] > 100).length);
      const third = Math.floor(thickness.length / 3);
      for (const end of [thickness.slice(0, third), thickness.slice(-third)])
        expect(Math.max(...end)).toBeGreaterThan(2 * thickness[third + 2]);
      expect(darkest(fill)).toBeLessThan(40);
      for (const rows of inks) expect(darkest(rows) - Math.min(...rows.flat())).toBeGreaterThan(110);
      const member = (await boxes(".tsb-diagram:nth-of-type(2) text")).at(-1);
      expect(member.right).toBeLessThan((await boxes(".tsb-diagram:nth-of-type(2) :is(rect, path)"))[0].right);
      expect(await smallestLabel()).toBeGreaterThanOrEqual(11);
    });

    test("a diagram follows the theme's own switch", async () => {
      await open("diagrams", DESK);
      const [{ x, y }] = await boxes(".tsb-diagram rect");
      for (const scheme of ["dark", "light", "system"]) {
        await page.click(`button[value="${scheme}"]`);
        const isDark = async () => (await pixelAt(page, x + 8, y + 8)).every((part) => part < 100);
        await eventually(isDark).toBe(scheme === "dark");
      }
    });

    test("rare symbols and colours show in the dark, and the signs for summaries move nothing", async () => {
      await open("signs", DESK_DARK);
      await page.evaluate(() => document.fonts.ready);
      const inks = await inkIn(
        page,
        (await boxes("p math")).slice(2).map((box) => grown(box, 2)),
      );
      expect(inks.map((rows) => darkest(rows) > 90)).toEqual([true, true, true, true, true]);
      const SYMBOLS = "math :is(mi, mn, mo)";
      const before = await boxes(SYMBOLS);
      const removed = await page.$$eval(".tsb-sign", (all) => {
        const holders = new Set(all.map((sign) => sign.parentElement).filter((holder) => holder.matches("mrow")));
        for (const sign of all) sign.remove();
        for (const holder of holders) holder.replaceWith(...holder.children);
        return all.length;
      });
      expect(removed).toBeGreaterThan(20);
      const moves = (await boxes(SYMBOLS)).flatMap((box, at) =>
        Object.keys(box).map((side) => Math.abs(box[side] - before[at][side])),
      );
      expect(Math.max(...moves)).toBeLessThan(0.6);
    });

    test.for([PHONE, DESK_DARK])("slides at %j have the lines and legible labels", async (view) => {
      await open("slides.html#/1", view, 720);
      await page.waitForSelector(".reveal.ready .present math");
      await expectLines();
      for (const rows of await inkIn(page, await boxes(".present .tml-tag"))) expect(darkest(rows)).toBeGreaterThan(60);
      await page.evaluate(() => location.assign("#/2"));
      await page.waitForSelector(".present .tsb-diagram");
      await eventually(smallestLabel).toBeGreaterThanOrEqual(11);
      await page.$eval("a.tsb-ref", (link) => link.click());
      await page.waitForSelector(".present .tml-tag");
      await page.goto("about:blank");
    });

    test("a post loads only what it needs", async () => {
      const loaded = async () => {
        const urls = await page.evaluate(() => performance.getEntriesByType("resource").map(({ name }) => name));
        return [...new Set(urls.flatMap((url) => url.split("/public/tsblog/")[1] ?? []))].sort();
      };
      for (const [name, ...files] of [
        ["plain"],
        ["diagrams", "wide.js"],
        ["new", "math.css", "wide.js"],
        ["stored", "equations.js", "math.css", "wide.js"],
      ]) {
        await open(name, DESK);
        await eventually(loaded).toEqual(["tsblog.css", "tsblog.js", ...files].sort());
      }
    });

    // Puppeteer cannot turn scripts off in Firefox.
    if (tool === "chromium")
      test("with no script, a new post has its lines, fits, and follows a dark system", async () => {
        await page.setJavaScriptEnabled(false);
        await page.emulateMediaFeatures([{ name: "prefers-color-scheme", value: "dark" }]);
        await page.setViewport({ width: 360, height: 1400 });
        await page.goto(`${server.url}/2026/01/05/new/`);
        await page.setJavaScriptEnabled(true);
        await expectLines();
        expect([await overflow(), (await smallestLabel()) >= 11]).toEqual([0, true]);
        const [node] = await boxes(".tsb-diagram rect");
        expect(darkest((await inkIn(page, [{ x: node.x + 6, y: node.y + 6, width: 4, height: 4 }]))[0])).toBeLessThan(
          40,
        );
      });
  });
