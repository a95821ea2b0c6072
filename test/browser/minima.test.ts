import { cpSync, symlinkSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { afterAll, beforeAll, expect, test } from "vitest";
import { buildPosts, inspectPost, tsblog } from "../support/blog.ts";
import { projectRoot, read, scratch } from "../support/files.ts";
import { serveFolder } from "../support/static-server.ts";
import { describeWith, jekyllBuild, launchChromium } from "../support/tools.ts";

const post = (title, text) => `/*** raw\n---\nlayout: post\ntitle: ${title}\n---\n***/\n${text}\n`;
const traps = [
  'const liquid = "{{ a: 1 }} {% endraw %} {{ a: 1 }, b } </script> <!-- <? &amp;";',
  "",
  "const a = [1], b = [0];",
  'const face = "😀", deep = a[b[0]]>1;',
  "interface Table {",
  "[key: string]: number;",
  "}",
].join("\n");
const printed = "<b>{{ x }}</b> ]]>\n\n[key]: value";
const spacer = `/**\n${"Filler.\n\n".repeat(40)}*/\n`;

/** A build writes posts and the reader's files, so it must not run in the checkout. */
function copyOfOwnBlog() {
  const root = scratch();
  for (const name of "_config.yml _posts code templates public index.html package.json tsconfig.json".split(" "))
    cpSync(join(projectRoot, name), join(root, name), { recursive: true });
  symlinkSync(join(projectRoot, "node_modules"), join(root, "node_modules"), "junction");
  return root;
}

test("the reader's two files are at most 17 kB gzipped, and name no other host", () => {
  const files = ["tsblog.css", "tsblog.js"].map((name) => read(projectRoot, "dist/browser", name));
  expect(files.reduce((sum, file) => sum + gzipSync(file).length, 0)).toBeLessThanOrEqual(17_000);
  expect(files.join()).not.toMatch(/https?:/);
});

describeWith(["jekyll", "chromium"], "generated posts in stock minima under /blog", () => {
  const site = scratch();
  const ownBlog = copyOfOwnBlog();
  let browser;
  let server;

  beforeAll(async () => {
    const blog = buildPosts({
      "./_config.yml":
        "title: Blog\ntheme: minima\nbaseurl: /blog\nplugins: [jekyll-feed, jekyll-seo-tag]\nexclude: [code/]\npermalink: /:title/\n",
      "./all.html":
        '---\nlayout: default\n---\n<div style="overflow:hidden;transform:scale(1)">{% for post in site.posts %}<article id="{{ post.slug }}">{{ post.content }}</article>{% endfor %}</div>',
      "./excerpts.html": "---\n---\n{% for post in site.posts %}<article>{{ post.excerpt }}</article>{% endfor %}",
      traps: post(
        "Traps",
        `/** SECRET-DOCS with <img src=x onerror="window.hacked=1"> and {{ braces }}. */\n${traps}\n/**\nFirst paragraph.\n\nSecond.\n*/\n\nconsole.log(${JSON.stringify(printed)});\n/*** include-output ***/\n/*** include-html: "<style>i::after{content:'{{'}</style><i></i>" ***/`,
      ),
      tour: post(
        "Tour",
        `/**\nIntro.\n*/\n\n/*** hide ***/\n/** HIDDEN-DOCS, long enough to need more than one line on the narrow screen of a phone. */\nconst base = 1;\n/*** show ***/\ninterface Point { x: number; y: number }\nconst origin: Point = { x: base, y: 0 };\n//    ^?\nconst old = 1; // [!code --]\nconst wide = "${"w".repeat(150)}", last = base;\n${spacer}\nfunction shadow(origin: string) { return origin; }\nconst copy: Point = origin;\ncopy.x; //=>`,
      ),
    });
    expect(blog.stderr).toBe("");
    jekyllBuild(blog.root, site);
    server = await serveFolder(site, "/blog");
    browser = await launchChromium();
  });
  afterAll(async () => {
    await browser?.close();
    server?.close();
  });

  async function open(path, options = {}) {
    const context = await browser.newContext({ permissions: ["clipboard-read", "clipboard-write"], ...options });
    await context.route(
      (url) => url.hostname !== "127.0.0.1",
      (route) => route.abort(),
    );
    const page = await context.newPage();
    await page.goto(server.url + path);
    const name = (text, within = "") => page.locator(`${within} [data-t]`).filter({ hasText: new RegExp(`^${text}$`) });
    const tooltip = page.getByRole("tooltip");
    const shows = (text) =>
      expect.poll(() => tooltip.allTextContents().then(String), { timeout: 10_000 }).toContain(text);
    const focused = () => page.evaluate(() => document.activeElement.textContent);
    return {
      page,
      name,
      tooltip,
      shows,
      focused,
      clipboard: () => page.evaluate(() => navigator.clipboard.readText()),
    };
  }

  test("code and output come through Jekyll exactly, with each tooltip on its name", async () => {
    const built = inspectPost(read(site, "traps/index.html"));
    expect(built.code[0].split("\n").slice(1).join("\n")).toBe(traps);
    expect(built.outputs).toEqual([printed]);
    expect(built.texts(".tsb-figure style")).toEqual(["i::after{content:'{{'}"]);
    for (const { name, signature } of built.names.filter(({ name }) => name !== "key"))
      expect(signature).toContain(name);
    const { page, name, shows } = await open("/traps/");
    await name("deep").hover();
    await shows("const deep: boolean");
    await name("liquid").hover();
    await shows('SECRET-DOCS with <img src=x onerror="window.hacked=1"> and {{ braces }}.');
    expect(await page.evaluate(() => window.hacked)).toBeUndefined();
  });

  test("the feed is well-formed, and feed, description, excerpt and visible text hold no tooltip", async () => {
    const { page } = await open("/tour/");
    const feed = await page.evaluate(
      (xml) => {
        const parsed = new DOMParser().parseFromString(xml, "text/xml");
        const asRead = (html) => {
          const { body } = new DOMParser().parseFromString(html, "text/html");
          for (const script of body.querySelectorAll("script")) script.remove();
          return body.textContent;
        };
        return {
          errors: parsed.querySelectorAll("parsererror").length,
          text: [...parsed.querySelectorAll("content, summary")].map((node) => asRead(node.textContent)).join(),
        };
      },
      read(site, "feed.xml"),
    );
    expect(feed.errors).toBe(0);
    expect(feed.text).toContain("const origin: Point = { x: base, y: 0 };\n//    ^? const origin: Point\n");
    const visible = await page.locator("body").innerText();
    const descriptions = ["tour", "traps"].map(
      (slug) => /<meta name="description" content="([^"]*)"/.exec(read(site, slug, "index.html"))[1],
    );
    for (const text of [feed.text, visible, ...descriptions])
      expect(text).not.toMatch(/HIDDEN-DOCS|\(property\)|const deep: boolean/);
    expect(descriptions[0]).toBe("Intro.");
    const excerpts = read(site, "excerpts/index.html").split("<article>").slice(1);
    for (const excerpt of excerpts) expect(excerpt).toMatch(/<p>(Intro|First paragraph)\.<\/p>\s*<\/article>$/);
  });

  test("two posts on one page keep their own tooltips, unclipped by their parent", async () => {
    const { page, name, tooltip, shows } = await open("/all/");
    await name("face").hover();
    await shows('const face: "😀"');
    await name("copy", "#tour").last().hover();
    await shows("const copy: Point");
    expect(await tooltip.count()).toBe(1);
    expect(await page.locator(".tsb-copy").count()).toBe(await page.locator(".tsb-block").count());
    expect(
      await tooltip.evaluate((box) =>
        box.contains(
          document.elementFromPoint(box.getBoundingClientRect().left + 9, box.getBoundingClientRect().bottom - 4),
        ),
      ),
    ).toBe(true);
  });

  test("the mouse can move into a tooltip and select its text, and leaving closes it", async () => {
    const { page, name, tooltip, shows } = await open("/tour/");
    await name("base").first().hover();
    await shows("HIDDEN-DOCS");
    await tooltip.evaluate((box) =>
      new MutationObserver(() => (window.flickered = true)).observe(box, { childList: true }),
    );
    const { x, y, width } = await tooltip.locator(".tsb-signature").boundingBox();
    await page.mouse.move(x + 8, y + 14, { steps: 4 });
    await page.mouse.down();
    await page.mouse.move(x + width - 4, y + 14, { steps: 4 });
    await page.mouse.up();
    expect(await page.evaluate(() => [getSelection().toString().trim(), window.flickered])).toEqual([
      "const base: 1",
      undefined,
    ]);
    await page.mouse.click(2, 2);
    await name("wide").hover();
    await shows("const wide");
    await page.mouse.move(2, 2);
    await tooltip.waitFor({ state: "detached" });
  });

  test("a tap opens a tooltip inside a 360 px screen, expands it, and a tap elsewhere closes it", async () => {
    const { page, name, tooltip, shows } = await open("/tour/", {
      viewport: { width: 360, height: 640 },
      hasTouch: true,
      isMobile: true,
    });
    await name("base").last().tap();
    await shows("HIDDEN-DOCS");
    const { x, y, width, height } = await tooltip.boundingBox();
    expect([x >= 0, y >= 0, x + width <= 360, y + height <= 640]).toEqual([true, true, true, true]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
    await page.locator("h1").tap();
    await tooltip.waitFor({ state: "detached" });
    await name("Point").first().tap();
    await tooltip.getByRole("button", { name: "Expand" }).tap();
    await shows("y: number");
  });

  test("a block is one tab stop, arrows move between names, Enter reaches the controls, and Escape closes", async () => {
    const { page, tooltip, shows, focused } = await open("/tour/");
    const press = async (...keys) => {
      for (const key of keys) await page.keyboard.press(key);
    };
    await page.locator(".site-title").focus();
    while (!(await focused()).startsWith("interface Point")) await press("Tab");
    await press("ArrowRight", "ArrowRight");
    await shows("(property) Point.x: number");
    await press("ArrowLeft", "Enter", "Enter");
    await shows("y: number");
    await press("Escape");
    expect([await tooltip.count(), await focused()]).toEqual([0, "Point"]);
    await press("ArrowDown");
    await shows("const origin: Point");
    await press("Tab");
    expect([await tooltip.count(), await focused()]).toEqual([0, expect.stringMatching(/^function shadow/)]);
    await press("End", "Shift+Tab");
    expect(await focused()).toMatch(/^interface Point/);
  });

  test("hovering marks the other uses of a symbol, and its link leads to the declaration", async () => {
    const { page, name, tooltip, shows } = await open("/tour/");
    await name("origin").last().hover();
    await shows("const origin: Point");
    const marked = await name("origin").evaluateAll((names) =>
      names.map((each) => each.classList.contains("tsb-same")),
    );
    expect(marked).toEqual([true, false, false, false]);
    expect((await name("origin").first().boundingBox()).y).toBeLessThan(0);
    await tooltip.getByRole("link", { name: "Go to declaration" }).click();
    expect((await name("origin").first().boundingBox()).y).toBeGreaterThan(0);
    expect(await page.evaluate(() => document.activeElement.hasAttribute("data-d"))).toBe(true);
    await tooltip.getByRole("button", { name: "Expand" }).click();
    await shows("x: number");
  });

  test("the copy button and a plain selection give exactly the code", async () => {
    const { page, clipboard } = await open("/tour/");
    const code = `interface Point { x: number; y: number }\nconst origin: Point = { x: base, y: 0 };\nconst wide = "${"w".repeat(150)}", last = base;`;
    await page.getByRole("button", { name: "Copy code" }).last().click();
    await expect
      .poll(clipboard)
      .toBe("function shadow(origin: string) { return origin; }\nconst copy: Point = origin;\ncopy.x; //=>");
    await page
      .locator(".tsb-block > pre")
      .first()
      .evaluate((pre) => getSelection().selectAllChildren(pre));
    await page.keyboard.press("ControlOrMeta+c");
    await expect.poll(clipboard).toBe(code);
  });

  test("without JavaScript the post reads in full, pinned types included", async () => {
    const { page } = await open("/tour/", { javaScriptEnabled: false });
    expect(await page.locator(".tsb-note").innerText()).toMatch(/^const origin: Point\s*$/);
    expect(await page.locator(".tsb-block").last().innerText()).toContain("copy.x; //=> 1");
  });

  test("code follows the page, not the system, when a light theme is read in dark mode", async () => {
    const { page } = await open("/tour/", { colorScheme: "dark" });
    const ground = () =>
      page
        .locator(".tsb-block")
        .first()
        .evaluate((block) => getComputedStyle(block).backgroundColor);
    expect(await ground()).toBe("rgb(246, 247, 249)");
    await page.evaluate(() => (document.body.style.cssText = "background: #111; color: #eee"));
    await expect.poll(ground).toBe("rgb(23, 27, 35)");
  });

  test.each(["light", "dark"])("axe-core finds nothing in our own posts in the %s scheme", async (colorScheme) => {
    const folder = join(site, `own-${colorScheme}`);
    expect(tsblog(ownBlog, "build", "--site", folder).status).toBe(0);
    const own = await serveFolder(folder);
    const page = await browser.newPage({ colorScheme, viewport: { width: 360, height: 700 } });
    await page.goto(`${own.url}/`);
    const links = await page
      .locator('main a[href^="/20"]')
      .evaluateAll((all) => [...new Set(all.map(({ href }) => href))]);
    expect(links.length).toBeGreaterThan(3);
    for (const link of links) {
      await page.goto(link);
      await page.addScriptTag({ path: createRequire(import.meta.url).resolve("axe-core/axe.min.js") });
      const { violations } = await page.evaluate(() => window.axe.run());
      expect(violations.map(({ id, nodes }) => `${link} ${id} ${nodes[0].html}`)).toEqual([]);
    }
    own.close();
  });
});
