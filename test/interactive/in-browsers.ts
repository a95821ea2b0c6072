// Builds a blog once, and runs the same tests on it in each browser.
import { afterAll, afterEach, beforeAll, expect } from "vitest";
import { BROWSERS, launchBrowser } from "../browser/browsers.ts";
import { tsblog } from "../support/blog.ts";
import { scratch } from "../support/files.ts";
import { serveFolder } from "../support/static-server.ts";
import { describeWith, jekyllBuild } from "../support/tools.ts";
import { blogWith } from "./support.ts";

const CONFIG = "title: Blog\ntheme: minima\nbaseurl: /blog\nexclude: [code/, node_modules/]\npermalink: /:title/\n";

/** `body` gets a function that opens a post. `afterBuild` may add to the blog before Jekyll reads it. */
export function describeInBrowsers(name, { files, packages, afterBuild }, body) {
  let site;
  function builtSite() {
    if (site) return site;
    const root = blogWith({ "_config.yml": CONFIG, ...files }, packages);
    const { status, stderr } = tsblog(root, "build");
    expect(status, stderr).toBe(0);
    afterBuild?.(root);
    site = scratch();
    jekyllBuild(root, site);
    return site;
  }
  for (const tool of BROWSERS) {
    describeWith(["jekyll", tool], `${name} in ${tool}`, () => {
      let browser;
      let server;
      const pages = [];
      beforeAll(async () => {
        server = await serveFolder(builtSite(), "/blog");
        browser = await launchBrowser(tool);
      }, 600_000);
      afterAll(async () => {
        await browser?.close();
        server?.close();
      });
      afterEach(() => Promise.all(pages.splice(0).map((page) => page.close())));
      body(async (slug, width = 1280) => {
        const page = await browser.newPage();
        pages.push(page);
        await page.setViewport({ width, height: 740 });
        await page.goto(`${server.url}/${slug}/`);
        return page;
      }, tool);
    });
  }
}
