// The fixture is a blog as format 2 wrote it, without public/tsblog/. It must never be generated again.
import { cpSync, existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { tsblog } from "../support/blog.ts";
import { listFiles, projectRoot, read, scratch } from "../support/files.ts";
import { serveFolder } from "../support/static-server.ts";
import { describeWith, launchChromium } from "../support/tools.ts";

const fixture = join(projectRoot, "test/fixtures/format-2");
const FROZEN = "_posts/2026-01-06-frozen.html";

function oldBlog() {
  const root = scratch();
  cpSync(fixture, root, { recursive: true });
  return root;
}

test("a frozen post is kept with its files, which go when its source does", () => {
  const root = oldBlog();
  expect(tsblog(root, "build", "--force")).toMatchObject({ status: 0, stderr: "" });
  expect(read(root, FROZEN)).toBe(read(fixture, FROZEN));
  expect(listFiles(join(root, "public/generated"))).toEqual(listFiles(join(fixture, "public/generated")));
  rmSync(join(root, "code/2026-01-06-frozen"), { recursive: true });
  tsblog(root, "build");
  expect(listFiles(join(root, "_posts"))).toEqual(["2026-01-05-kept.html"]);
  expect(existsSync(join(root, "public/generated/2026-01-06-frozen"))).toBe(false);
});

describeWith(["chromium"], "a frozen live post with today's scripts", () => {
  test("has its link, image, tooltips, demo and editor", async () => {
    const root = oldBlog();
    tsblog(root, "build", "--site", "_site");
    const server = await serveFolder(join(root, "_site"));
    const browser = await launchChromium();
    const page = await browser.newPage();
    const eventually = (look) => expect.poll(look, { timeout: 60_000 });
    await page.goto(`${server.url}/2026/01/06/frozen.html`);
    expect(await page.getByRole("link", { name: "the first post" }).getAttribute("href")).toBe("/2026/01/05/kept.html");
    await eventually(() => page.getByAltText("a box").evaluate((image) => image.naturalWidth)).toBe(20);
    await page.getByText("unit", { exact: true }).first().hover();
    expect(await page.getByRole("tooltip").textContent()).toContain("The smallest size.");
    await eventually(() => page.frameLocator(".tsb-demo iframe").locator("body").textContent()).toContain(
      "A demo of 2",
    );
    await page.getByRole("button", { name: "Edit" }).first().click();
    await eventually(() => page.locator(".tsb-status").first().textContent()).toBe("No errors");
    await browser.close();
    server.close();
  });
});
