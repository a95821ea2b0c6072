import { extname } from "node:path";
import axe from "axe-core";
import type { Browser } from "playwright-core";
import { afterAll, beforeAll, expect, test } from "vitest";
import type { Site } from "../../src/jekyll/types.ts";
import { read, writeFiles } from "../support/files.ts";
import { describeWith, launchChromium } from "../support/tools.ts";
import { readSite, themedBlog } from "./support.ts";

const TYPES = { ".html": "text/html", ".css": "text/css", ".svg": "image/svg+xml" };
const HOME = "http://localhost/blog/";
const POST = "2021/02/03/specimen/";

describeWith(["chromium"], "the theme under a baseurl", () => {
  let browser: Browser;
  let site: Site;
  beforeAll(async () => {
    const root = themedBlog();
    writeFiles(root, { "_config.yml": `${read(root, "_config.yml")}\nbaseurl: /blog\n` });
    [browser, site] = await Promise.all([launchChromium(), readSite(root)]);
  });
  afterAll(() => browser?.close());

  /** Every request is answered from the site, so none reaches a socket. */
  async function open(path, options) {
    const tab = await browser.newPage(options);
    await tab.route("**/*", async (route) => {
      const file = site.files.get(route.request().url().replace(/\/$/, "/index.html").replace(HOME, ""));
      if (!file) return route.fulfill({ status: 404 });
      return route.fulfill({ body: Buffer.from((await file.render()).body), contentType: TYPES[extname(file.path)] });
    });
    await tab.goto(HOME + path);
    return tab;
  }

  const views = ["light", "dark"].flatMap((colorScheme) => [360, 1280].map((width) => ({ colorScheme, width })));
  test.for(views)("is accessible and fits, $colorScheme at $width px", async ({ colorScheme, width }) => {
    const tab = await open("", { colorScheme, viewport: { width, height: 800 } });
    for (const path of ["", POST, "archive/", "tags/", "404.html"]) {
      await tab.goto(HOME + path);
      await tab.evaluate(axe.source);
      const { violations } = await tab.evaluate("axe.run()");
      expect(violations.map(({ id, nodes }) => `/${path} ${id} ${nodes[0].html}`)).toEqual([]);
      expect(await tab.evaluate("document.documentElement.scrollWidth")).toBeLessThanOrEqual(width);
    }
    const red = await tab.evaluate("Number(/\\d+/.exec(getComputedStyle(document.documentElement).backgroundColor))");
    expect(red > 128).toBe(colorScheme === "light");
    await tab.close();
  });

  test("sums a post up by its first paragraph, without footnotes", async () => {
    const tab = await open("");
    expect(await tab.locator(".teaser p").first().textContent()).toMatch(/^A harbour’s tide .* and a footnote\.$/);
    await tab.close();
  });

  test("leads from page to page, from post to post, and from a tag to its posts", async () => {
    const tab = await open("");
    await tab.getByRole("link", { name: "Older posts" }).click();
    await tab.getByRole("link", { name: "Day 1", exact: true }).click();
    await tab.getByRole("link", { name: "Previous" }).click();
    await tab.waitForURL(`${HOME}2020/01/10/day-0/`);
    await tab.getByRole("link", { name: "2020" }).click();
    await tab.waitForURL(/tags/);
    expect(await tab.locator(":target + ul > li").count()).toBe(11);
    await tab.goto(HOME + POST);
    await tab.getByRole("link", { name: "C#" }).click();
    expect(await tab.locator(":target").textContent()).toBe("C#");
    await tab.close();
  });
});
