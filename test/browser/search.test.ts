import { join } from "node:path";
import axe from "axe-core";
import { parseHTML } from "linkedom";
import { afterAll, beforeAll, expect, test } from "vitest";
import { tsblog } from "../support/blog.ts";
import { projectRoot, read, scratch } from "../support/files.ts";
import { serveFolder } from "../support/static-server.ts";
import { describeWith, jekyllBuild } from "../support/tools.ts";
import { BROWSERS, eventually, launchBrowser, readerOf } from "./browsers.ts";
import { searchBlog } from "./search-blog.ts";

const MARKUP_TITLE = 'Why Promise<T> & <img src=x onerror="window.hacked=1"> \\1';

const root = searchBlog();
const site = join(root, "_site");
let server;
beforeAll(async () => {
  expect(tsblog(root, "build", "--site", "_site")).toMatchObject({ status: 0, stderr: "" });
  server = await serveFolder(site, "/blog");
});
afterAll(() => server?.close());

test("public/search.js is a current copy of dist/browser/search.js", () => {
  expect(read(projectRoot, "public/search.js") === read(projectRoot, "dist/browser/search.js")).toBe(true);
});

function expectWholeTitles(folder) {
  for (const [path, title] of [
    ["2020/04/01/markup", MARKUP_TITLE],
    ["2020/04/02/dialog", "<dialog>"],
  ]) {
    const { document } = parseHTML(read(folder, path, "index.html"));
    const contents = [...document.querySelectorAll('meta[property$=":title"]')].map((meta) =>
      meta.getAttribute("content"),
    );
    expect([document.querySelector("title").textContent, ...contents]).toEqual([`${title} | Harbour`, title, title]);
    for (const list of ["index.html", "archive/index.html"])
      expect([...parseHTML(read(folder, list)).document.querySelectorAll("a")].map((a) => a.textContent)).toContain(
        title,
      );
  }
  expect(read(folder, "2020/04/01/markup/index.html")).toContain(
    '"description" content="A Box&lt;S&gt; of &quot;things&quot;"',
  );
  expect(read(folder, "feed.xml")).toContain("<title>Why Promise&lt;T&gt; &amp; &lt;img");
}

test("a title that looks like HTML is whole in the tab, the social tags, the lists and the feed", () =>
  expectWholeTitles(site));

describeWith(["jekyll"], "real Jekyll", () => {
  test("writes the same search data and feed entries, and whole titles", () => {
    const theirs = scratch();
    jekyllBuild(root, theirs);
    expect(JSON.parse(read(site, "search.json"))).toEqual(JSON.parse(read(theirs, "search.json")));
    const entries = (folder) => read(folder, "feed.xml").match(/<(?:title|id|summary|category)\b[^>]*>[^<]*/g);
    expect(entries(site)).toEqual(entries(theirs));
    expectWholeTitles(theirs);
  });
});

