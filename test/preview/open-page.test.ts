// Whatever the author does, the open page ends up showing the truth, at the place where they were.
import { once } from "node:events";
import { chmodSync, existsSync, renameSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from "vitest";
import { siteFiles } from "../../src/commands/scaffold/starter-files.ts";
import { BROWSERS, launchBrowser } from "../browser/browsers.ts";
import { read, scratch, writeFiles } from "../support/files.ts";
import { describeWith } from "../support/tools.ts";
import { serveFolder, until } from "./support.ts";

const paragraphs = (word, count) =>
  Array.from({ length: count }, (_, index) => `${word} paragraph ${index}, which fills a line.`).join("\n\n");
const LONG = paragraphs("First", 80);
const post = (body, lines = "layout: post") => `---\ntitle: T\n${lines}\n---\n\n${body}\n`;
const printing = (code) => `\`\`\`ts\n${code}\n/*** include-output ***/\n\`\`\``;

async function newBlog(files, ...flags) {
  const root = scratch();
  writeFiles(root, { ...Object.fromEntries(siteFiles(root)), "code/keep.txt": "", ...files });
  const config = `${read(root, "_config.yml").replace(/^permalink:.*\n/m, "")}permalink: /:title/\n`;
  writeFiles(root, { "_config.yml": config });
  return { ...(await serveFolder(root, ...flags)), config };
}

for (const tool of BROWSERS)
  describeWith([tool], `the open page in ${tool}`, () => {
    let browser;
    let page;
    let blog;
    const editor = scratch({ edit: '#!/bin/sh\necho "$@" > "$0.log"\n' });
    beforeAll(async () => {
      chmodSync(join(editor, "edit"), 0o755);
      vi.stubEnv("LAUNCH_EDITOR", join(editor, "edit"));
      [browser, blog] = await Promise.all([
        launchBrowser(tool),
        newBlog({ "code/2026-01-01-old.md": post("![A](gone.png)") }),
      ]);
      page = await browser.newPage();
    });
    afterAll(() => browser?.close());

    const sees = (look, ...args) => ({
      toBe: (value) => until(async () => expect(await page.evaluate(look, ...args)).toEqual(value)),
      toMatch: (value) => until(async () => expect(await page.evaluate(look, ...args)).toMatch(value)),
    });
    const text = (selector) => sees((each) => document.querySelector(each)?.textContent ?? "none", selector);
    const [errors, warnings] = [text("#tsblog-overlay"), text("#tsblog-warnings")];
    const address = sees(() => location.pathname);
    const mark = () =>
      [...document.querySelectorAll("p")].find((each) => each.textContent.startsWith("First paragraph 40,"));
    const keepsPlace = () => sees(`Math.abs((${mark})().getBoundingClientRect().top) < 3`).toBe(true);
    const rename = (from, to, { root } = blog) => renameSync(join(root, from), join(root, to));

    /** Opens a post by its source, and scrolls to its middle if it is long. */
    async function open(file, content, { save, origin, request } = blog) {
      const url = `/__tsblog/source?file=${file}`;
      if (content) save({ [file]: content });
      await until(async () => expect((await request(url)).status).toBe(302));
      await page.goto(origin + url);
      await page.evaluate(`scrollBy({ top: (${mark})()?.getBoundingClientRect().top ?? 0, behavior: "instant" })`);
      onTestFinished(() => page.goto("about:blank"));
    }

    test("a broken JSON import is shown at its own line, which opens the editor", async () => {
      blog.save({ "code/a.json": "[1]", "code/b.json": "[\n  2\n]" });
      await open(
        "code/2026-01-02-json.md",
        post(printing('import a from "./a.json";\nimport b from "./b.json";\nconsole.log(a, b);')),
      );
      await text("samp").toBe("[ 1 ] [ 2 ]");
      blog.save({ "code/b.json": "[\n  2,\n]" });
      await errors.toMatch(/^Closecode\/b\.json:2:4: error: .*Remove this comma\.$/s);
      await page.click("#tsblog-overlay a");
      await until(() => expect(read(editor, "edit.log")).toBe(`${join(blog.root, "code/b.json")} 2 4\n`));
      blog.save({ "code/b.json": "[3]" });
      await text("samp").toBe("[ 1 ] [ 3 ]");
    });

    test("a draft with an error keeps its last good page, and is followed when it is published", async () => {
      const drafts = await newBlog({}, "--drafts");
      const file = "code/_drafts/idea.md";
      await open(file, post(LONG), drafts);
      for (const [broken, message] of [
        [post(`${LONG}\n\n\`\`\`ts\nmissing;\n\`\`\``), /Cannot find name/],
        [post(LONG, "layout: a: b"), /YAML/],
      ]) {
        drafts.save({ [file]: broken });
        await errors.toMatch(message);
        await keepsPlace();
      }
      drafts.save({ [file]: post(LONG) });
      await errors.toBe("none");
      rename(file, "code/2026-01-03-thought.md", drafts);
      await address.toBe("/thought/");
      await keepsPlace();
    });

    test("a failed run is tried again at a save and at a reload", async () => {
      let answer = "up";
      const server = createServer((request, response) => (answer ? response.end(answer) : request.destroy()));
      await once(server.listen(0, "127.0.0.1"), "listening");
      onTestFinished(() => void server.close());
      const file = "code/2026-01-04-fetch.md";
      const fetching = (path) =>
        post(printing(`console.log(await (await fetch("http://127.0.0.1:${server.address().port}/${path}")).text());`));
      await open(file, fetching(""));
      for (const [name, retry] of Object.entries({
        save: () => blog.save({ [file]: fetching("save") }),
        reload: () => page.reload(),
      })) {
        answer = "";
        blog.save({ [file]: fetching(name) });
        await errors.toMatch(/fetch failed/);
        answer = name;
        await retry();
        await text("samp").toBe(name);
      }
    });

    test("warnings show folded, once each, at their place in the source", async () => {
      await open("code/2026-01-01-old.md");
      await warnings.toMatch(/^1 warningcode\/2026-01-01-old\.md:6:.*gone\.png/);
      expect(await page.$eval("#tsblog-warnings pre", (list) => list.checkVisibility())).toBe(false);
      const file = "code/2026-01-05-warned.md";
      await open(file, post("[Old](2026-01-01-old.md)", "layout: psot"));
      await warnings.toMatch(/^1 warningcode\/2026-01-05-warned\.md:3:1: .*"psot"/);
      blog.save({ [file]: post("[Old](2026-01-01-old.md)") });
      await warnings.toBe("none");
      rename("code/2026-01-01-old.md", "code/2026-01-01-older.md");
      await warnings.toMatch(/^1 warningcode\/2026-01-05-warned\.md:6:.*There is no post/);
      blog.save({ [file]: post("![A](lost.png) [About](/abuot/)") });
      await warnings.toMatch(/^2 warnings.*There is no file.*warned\.md:6:24: .*leads nowhere/s);
    });

    test("a date in the future is explained, and the page comes back at its place", async () => {
      const file = "code/2026-01-06-soon.md";
      await open(file, post(LONG));
      blog.save({ [file]: post(LONG, "layout: post\ndate: 2999-01-01") });
      await text("#tsblog-warnings[open]").toMatch(/code\/2026-01-06-soon\.md:4:1: .*in the future/);
      blog.save({ [file]: post(LONG, "layout: post\npermalink: /now/") });
      await address.toBe("/now/");
      await keepsPlace();
    });

    test("the page follows a rename, a rewrite under another name and a new baseurl", async () => {
      await open("code/2026-01-07-one.md", post(LONG));
      rename("code/2026-01-07-one.md", "code/2026-02-31-two.md");
      await errors.toMatch(/not a day/);
      await keepsPlace();
      rename("code/2026-02-31-two.md", "code/2026-01-07-two.md");
      await address.toBe("/two/");
      await keepsPlace();
      rmSync(join(blog.root, "code/2026-01-07-two.md"));
      blog.save({ "code/2026-01-08-three.md": post(`New.\n\n${LONG}`) });
      await address.toBe("/three/");
      blog.save({ "_config.yml": `${blog.config}baseurl: /blog\n` });
      await address.toBe("/blog/three/");
      blog.save({ "_config.yml": blog.config });
      await address.toBe("/three/");
      await keepsPlace();
      // Readers will get a 404 there, so the preview does not redirect.
      expect((await blog.request("/two/")).status).toBe(404);
    });

    test("the results of the search follow a rename", async () => {
      await open("code/2026-01-09-found.md", post("A quokka."));
      await page.goto(`${blog.origin}/search/?q=quokka`);
      const result = sees(() => document.querySelector("#search-results a")?.pathname);
      await result.toBe("/found/");
      rename("code/2026-01-09-found.md", "code/2026-01-09-moved.md");
      await result.toBe("/moved/");
    });

    test("the same text stays in view through a broken layout and new paragraphs", async () => {
      const file = "code/2026-01-10-long.md";
      await open(file, post(LONG));
      const layout = read(blog.root, "templates/post.html");
      for (const [broken, shown] of [
        [`${layout}{% if a %}`, () => errors.toMatch(/templates\/post\.html/)],
        ["Nothing of the post", () => text("body").toMatch(/^Nothing/)],
      ]) {
        blog.save({ "templates/post.html": broken });
        await shown();
        blog.save({ "templates/post.html": layout });
        await errors.toBe("none");
        await keepsPlace();
      }
      blog.save({ [file]: post(`${paragraphs("Added", 30)}\n\n${LONG}`) });
      await text("main").toMatch("Added paragraph 29");
      await keepsPlace();
    });

    test("bad YAML in the configuration is listed once", async () => {
      await open("code/2026-01-11-config.md", post("Text."));
      blog.save({ "_config.yml": "title: a: b\n" });
      await errors.toMatch(/_config\.yml:1:/);
      const overlay = await page.$eval("#tsblog-overlay", (each) => each.textContent);
      blog.save({ "_config.yml": blog.config });
      await errors.toBe("none");
      for (const shown of [overlay, blog.started.output]) expect(shown.match(/_config\.yml:1:/g)).toHaveLength(1);
    });

    test("a page of another site cannot open the editor", async () => {
      rmSync(join(editor, "edit.log"), { force: true });
      const other = createServer((_, response) => response.end("Another site"));
      await once(other.listen(0, "127.0.0.1"), "listening");
      onTestFinished(() => void other.close());
      await page.goto(`http://127.0.0.1:${other.address().port}/`);
      // The server answers only after the editor has had time to start.
      await page.evaluate(
        (url) =>
          Promise.all(["GET", "POST"].map((method) => fetch(url, { method, mode: "no-cors" }).catch(() => {}))).then(
            () => {},
          ),
        `${blog.origin}/__tsblog/open?file=_config.yml`,
      );
      expect(existsSync(join(editor, "edit.log"))).toBe(false);
    });
  });
