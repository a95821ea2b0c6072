// What must hold in every host: a build read in a browser, later builds, and the dev server.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { listFiles, read } from "../support/files.ts";
import { serveFolder } from "../support/static-server.ts";
import { describeWith, launchChromium } from "../support/tools.ts";
import { helper, TEMPLATE_TEXT, units } from "./pages.ts";
import { checkedIn, siteWith } from "./site.ts";

const SLOW = { timeout: 60_000, interval: 250 };
const WRONG = "const twice: string = size * 2;";

/**
 * A host gives `install`, its `files`, the arguments to `build` and for `dev`, its `output` folder, and `posts`: the
 * `file`, `url` and `text` of each page that asks. The site is served under /base/, and `urls` has its other pages.
 */
export function journey(name, host) {
  describeWith([`host:${host.install}`, "chromium"], name, () => {
    let site, browser, firstBuild;
    const output = () => join(site.root, host.output);
    const build = async () => {
      const { ok, log } = await site.run(...host.build);
      expect(ok, log).toBe(true);
      return log;
    };
    const original = { "size.ts": helper(21), ...units("metres") };
    for (const { file, text } of host.posts) original[file] = text();
    beforeAll(async () => {
      site = siteWith(host.install, { ...host.files, ...original });
      [browser, firstBuild] = await Promise.all([launchChromium(), build()]);
    }, 400_000);
    afterAll(() => browser?.close());

    async function open(origin) {
      const page = await browser.newPage();
      onTestFinished(() => page.close());
      page.setDefaultTimeout(SLOW.timeout);
      const [complaints, requests] = [[], []];
      page.on("console", (message) => {
        const isOwn = !/favicon/.test(message.location().url);
        if (isOwn && ["warning", "error"].includes(message.type())) complaints.push(message.text());
      });
      page.on("pageerror", (error) => complaints.push(error.message));
      page.on("request", (request) => requests.push(request.url()));
      const tooltipOf = async (word) => {
        await page.keyboard.press("Escape");
        await page.mouse.move(0, 0);
        await page.locator("[data-t]").getByText(word, { exact: true }).last().hover();
        await expect.poll(() => page.locator(".tsb-current").allTextContents(), SLOW).toEqual([word]);
        return page.locator(".tsb-tooltip").innerText();
      };
      const outputs = () =>
        page
          .locator(".tsb-output samp")
          .allTextContents()
          .then(String, () => "");
      return { page, complaints, requests, tooltipOf, outputs, visit: (url) => page.goto(`${origin}/base/${url}`) };
    }
    async function openBuilt() {
      const server = await serveFolder(output(), "/base");
      onTestFinished(server.close);
      return open(new URL(server.url).origin);
    }

    test.each(host.posts)("$file gives a reader all that a post does", async ({ url }) => {
      const { page, complaints, tooltipOf, outputs, visit } = await openBuilt();
      await visit(url);
      expect(await outputs()).toContain(`${TEMPLATE_TEXT} 42 metres`);
      expect(await page.locator("li .tsb-block").innerText()).toContain(`const text = '${TEMPLATE_TEXT}';`);
      expect(await page.locator(".tsb-note").allInnerTexts()).toEqual([
        expect.stringContaining(`const text: "${TEMPLATE_TEXT}"`),
        expect.stringContaining("is not assignable"),
      ]);
      expect(await page.locator("pre:not(.tsb-slot *, .vp-code-group *)").allInnerTexts()).toEqual([
        expect.stringContaining("color: red"),
      ]);
      expect(await tooltipOf("text")).toContain("Says {{ x }} {% if %} <Foo>");
      expect(await tooltipOf("size")).toContain("Counted in furlongs.");
      expect(await page.locator("p", { hasText: "Half is" }).innerText()).toBe("Half is 21, or size, in {{ u }} <i>.");
      expect(await page.locator("p [data-t]").allTextContents()).toEqual(["size"]);
      expect(await page.locator(".tsb-added").innerText()).toContain("const tabbed");
      await page.locator(".tsb-tabs, .vp-code-group .tabs").getByText("Shell").click();
      await page.locator("pre", { hasText: "echo tabbed" }).waitFor();
      expect(await page.locator("body").innerText()).not.toMatch(/const tabbed|:::/);
      await tooltipOf("twice");
      await page.getByText("Go to declaration").click();
      expect(await page.locator(".tsb-block").first().locator("[id^=tsb-declaration]").last().innerText()).toBe(
        "twice",
      );
      await page.locator(".tsb-demo").scrollIntoViewIfNeeded();
      await page.frameLocator(".tsb-demo iframe").getByText("Demo of 21").waitFor();
      if (url === host.posts[0].url) {
        const brightness = () =>
          page
            .locator(".tsb-block")
            .first()
            .evaluate((block) => Number(/\d+/.exec(getComputedStyle(block).backgroundColor)));
        expect(await brightness()).toBeGreaterThan(200);
        await page.evaluate(() => document.documentElement.classList.add("dark"));
        await expect.poll(brightness, SLOW).toBeLessThan(60);
        await page.locator(".tsb-edit").first().click();
        await page.locator(".cm-content").first().waitFor();
        await page.locator(".tsb-run").first().click();
        await page.locator(".tsb-status", { hasText: /\S/ }).filter({ hasNotText: "Loading" }).first().waitFor();
      }
      expect(complaints).toEqual([]);
    });

    test("only pages with code load its files, and they work after navigation", async () => {
      const { page, complaints, requests, tooltipOf, visit } = await openBuilt();
      await visit(host.urls.plain);
      await page.waitForLoadState("networkidle");
      expect(await page.locator(".tsb-block, script[src*=tsblog], link[rel=stylesheet][href*=tsblog]").count()).toBe(0);
      if (!host.prefetches) expect(requests.filter((url) => url.includes("/tsblog/"))).toEqual([]);
      await page.evaluate(() => Object.assign(window, { isFirstLoad: true }));
      await page.getByText("To the old page").click();
      expect(await tooltipOf("first")).toContain("const first: number | undefined");
      expect(await tooltipOf("loose")).toContain("const loose: number");
      expect(await page.locator(".tsb-block").first().innerText()).toMatch(/^const depth.*three/s);
      expect(await page.locator("body").innerText()).not.toMatch(/secret|depth: 3/);
      expect(requests.filter((url) => /demo\.js|edit\.js/.test(url))).toEqual([]);
      await page.getByText("To the post").click();
      expect(await tooltipOf("twice")).toContain("const twice: number");
      await page.locator(".tsb-demo").scrollIntoViewIfNeeded();
      await page.frameLocator(".tsb-demo iframe").getByText("Demo of 21").waitFor();
      await page.goBack();
      expect(await tooltipOf("depth")).toContain("const depth: number");
      expect(await page.evaluate(() => "isFirstLoad" in window)).toBe(host.hasRouter);
      expect(complaints).toEqual([]);
    });

    test("a page that does not ask is not run, and tooltips are in no file of the host's", () => {
      const files = listFiles(output());
      expect(files.filter((file) => file.endsWith("ran.txt"))).toEqual([]);
      expect(firstBuild).not.toMatch(/\brun \S*old/);
      expect(existsSync(join(site.root, "ran.txt"))).toBe(false);
      const holders = files.filter((file) => read(output(), file).includes("Counted in furlongs"));
      expect(new Set(holders.map((file) => file.split("/")[0]))).toEqual(new Set(["tsblog"]));
      host.inspect?.(output());
    });

    test("the next build checks only the pages whose helper or package has changed, and an error fails it", async () => {
      site.write({ "size.ts": helper(50), ...units("yards") });
      const log = await build();
      if (!host.hidesLog) expect(checkedIn(log)).toEqual(host.posts.map(({ file }) => file).sort());
      const { outputs, tooltipOf, visit } = await openBuilt();
      for (const { url } of host.posts) {
        await visit(url);
        expect(await outputs()).toContain("100 yards");
      }
      await visit(host.urls.old);
      expect(await tooltipOf("loose")).toContain("const loose: number");
      const [{ file, text }] = host.posts;
      site.write({ [file]: text(WRONG) });
      const failed = await site.run(...host.build);
      expect(failed.log).toContain(`${file}:12:7: error: Type 'number' is not assignable`);
      expect(failed.ok).toBe(false);
    }, 400_000);

    test("the dev server follows a helper and a package, and shows an error until it is mended", async () => {
      site.write(original);
      const server = await site.serve(host.dev, `/base/${host.posts[0].url}`);
      const { page, outputs, tooltipOf, visit } = await open(server.url);
      for (const [index, { file, url, text }] of host.posts.entries()) {
        await expect.poll(() => visit(url).then(outputs, () => ""), SLOW).toContain(index ? "yards" : "42 metres");
        await page.waitForLoadState("networkidle");
        site.write({ "size.ts": helper(30 + index) });
        await expect.poll(outputs, SLOW).toContain(` ${60 + 2 * index} `);
        if (index === 0) {
          await page.waitForLoadState("networkidle");
          site.write(units("yards"));
          await expect.poll(outputs, SLOW).toContain("60 yards");
        }
        const overlay = () =>
          page
            .getByText(`${file}:12:7`)
            .count()
            .catch(() => -1);
        await page.waitForLoadState("networkidle");
        site.write({ [file]: text(WRONG) });
        await expect.poll(overlay, SLOW).toBeGreaterThan(0);
        site.write({ [file]: text("const twice = String(size);") });
        await expect.poll(overlay, SLOW).toBe(0);
        await expect.poll(outputs, SLOW).toContain(` ${30 + index} yards`);
        await expect.poll(() => tooltipOf("twice").catch(() => ""), SLOW).toContain("const twice: string");
      }
    }, 600_000);
  });
}
