// tsblog/remark in @mdx-js/mdx by itself, and in unified with no MDX.
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { serveFolder } from "../support/static-server.ts";
import { describeWith, launchChromium } from "../support/tools.ts";
import { helper, post, TEMPLATE_TEXT, units } from "./pages.ts";
import { siteWith } from "./site.ts";

const BUILD = `import { readFileSync, writeFileSync } from "node:fs";
import { evaluate } from "@mdx-js/mdx";
import { renderToString } from "react-dom/server";
import * as runtime from "react/jsx-runtime";
import stringify from "rehype-stringify";
import frontMatter from "remark-frontmatter";
import parse from "remark-parse";
import rehype from "remark-rehype";
import tsblog from "tsblog/remark";
import { unified } from "unified";

const file = (path) => ({ path, value: readFileSync(path, "utf8") });
const head = '<!doctype html><meta charset="utf-8">';
const { default: Page } = await evaluate(file("post.mdx"), { ...runtime, remarkPlugins: [frontMatter, tsblog] });
writeFileSync("public/mdx.html", head + renderToString(runtime.jsx(Page, {})));
const raw = { allowDangerousHtml: true };
const markdown = unified().use(parse).use(frontMatter).use(tsblog).use(rehype, raw).use(stringify, raw);
writeFileSync("public/md.html", head + (await markdown.process(file("post.md"))));
`;

describeWith(["host:mdx", "chromium"], "MDX and unified", () => {
  test("give a working page, fail at the line of an error, and let the process end", async () => {
    const text = (last) => post({ toHelper: ".", links: "", last });
    const pages = { "post.mdx": text(), "post.md": text() };
    const site = siteWith("mdx", { "build.js": BUILD, ...pages, "size.ts": helper(21), ...units("metres") });
    const { ok, log } = await site.run("build.js");
    expect(ok, log).toBe(true);
    const [server, browser] = await Promise.all([serveFolder(join(site.root, "public")), launchChromium()]);
    onTestFinished(() => Promise.all([server.close(), browser.close()]));
    const page = await browser.newPage();
    for (const name of ["mdx", "md"]) {
      await page.goto(`${server.url}/${name}.html`);
      expect(await page.locator(".tsb-output samp").first().innerText()).toBe(`${TEMPLATE_TEXT} 42 metres`);
      await page.locator("[data-t]").first().hover();
      await page.getByText("Counted in furlongs.").waitFor();
      await page.locator(".tsb-demo").scrollIntoViewIfNeeded();
      await page.frameLocator("iframe").getByText("Demo of 21").waitFor();
    }
    site.write({ "post.mdx": text("const twice: string = size;") });
    expect(await site.run("build.js")).toEqual({ ok: false, log: expect.stringContaining("post.mdx:12:7: error") });
  });
});
