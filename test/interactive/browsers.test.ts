import { renameSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { BROWSERS, launchBrowser } from "../browser/browsers.ts";
import { tsblog } from "../support/blog.ts";
import { read, scratch } from "../support/files.ts";
import { serveFolder } from "../support/static-server.ts";
import { describeWith, jekyllBuild } from "../support/tools.ts";
import { FILES, PACKAGES } from "./site.ts";
import { blogWith, demoOf, editorOf, eventually, shownTexts } from "./support.ts";

let built;

/** Both browsers share one build. */
function builtSite() {
  if (built) return built;
  const [root, site] = [blogWith(FILES, PACKAGES), scratch()];
  expect(tsblog(root, "build").stderr).toBe("");
  jekyllBuild(root, site);
  for (const format of ["html", "slides"])
    expect(tsblog(root, "export", "code/2026-01-05-preact.md", "--to", format, "-o", `${format}.html`).stderr).toBe("");
  built = { root, site };
  return built;
}

const firstPixel = () => [...document.querySelector("canvas").getContext("2d").getImageData(0, 0, 1, 1).data].join();

for (const tool of BROWSERS) {
  describeWith(["jekyll", tool], `live posts in ${tool}, built by Jekyll under /blog`, () => {
    let browser;
    let server;
    let page;
    let requests;

    beforeAll(async () => {
      server = await serveFolder(builtSite().site, "/blog");
      browser = await launchBrowser(tool);
    }, 300_000);
    afterAll(async () => {
      await browser?.close();
      server?.close();
    });
    afterEach(async () => {
      await page?.close();
      page = undefined;
      expect(requests.filter((url) => /^https?:/.test(url) && !url.startsWith(new URL(server.url).origin))).toEqual([]);
    });

    async function open(slug, url = `${server.url}/${slug}/`) {
      page = await browser.newPage();
      requests = [];
      page.on("request", (request) => requests.push(request.url()));
      await page.goto(url);
    }
    const outputs = () => shownTexts(page, ".tsb-output samp");

    /** Opens an editor, and expects its words to have the places and colours that they had in the block. */
    async function openedInPlace(index) {
      const block = (await page.$$("[data-edit]"))[index];
      const words = (selector) =>
        block.$$eval(`${selector} :is(.k, .n):not(.tsb-note *)`, (all) =>
          all.map((word) => {
            const [own, origin] = [word, word.closest(".tsb-block")].map((each) => each.getBoundingClientRect());
            return {
              text: word.textContent,
              colour: getComputedStyle(word).color,
              x: own.x - origin.x,
              y: own.y - origin.y,
            };
          }),
        );
      const before = await words("pre");
      const editor = await editorOf(page, index);
      const near = (pixels) => expect.toSatisfy((other) => Math.abs(other - pixels) < 1.5);
      expect(before.length).toBeGreaterThan(3);
      expect(await words(".cm-line")).toEqual(before.map((word) => ({ ...word, x: near(word.x), y: near(word.y) })));
      return editor;
    }

    async function violations() {
      await page.evaluate(read(createRequire(import.meta.url).resolve("axe-core")));
      const found = await page.evaluate(() => axe.run(".post-content", { iframes: false }));
      return found.violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 120)}`));
    }

    test("demos draw, fit, print, and start only in view", async () => {
      await open("demos");
      const first = await demoOf(page, 0);
      await eventually(() => first.evaluate(firstPixel)).toBe("255,0,0,255");
      await eventually(first.height).toBe(210 + 24);
      expect(await first.printed()).toEqual(["{ first: Map(1) { 1 => '{{ x }}</script>' } }"]);
      expect(await first.evaluate(() => origin)).toBe("null");

      const second = await demoOf(page, 1);
      await eventually(second.printed).toEqual(["before", "RangeError: On purpose"]);
      expect(
        await second.evaluate(() => new Promise((done) => setTimeout(() => done(document.body.innerHTML), 100))),
      ).toBe("Second: 210");
      expect(await page.$$eval("iframe", (all) => all.length)).toBe(2);
      expect(requests.filter((url) => /editor|\.json$/.test(url))).toEqual([]);
      expect(await violations()).toEqual([]);

      const tall = await demoOf(page, 2);
      await eventually(tall.height).toBe(160 + 24);
      await page.evaluate(() => Object.assign(document.body.style, { color: "#eee", background: "#111" }));
      await eventually(() => tall.evaluate(() => matchMedia("(prefers-color-scheme: dark)").matches)).toBe(true);
      expect(await tall.height()).toBe(160 + 24);
    });

    test("an edited demo restarts, survives an endless loop, and is reset", async () => {
      await open("demos");
      const demo = await demoOf(page, 0);
      const editor = await editorOf(page, 1);
      await editor.replace(
        'const canvas = document.body.appendChild(document.createElement("canvas"));\npaint(canvas, "#00f");',
      );
      await editor.run();
      await eventually(() => demo.evaluate(firstPixel)).toBe("0,0,255,255");
      await editor.replace("for (;;);");
      await editor.run();
      await eventually(demo.printed).toEqual([expect.stringContaining("A loop was stopped")]);
      // The emptied frame shrinks a moment later, which can move the button from under the click.
      await eventually(demo.height).toBe(0);
      await editor.press("Reset");
      await eventually(() => demo.evaluate(firstPixel)).toBe("255,0,0,255");

      const withNode = await editorOf(page, 0);
      expect(await withNode.status()).toBe("No errors");
      await withNode.run();
      expect((await outputs())[0]).toMatch(/cannot run it: it needs `node:os`, which only Node has/);
    });

    test.each(["preact", "react", "html", "slides"])("a counter counts: %s", async (name) => {
      const isExport = name === "html" || name === "slides";
      await open(name, isExport ? `${pathToFileURL(join(built.root, `${name}.html`))}#/1` : undefined);
      const demo = await demoOf(page, 0);
      await eventually(demo.text).toBe("Count 0");
      await demo.evaluate(() => document.querySelector("button").click());
      await eventually(demo.text).toBe("Count 1");
      if (isExport)
        expect(requests.filter((url) => /^(?:http|file)/.test(url) && !url.includes(`${name}.html`))).toEqual([]);
      if (name !== "preact") return;
      const editor = await editorOf(page, 0);
      expect(await editor.status()).toBe("No errors");
      await editor.replace('import { render } from "preact";\nrender(<p>Edited</p>, document.body);');
      await editor.run();
      await eventually(demo.text).toBe("Edited");
    });

    test("the editor opens in place, checks what is typed, and lets Tab leave", async () => {
      await open("editing");
      await (await openedInPlace(1)).press("Reset");
      const editor = await openedInPlace(0);

      await page.keyboard.press("End");
      await page.keyboard.press("ArrowLeft");
      await page.keyboard.type("n");
      await eventually(() => editor.notes("error")).toEqual([
        expect.stringContaining("'*' cannot be applied to types 'bigint' and 'number'"),
      ]);
      expect(await violations()).toEqual([]);
      await page.keyboard.press("Backspace");
      await eventually(editor.status).toBe("No errors");
      expect(await editor.notes("type")).toEqual(["const total: number"]);

      await editor.withControl("End");
      await page.keyboard.type("\nlog.pu");
      await eventually(() => shownTexts(page, "[role=option][aria-selected=true] .cm-completionLabel")).toEqual([
        "push",
      ]);
      await page.keyboard.press("Escape");
      await editor.replace('const total = "" + rate');
      await eventually(() => editor.notes("type")).toEqual(["const total: string"]);
      await eventually(() => editor.notes("error")).toEqual([
        expect.stringContaining("Elsewhere in the post: const again: number = total;"),
      ]);
      await page.keyboard.press("ArrowLeft");
      await editor.withControl("i");
      await eventually(() => shownTexts(page, ".tsb-hover > *")).toEqual(["const rate: 0.25", "The rate of tax."]);
      await page.keyboard.press("Tab");
      expect(await page.evaluate(() => document.activeElement.ariaLabel)).toBe("Reset");

      const twoslash = await editorOf(page, 3);
      expect([await twoslash.status(), await twoslash.notes("type")]).toEqual(["No errors", ["const two: number"]]);
    });

    test("Run replaces the output and the values, and Reset brings back the author's", async () => {
      await open("editing");
      const editor = await editorOf(page, 0);
      await editor.replace(
        'const total = 3 + fee; //=>\nlog.concat("x"); //=> 1\nsetTimeout(() => console.log(new Set([total]), "<b>"), 50);',
      );
      await editor.run();
      expect(await outputs()).toEqual(["Set(1) { 5 } <b>"]);
      expect((await editor.lines()).slice(0, 2)).toEqual([
        "const total = 3 + fee; //=> 5",
        `log.concat("x"); //=> [ 'earlier', 'x' ]`,
      ]);
      expect(await shownTexts(page, ".tsb-figure td")).toEqual(["5"]);
      await editor.press("Reset");
      expect([await outputs(), await shownTexts(page, ".tsb-figure td")]).toEqual([["{ total: 12 }"], ["12"]]);
      expect(await editor.lines()).toEqual([]);

      const redeclaring = await editorOf(page, 2);
      await redeclaring.replace('const price = "dear";\n//    ^?\n({ price, total }); //=>');
      await redeclaring.run();
      expect((await redeclaring.lines())[2]).toBe("({ price, total }); //=> { price: 'dear', total: 12 }");
      await eventually(() => redeclaring.notes("type")).toEqual(['const price: "dear"']);
      expect(await redeclaring.status()).toBe("No errors");
    });

    test("the reader's code is kept from the page, and is stopped when it goes on", async () => {
      await open("editing");
      const editor = await editorOf(page, 1);
      const printed = async (code) => {
        await editor.replace(code);
        await editor.run();
        return (await outputs()).slice(1);
      };
      expect(await printed("console.log(origin, typeof document, typeof localStorage);")).toEqual([
        "null undefined undefined",
      ]);
      expect(await printed('console.log("start");\nwhile (true) {}')).toEqual([
        "start",
        expect.stringMatching(/^Stopped/),
      ]);
      const [flood, notice] = await printed("for (let n = 1; ; n++) console.log(n);");
      expect([flood.split("\n").at(-1), notice]).toEqual(["1000", expect.stringContaining("cut")]);
      expect(await printed("JSON.parse(null!).x")).toEqual([
        expect.stringMatching(/^TypeError/),
        expect.stringMatching(/^The run stopped at line/),
      ]);
      expect(await printed("const = ;")).toEqual([expect.stringContaining("syntax error")]);
      expect(await page.$$("iframe")).toEqual([]);
    });

    test("a Zod schema is edited and run", async () => {
      await open("zod");
      const editor = await editorOf(page, 1);
      await editor.replace(
        'const User = z.object({ mail: z.email() });\ntype User = z.infer<typeof User>;\nconsole.log(User.safeParse({ mail: "x" }).error?.issues[0]?.message);',
      );
      await eventually(() => editor.notes("type")).toEqual([
        expect.stringMatching(/^type User = \{\s+mail: string;\s+\}$/),
      ]);
      await editor.run();
      expect(await outputs()).toEqual([
        "Invalid email address",
        expect.stringMatching(/^This ran without a statement that threw ReferenceError.*\n.*absent.length/),
      ]);
    });

    test("a checker that cannot be loaded is reported, and the next edit tries again", async () => {
      const library = join(built.site, "public/tsblog/editor/lib.json");
      const status = () => shownTexts(page, ".tsb-editing .tsb-status");
      await open("zod");
      renameSync(library, `${library}.away`);
      try {
        await page.click(".tsb-edit");
        await eventually(status).toEqual(["The checker could not be loaded"]);
      } finally {
        renameSync(`${library}.away`, library);
      }
      await page.keyboard.type(" ");
      await eventually(status).toEqual(["No errors"]);
    });
  });
}

describeWith(["jekyll"], "a live post without JavaScript", () => {
  test("the feed has the code of a demo, unless it is hidden", () => {
    const feed = read(builtSite().site, "feed.xml").replace(/<[^>]*>|&lt;.*?&gt;/g, "");
    expect(feed).toContain("paint(canvas, ");
    expect(feed).not.toContain("On purpose");
  });
});
