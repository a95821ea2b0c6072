// The fixture is a blog as format 1 wrote it. It must never be generated again.
import { appendFileSync, cpSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { tsblog } from "../support/blog.ts";
import { listFiles, projectRoot, read, scratch } from "../support/files.ts";
import { serveFolder } from "../support/static-server.ts";
import { describeWith, launchChromium } from "../support/tools.ts";

const fixture = join(projectRoot, "test/fixtures/format-1");
const FROZEN = "_posts/2026-01-06-frozen.html";

function oldBlog() {
  const root = scratch();
  cpSync(fixture, root, { recursive: true });
  return root;
}

test("its posts are known as ours: replaced when stale, kept when frozen, removed with their source", () => {
  const root = oldBlog();
  appendFileSync(join(root, "code/sizes.ts"), "export const two = 2;\n");
  expect(tsblog(root, "build")).toEqual({
    status: 0,
    stderr: "",
    stdout: "wrote _posts/2026-01-05-kept.html\n1 post written, 1 up to date.\n",
  });
  expect(read(root, FROZEN)).toBe(read(fixture, FROZEN));
  rmSync(join(root, "code/2026-01-06-frozen.ts"));
  tsblog(root, "build");
  expect(listFiles(join(root, "_posts"))).toEqual(["2026-01-05-kept.html"]);
});

describeWith(["chromium"], "a frozen post with today's script and stylesheet", () => {
  test("has its tooltips, docs, links and expansion", async () => {
    const root = oldBlog();
    tsblog(root, "build", "--site", "_site");
    const server = await serveFolder(join(root, "_site"));
    const browser = await launchChromium();
    const page = await browser.newPage();
    await page.goto(`${server.url}/2026/01/06/frozen.html`);
    const tooltip = page.getByRole("tooltip");
    await page.getByText("unit", { exact: true }).last().hover();
    expect(await tooltip.textContent()).toContain("The smallest size.");
    await page.keyboard.press("Escape");
    await page.locator("code").getByText("Box", { exact: true }).last().hover();
    await tooltip.getByRole("button", { name: "Expand" }).click();
    expect(await tooltip.textContent()).toMatch(/^interface Box \{\s+width: \w+;\s+\}CollapseGo to declaration$/);
    await browser.close();
    server.close();
  });
});
