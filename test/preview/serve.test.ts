import { existsSync, realpathSync, renameSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { header, inspectPost, startTsblog, tsblog } from "../support/blog.ts";
import { read, scratch, writeFiles } from "../support/files.ts";
import { descendantsOf, isAlive } from "../support/processes.ts";
import { describeWith, launchChromium } from "../support/tools.ts";
import { running, serveFolder, until } from "./support.ts";

const script = (text) => `${header()}${text}\n`;
const POST = "code/2026-01-05-a.ts";
const CONFIG = "title: One\nbaseurl: /blog\npermalink: /:title\nexclude: [code/, secret/]\n";
const layout = (extra = "") =>
  `<!doctype html><html><head><link rel="stylesheet" href="/blog/style.css"></head><body>{{ site.title }}${extra}{{ content }}<div style="height:4000px"></div></body></html>`;
const SITE = {
  "_config.yml": CONFIG,
  "_layouts/post.html": layout(),
  "index.html": "---\n---\n{% for post in site.posts %}[{{ post.slug }}]{% endfor %}",
  "404.html": "---\n---\nOur own 404",
  "style.css": "body { color: rgb(1, 1, 1) }",
  "code/helper.ts": "export const size = 1;",
  [POST]: script('import { size } from "./helper";\nconst a = size;'),
};

const serve = (files, ...flags) => serveFolder(scratch({ ...SITE, ...files }), ...flags);

describe("what is served", () => {
  let preview;
  beforeAll(async () => {
    preview = await serve(
      {
        ".git/config": "PRIVATE",
        ".env": "PRIVATE",
        "secret/a.txt": "PRIVATE",
        "docs/index.html": "Docs",
        "a #1.txt": "Odd",
        "code/_drafts/soon.ts": script("const soon = 1;"),
      },
      "--drafts",
    );
    symlinkSync(join(scratch({ "outside.txt": "PRIVATE" }), "outside.txt"), join(preview.root, "link.txt"));
  });

  test("pages under baseurl, /x for x.html, folders, files and the site's 404 page", async () => {
    const { request } = preview;
    expect(inspectPost((await request("/blog/a")).body).tip("a").signature).toBe("const a: 1");
    expect((await request("/")).headers.location).toBe("/blog/");
    expect((await request("/blog/docs?x=1")).headers.location).toBe("/blog/docs/?x=1");
    expect(await request("/blog/style.css", { range: "bytes=0-3" })).toMatchObject({
      status: 206,
      body: "body",
      headers: { "content-type": "text/css; charset=utf-8" },
    });
    expect((await request("/blog/a%20%231.txt")).body).toBe("Odd");
    expect(await request("/blog/%E0%A4%A")).toMatchObject({
      status: 404,
      body: expect.stringContaining("Our own 404"),
    });
  });

  test.each([
    ".git/config",
    ".env",
    "secret/a.txt",
    POST,
    "_config.yml",
    "link.txt",
    "../.env",
    "%2e%2e/blog/.env",
    "docs/..%2f.env",
  ])("never %s", async (path) => {
    expect(await preview.request(`/blog/${path}`)).toMatchObject({
      status: 404,
      body: expect.not.stringContaining("PRIVATE"),
    });
  });

  test("a foreign Host is refused", async () => {
    expect((await preview.request("/blog/", { host: "elsewhere.example" })).status).toBe(403);
    expect((await preview.request("/blog/", { host: `localhost:${preview.port}` })).status).toBe(200);
  });

  test("drafts are shown and never written, and reload code stays out of _posts", async () => {
    await preview.shows("/blog/", "[soon]");
    expect(existsSync(join(preview.root, "_drafts"))).toBe(false);
    expect(read(preview.root, "_posts/2026-01-05-a.html")).not.toContain("__tsblog");
  });

  test("a source file's address leads to its page", async () => {
    const find = (file) => preview.request(`/__tsblog/source?${new URLSearchParams({ file })}`);
    const pages = {
      [POST]: "/blog/a",
      [join(preview.root, POST)]: "/blog/a",
      "code/_drafts/soon.ts": "/blog/soon",
      "index.html": "/blog/",
    };
    for (const [file, location] of Object.entries(pages)) expect((await find(file)).headers.location).toBe(location);
    for (const file of ["code/helper.ts", ".env", "../<b>"])
      expect(await find(file)).toMatchObject({ status: 404, body: expect.not.stringMatching(/PRIVATE|<b>/) });
  });

  test("the editor is opened only for the preview's own pages, and only on files of the blog", async () => {
    const { request, origin, port, root } = preview;
    const status = async (file, headers, method = "POST") =>
      (await request(`/__tsblog/open?${new URLSearchParams({ file })}`, headers, method)).status;
    for (const file of ["link.txt", ".git/config", "code", "gone.ts", realpathSync(join(root, "link.txt")), "a\0"])
      expect(await status(file, { origin }), file).toBe(404);
    const rebound = { host: `elsewhere.example:${port}`, origin: `http://elsewhere.example:${port}` };
    for (const headers of [{}, { origin: "null" }, { origin: "http://127.0.0.1:1" }, rebound])
      expect(await status("gone.ts", headers)).toBe(403);
    expect(await status("gone.ts", { origin }, "GET")).toBe(403);
  });

  test("a busy port is left for the next", async () => {
    const second = await serve({}, "--port", preview.port);
    expect(second.started.output).toContain(`Port ${preview.port} is busy`);
    expect(second.port).not.toBe(preview.port);
  });
});

describe("under change and faults", () => {
  test("adding, renaming and deleting posts and helpers, and a new tsconfig.json", async () => {
    const { root, save, shows, request, started } = await serve();
    save({ "code/2026-01-06-b.ts": script('import { late } from "./late";\nconst b = [late][0];') });
    await shows("/blog/b", "Cannot find module");
    save({ "code/late.ts": "export const late = 'x';" });
    await shows("/blog/b", "const b: string");
    save({ "tsconfig.json": '{ "compilerOptions": { "noUncheckedIndexedAccess": true } }' });
    await shows("/blog/b", "const b: string | undefined");
    renameSync(join(root, "code/2026-01-06-b.ts"), join(root, "code/2026-01-06-c.ts"));
    await shows("/blog/", "[c][a]");
    rmSync(join(root, "code/late.ts"));
    await shows("/blog/c", "Cannot find module");
    rmSync(join(root, "code/2026-01-06-c.ts"));
    await until(async () => expect((await request("/blog/")).body).toMatch(/^\[a\]<script/));
    await until(() => expect(started.output).toContain("removed _posts/2026-01-06-c.html"));
  });

  test("new results show on save, and a run that is overtaken is dropped", async () => {
    const { root, save, shows, started } = await serve({ "code/data.txt": "first" });
    save({
      [POST]: `${header("tsblog:\n  timeout: 600\n")}import fs from "node:fs";\nfs.writeFileSync("pid.txt", "" + process.pid);\nwhile (true) {}\n/*** include-output ***/`,
    });
    await until(() => expect(read(root, "code/pid.txt")).toMatch(/\d/));
    save({
      [POST]: script(
        'import fs from "node:fs";\nconsole.log(fs.readFileSync("data.txt", "utf8"));\n/*** include-output ***/',
      ),
    });
    await shows("/blog/a", "<samp>first");
    expect(isAlive(Number(read(root, "code/pid.txt")))).toBe(false);
    save({ "code/data.txt": "second" });
    await shows("/blog/a", "<samp>second");
    expect(started.output).not.toContain("error");
  });

  test("it outlives its compiler, a broken configuration and a build beside it, and Ctrl-C leaves nothing", async () => {
    const { root, save, shows, request, started } = await serve();
    process.kill(descendantsOf(started.child.pid)[0].pid, "SIGKILL");
    save({ [POST]: script("const after = 1;") });
    expect(tsblog(root, "build").status).toBe(0);
    await shows("/blog/a", "const after: 1");
    save({ "_config.yml": "title: a: b" });
    await shows("/blog/a", "_config.yml:1:");
    expect((await request(`/blog/${POST}`)).status).toBe(404);
    save({ "_config.yml": CONFIG, [POST]: script("const again = 1;") });
    await shows("/blog/a", "const again: 1");
    const helpers = descendantsOf(started.child.pid);
    expect(helpers).toHaveLength(1);
    started.child.kill("SIGINT");
    await started.ended;
    await until(() => expect(isAlive(helpers[0].pid)).toBe(false));
  });

  test("memory is flat over 500 saves", { timeout: 400_000 }, async () => {
    const { save, shows, started } = await serve();
    const megabytes = () =>
      descendantsOf(process.pid)
        .filter(({ pid, parent }) => [pid, parent].includes(started.child.pid))
        .reduce((sum, row) => sum + row.kilobytes / 1024, 0);
    const peaks = [0, 0];
    for (let round = 0; round < 500; round++) {
      save({ [POST]: script(`const round${round} = [${round}].map((n) => new Date(n).toJSON());`) });
      await shows("/blog/a", `const round${round}:`, 5);
      if (round % 10 === 0) peaks[round < 250 ? 0 : 1] = Math.max(peaks[round < 250 ? 0 : 1], megabytes());
    }
    expect(peaks[1]).toBeLessThan(peaks[0] * 1.25);
  });

  test("build --watch keeps _posts and --site current, with no reload code", async () => {
    const root = scratch(SITE);
    const started = startTsblog(root, "build", "--watch", "--site", "out");
    running.push(started);
    await until(() => expect(started.output).toContain("Watching"));
    writeFiles(root, { [POST]: script("const watched = 1;") });
    await until(() => expect(read(root, "out/a.html")).toContain("const watched: 1"));
    expect(read(root, "out/a.html")).not.toContain("__tsblog");
  });
});

describeWith(["chromium"], "in the browser", () => {
  test("edit, error, mend: the open page follows each kind of file and keeps its place", async () => {
    const { root, save, origin, started } = await serve();
    const browser = await launchChromium();
    const page = await browser.newPage();
    const has = (text) => until(async () => expect(await page.content()).toContain(text));
    const overlay = page.locator("#tsblog-overlay");
    await page.goto(`${origin}/blog/a`);
    await page.evaluate(() => scrollTo(0, 900));

    save({ "code/helper.ts": 'export const size = "big";' });
    await has('const a: \\"big\\"');
    save({ "code/.a.new": script("const renamed = 1;") });
    renameSync(join(root, "code/.a.new"), join(root, POST));
    await has("const renamed: 1");
    save({ "_layouts/post.html": layout(" NEW-LAYOUT") });
    await has("NEW-LAYOUT");
    save({ "_config.yml": CONFIG.replace("One", "Two") });
    await has("Two NEW-LAYOUT");
    save({ "style.css": "body { color: rgb(2, 2, 2) }" });
    await until(async () =>
      expect(await page.evaluate(() => getComputedStyle(document.body).color)).toBe("rgb(2, 2, 2)"),
    );

    save({ [POST]: script('const wrong: number = "<img src=x>";') });
    expect(await overlay.textContent()).toContain(`${POST}:8:7: error: Type 'string'`);
    expect(await overlay.textContent()).toContain("<img src=x>");
    expect(started.output).toContain(`${POST}:8:7: error`);
    await has("const renamed: 1");
    save({ [POST]: script("const mended = 1;") });
    await has("const mended: 1");
    await until(async () => expect([await overlay.count(), await page.evaluate(() => scrollY)]).toEqual([0, 900]));

    save({ "code/2026-01-06-new.ts": script("missing;") });
    await overlay.waitFor();
    await page.goto(`${origin}/blog/new`);
    expect(await overlay.textContent()).toContain("Cannot find name 'missing'");
    save({ "code/2026-01-06-new.ts": script("const found = 1;") });
    await has("const found: 1");
    await browser.close();
  });
});