for (const tool of BROWSERS) {
  describeWith([tool], `search in ${tool}`, () => {
    let browser;
    let page;
    let reader;
    beforeAll(async () => {
      browser = await launchBrowser(tool);
      page = await browser.newPage();
      reader = readerOf(page);
    });
    afterAll(() => browser?.close());

    const titles = () => reader.texts("#search-results h2");
    const status = async () => (await reader.texts("#search-status")).join();
    async function open(query) {
      await page.goto(`${server.url}/search/?q=${encodeURIComponent(query)}`);
      await eventually(status).toContain(`for “${query}”`);
    }

    test("finds what people look for, and marks it", async () => {
      await open("a");
      const found = (query) =>
        page.$eval(
          "input",
          (field, value) => {
            field.value = value;
            field.dispatchEvent(new Event("input"));
            const texts = (selector) => [...document.querySelectorAll(selector)].map((each) => each.textContent);
            return [texts("#search-results h2"), [...new Set(texts("mark"))]];
          },
          query,
        );
      for (const [query, expected, marks] of [
        ["toSorted", ["Arrays"], ["toSorted"]],
        ["sorted", ["Arrays"], ["Sorted"]],
        ["sizes.tosorted()", ["Arrays"], ["sizes", "toSorted"]],
        ["gravi", ["Moon"], ["Gravity"]],
        ["gravety", ["Moon"], ["Gravity"]],
        ["grvaity", ["Moon"], ["Gravity"]],
        ["c#", ["Moon"], ["C#"]],
        ["creme brulee", ["Crème brûlée"], ["Crème", "brûlée"]],
        ["lodz strasse", ["Crème brûlée"], ["Łódź", "Straße"]],
        ["类型系统", ["类型"], ["类型", "类型系统"]],
        ["础", ["类型"], ["础"]],
        ["typescript 学习", ["类型"], ["TypeScript学习"]],
        ["ﾊﾟﾗﾒｰﾀ", ["型"], ["パラメータ"]],
        ["بسيطة", ["<dialog>"], ["بَسِيطَة"]],
        ["right", [MARKUP_TITLE], ["right"]],
        ["keynote harbour", ["Talks"], ["keynote", "Harbour"]],
        ["colophon", ["关于"], ["colophon"]],
        ["bowline", ["Knots"], ["bowline"]],
        ["type guard", ["Guards", "Gates"], ["Guards", "Type", "guard", "type", "guards"]],
        ['"type guard"', ["Guards"], ["Type guard"]],
        ["“type gua", ["Guards"], ["Type gua", "type-gua"]],
        ['"guard type"', [], []],
        ['hat "the gate"', ["Gates"], ["the gate", "hat"]],
        [`"isn't a hat"`, ["Guards"], ["isn’t a hat"]],
        ['"grosse strasse"', ["Crème brûlée"], ["große Straße"]],
        ['"类型系统"', ["类型"], ["类型系统"]],
        ["??", ["Guards"], ["??"]],
        ["?.", ["Guards"], ["?."]],
        ['"??="', ["Gates"], ["??="]],
        ["==", [], []],
        ["&& fits", ["Arrays"], ["fits", "&&"]],
        ["user?.name", ["Guards"], ["user?.name"]],
        ["moon - gravity", ["Moon"], ["Moon", "Gravity"]],
        ['""', [], []],
        ["([\\", [], []],
        ["gravity bowline", [], []],
        ["zanzibar", [], []],
        ["boolean", [], []],
        ["amp", [], []],
        ["site", [], []],
        ["unfindable", [], []],
        ["constructor __proto__", [], []],
      ])
        expect.soft(await found(query), query).toEqual([expected, marks]);
    });

    test("ranks titles and tags first, and shows the date and the passage", async () => {
      await open("tides");
      expect((await titles()).slice(2)).toEqual(["Ships"]);
      expect((await reader.texts("#search-results li"))[2]).toMatch(
        /^ShipsFebruary 3, 2020… [\w .]+Tides, tides, tides!$/,
      );
      await open("fits");
      expect(String(await reader.texts("#search-results p"))).toContain("const fits = 1 < 2 && true;");
    });

    test("keeps a query and a title as text", async () => {
      await open('<img src=x onerror="window.hacked=1">');
      expect(await titles()).toEqual([MARKUP_TITLE]);
      expect(await page.evaluate(() => [document.images.length, window.hacked ?? null])).toEqual([0, null]);
    });

    test("works by keyboard from another page, which loads nothing for it", async () => {
      await page.goto(`${server.url}/archive/`);
      const loaded = await page.evaluate(() => performance.getEntriesByType("resource").map(({ name }) => name));
      expect(loaded.join()).toMatch(/style\.css/);
      expect(loaded.join()).not.toMatch(/search/);
      expect(await reader.texts("header nav a")).toEqual(["Archive", "Tags", "About", "Search"]);
      await Promise.all([page.waitForNavigation(), reader.press("/")]);
      await page.keyboard.type("ordinary/");
      await eventually(status).toBe("22 results for “ordinary/”");
      await eventually(() => page.evaluate(() => location.search)).toBe("?q=ordinary%2F");
      await reader.press("ArrowDown", "ArrowDown");
      expect(await reader.focused()).toBe("Log 20");
      await page.click("#search-more");
      expect([(await titles()).length, await reader.focused()]).toEqual([22, "Log 1"]);
      await reader.press("/");
      await page.keyboard.type("moon");
      await reader.press("Enter", "Enter");
      await eventually(() => page.url()).toBe(`${server.url}/2020/02/02/tag/`);
      await eventually(() => reader.texts("h1")).toEqual(["Moon"]);
    });

    test("turns a right-to-left post's page, but not its code", async () => {
      await page.goto(`${server.url}/2020/04/02/dialog/`);
      const directions = await page.$$eval("h1, .prose p, code", (all) =>
        all.map((each) => getComputedStyle(each).direction),
      );
      expect(directions).toEqual(["rtl", "rtl", "ltr"]);
    });

    if (tool !== "chromium") return;

    test.for(["light", "dark"])("passes axe-core on a phone in the %s scheme", async (value) => {
      await page.setViewport({ width: 360, height: 700 });
      await page.emulateMediaFeatures([{ name: "prefers-color-scheme", value }]);
      await open("tides");
      await page.evaluate(axe.source);
      expect(await page.evaluate("axe.run().then(({ violations }) => violations.map(({ id }) => id))")).toEqual([]);
      expect(await page.evaluate("document.documentElement.scrollWidth")).toBeLessThanOrEqual(360);
    });

    test("points to the archive when its data is missing, and without JavaScript", async () => {
      const tab = await browser.newPage();
      await tab.setRequestInterception(true);
      tab.on("request", (request) =>
        request.url().endsWith(".json") ? request.respond({ status: 404 }) : request.continue(),
      );
      const shown = () =>
        tab.$$eval("main :is(p, form)", (all) =>
          all
            .filter((each) => each.checkVisibility({ visibilityProperty: true }))
            .map((each) => each.textContent)
            .join(""),
        );
      await tab.goto(`${server.url}/search/`);
      await eventually(shown).toContain("could not be loaded. Reload the page, or look in the archive.");
      await tab.setJavaScriptEnabled(false);
      await tab.reload();
      expect(await shown()).toMatch(/^\s*Search needs JavaScript\. The archive lists every post\.\s*$/);
    });
  });
}
