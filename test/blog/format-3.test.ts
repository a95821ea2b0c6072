// The fixture is a blog as format 3 wrote it, without public/tsblog/. It must never be generated again.
import { cpSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { inspectPost, tsblog } from "../support/blog.ts";
import { projectRoot, read, scratch, writeFiles } from "../support/files.ts";
import { serveFolder } from "../support/static-server.ts";
import { describeWith, launchChromium } from "../support/tools.ts";

const fixture = join(projectRoot, "test/fixtures/format-3");
const [SOURCE, FROZEN] = ["code/2026-01-06-frozen.md", "_posts/2026-01-06-frozen.html"];

function oldBlog() {
  const root = scratch();
  cpSync(fixture, root, { recursive: true });
  return root;
}

test("a frozen post is kept, and its memo keeps its results through a change of prose", () => {
  const root = oldBlog();
  expect(tsblog(root, "build", "--force")).toMatchObject({ status: 0, stderr: "" });
  expect(read(root, FROZEN)).toBe(read(fixture, FROZEN));
  writeFiles(root, { [SOURCE]: read(root, SOURCE).replace("A post with", "Here is a post with") });
  expect(tsblog(root, "build")).toMatchObject({ status: 0, stderr: "" });
  const [before, after] = [fixture, root].map((blog) => inspectPost(read(blog, FROZEN)));
  expect(after.text).toContain("Here is a post with");
  expect([after.texts(".tsb-value"), after.names]).toEqual([before.texts(".tsb-value"), before.names]);
});

describeWith(["chromium"], "a frozen post that explains, with today's scripts", () => {
  test("has its tooltips, folds, tabs and comparison", async () => {
    const root = oldBlog();
    tsblog(root, "build", "--site", "_site");
    const server = await serveFolder(join(root, "_site"));
    const browser = await launchChromium();
    const page = await browser.newPage();
    await page.goto(`${server.url}/2026/01/06/frozen.html`);
    await page.locator(".tsb-inline").hover();
    expect(await page.getByRole("tooltip").textContent()).toContain("The smallest size.");
    await page.keyboard.press("Escape");
    await page.getByRole("button", { name: "Show 2 more lines" }).click();
    await page.getByRole("tab", { name: "pnpm" }).click();
    const shown = (await page.locator("pre:visible").allTextContents()).filter((text) => /npm|first:/.test(text));
    expect(shown).toEqual(["pnpm test", "const first: number", "const first: number | undefined"]);
    await browser.close();
    server.close();
  });
});
