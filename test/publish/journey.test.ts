// From an empty folder to a page in a browser, by way of a remote and real Jekyll.
import { expect, onTestFinished, test } from "vitest";
import { tsblog } from "../support/blog.ts";
import { listFiles, scratch } from "../support/files.ts";
import { serveFolder } from "../support/static-server.ts";
import { describeWith, jekyllBuild, launchChromium } from "../support/tools.ts";
import { bareRemote, clone, git } from "./support.ts";

describeWith(["jekyll", "chromium"], "init, new and publish", () => {
  test("give a project site whose post has its title and its tooltips", async () => {
    const [root, remote, served] = [scratch(), bareRemote(), scratch()];
    const title = 'TS: "why" & {{how}} #1';
    expect(tsblog(root, "init").status).toBe(0);
    expect(tsblog(root, "new", title).status).toBe(0);
    git(root, "remote", "add", "origin", "https://github.com/owner/notes.git");
    git(root, "remote", "set-url", "--push", "origin", remote);
    const { status, stdout, stderr } = tsblog(root, "publish");
    expect([status, stderr]).toEqual([0, ""]);

    const copy = clone(remote);
    expect(tsblog(copy, "check")).toMatchObject({ status: 0, stderr: "" });
    jekyllBuild(copy, served, "--baseurl", "/notes");
    expect(listFiles(served).filter((file) => /\.(?:ts|tgz|json|ya?ml)$|templates/.test(file))).toEqual([
      "search.json",
    ]);

    const server = await serveFolder(served, "/notes");
    const browser = await launchChromium();
    onTestFinished(() => browser.close().then(() => server.close()));
    const page = await browser.newPage();
    const [, path] = /https:\/\/owner\.github\.io\/notes(\S+ts-why-how-1\/)/.exec(stdout);
    await page.goto(server.url + path);
    expect(await page.textContent("h1")).toBe(title);
    await page.locator("[data-t]", { hasText: "answer" }).hover();
    expect(await page.getByRole("tooltip").textContent()).toContain("const answer: number");
  });
});
