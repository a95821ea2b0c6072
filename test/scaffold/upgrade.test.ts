// The fixture blog-0.1 was made and built by tsblog 0.1.1, then given edits to its theme and workflow. Never regenerate it.
import { execFileSync } from "node:child_process";
import { appendFileSync, cpSync, existsSync, mkdirSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { bareRemote, clone, commitAll, git, snapshot } from "../publish/support.ts";
import { inspectPost, tsblog } from "../support/blog.ts";
import { listFiles, projectRoot, read, scratch, writeFiles } from "../support/files.ts";
import { describeWith, jekyllBuild } from "../support/tools.ts";

const WORKFLOW = ".github/workflows/pages.yml";
const HEADER = "templates/includes/header.html";
const { version } = JSON.parse(read(projectRoot, "package.json"));

function oldBlog(files = {}) {
  const root = scratch();
  cpSync(join(projectRoot, "test/fixtures/blog-0.1"), root, { recursive: true });
  writeFiles(root, { ".tsblog/tsblog-0.1.1.tgz": "The old release, which is too large for a fixture.", ...files });
  git(root, "init", "--initial-branch=main");
  commitAll(root);
  return root;
}

/** Does what `npm install --save-dev` does with a tarball, but takes its dependencies from the checkout. */
function install(root, tarball) {
  const folder = join(root, "node_modules/tsblog");
  mkdirSync(folder, { recursive: true });
  execFileSync("tar", ["-xzf", tarball, "--strip-components=1", "-C", folder], { cwd: root });
  symlinkSync(join(projectRoot, "node_modules"), join(folder, "node_modules"), "junction");
  writeFiles(root, { "package.json": read(root, "package.json").replace(/file:[^"]+/, `file:${tarball}`) });
  return (...args) =>
    execFileSync(process.execPath, [join(folder, "dist/cli.js"), ...args], {
      cwd: root,
      encoding: "utf8",
      stdio: "pipe",
    });
}

describeWith(["jekyll"], "a blog of tsblog 0.1", () => {
  test("upgrades by the documented steps, gains search, and loses nothing", () => {
    const [root, remote, siteBefore, siteAfter] = [oldBlog(), bareRemote(), scratch(), scratch()];
    git(root, "remote", "add", "origin", remote);
    jekyllBuild(root, siteBefore);

    rmSync(join(root, ".tsblog/tsblog-0.1.1.tgz"));
    const { stdout } = tsblog(root, "init");
    const [, tarball] = /^ {2}npm install --save-dev \.\/(.*)$/m.exec(stdout);
    expect(tarball).toBe(`.tsblog/tsblog-${version}.tgz`);
    const installed = install(root, tarball);
    installed("publish");

    const rewritten = git(root, "diff", "--name-only", "--no-renames", "--diff-filter=a", "HEAD~").split("\n");
    const mayChange = /^(?:\.tsblog\/|package\.json$|public\/tsblog\/|_posts\/2026-01-06-prices\.html$)/;
    expect(rewritten.filter((file) => !mayChange.test(file))).toEqual([]);
    const published = clone(remote);
    expect(tsblog(published, "check")).toMatchObject({ status: 0, stderr: "" });
    jekyllBuild(published, siteAfter);
    const added = listFiles(siteAfter).filter(
      (file) => !file.startsWith("public/tsblog/") && !existsSync(join(siteBefore, file)),
    );
    expect(added).toEqual(["public/search.css", "public/search.js", "search.json", "search/index.html"]);
    expect(listFiles(siteAfter)).toEqual(expect.arrayContaining(listFiles(siteBefore)));
    // Its data now adds up to 107, so this shows that the frozen post was not run again.
    expect(read(siteAfter, "2026/01/05/rainfall/index.html")).not.toContain("107");
    const prices = inspectPost(read(siteAfter, "prices/index.html"));
    expect(prices.outputs).toEqual([expect.stringContaining("Together: 25")]);
    expect(prices.text).toContain("costs $5 and a barrel $20");
    expect(prices.texts(".licence")).toEqual(["These notes may be shared."]);
    expect(prices.texts("nav a")).toContain("Search");
    for (const words of ["Written without tsblog", "This post is frozen"])
      expect(read(siteAfter, "search.json")).toContain(words);

    // The two edits that `init` leaves to the author.
    appendFileSync(
      join(root, HEADER),
      /add `(\{% include .* %\})` at the end of templates\/includes\/header/.exec(stdout)[1],
    );
    expect(stdout).toContain(`${WORKFLOW} is from an older tsblog. Delete it and run \`npx tsblog init\``);
    rmSync(join(root, WORKFLOW));
    expect(installed("init")).not.toMatch(/older tsblog|jump to the search/);
    expect(read(root, WORKFLOW)).toContain("lfs: true");
    expect(tsblog(root, "publish")).toMatchObject({ status: 0, stderr: "" });

    // An installed copy also has every file that a new blog needs.
    expect(installed("init", scratch())).toContain("created pages/zz-search.json");
  });
});

test.each([
  { "search.md": "Mine" },
  { "search.html": "Mine" },
  { "search/index.html": "Mine" },
  { "find.md": "---\npermalink: /search/\n---\n" },
  { "_config.yml": "theme: minima\n" },
])("a blog with %j gets no search of ours", (files) => {
  const root = oldBlog(files);
  const before = snapshot(root);
  expect(tsblog(root, "init").stdout).not.toContain("search");
  expect(snapshot(root)).toMatchObject(before);
});

test("an author who rewrote the header is told how to link the search", () => {
  const { stdout } = tsblog(oldBlog({ [HEADER]: "<header>Mine</header>" }), "init");
  expect(stdout).toContain("created search.html");
  expect(stdout).toContain(`add \`<a href="{{ '/search/' | relative_url }}">Search</a>\` to ${HEADER}`);
});

test("a blog with its pages at the root gets no second copy in pages/", () => {
  const root = oldBlog();
  tsblog(root, "init");
  const before = listFiles(root);
  expect(tsblog(root, "init").stdout).not.toContain("created");
  // Without its configuration the folder counts as a new blog.
  rmSync(join(root, "_config.yml"));
  expect(tsblog(root, "init").stdout).toContain("created _config.yml");
  expect(listFiles(root)).toEqual(expect.arrayContaining(before));
  expect(existsSync(join(root, "pages"))).toBe(false);
});

test("a blog with its pages in pages/ gets no second copy at the root", () => {
  const root = scratch();
  tsblog(root, "init");
  expect(tsblog(root, "init").stdout).not.toContain("created");
  for (const file of ["pages/search.html", "pages/zz-search.json", "public/search.js", "public/search.css"])
    rmSync(join(root, file));
  expect(tsblog(root, "init").stdout).toContain("created pages/search.html");
});
