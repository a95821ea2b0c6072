// `init` in an empty folder, in a busy one, and in a Jekyll site.
import { execFileSync } from "node:child_process";
import { appendFileSync, cpSync, existsSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { load } from "js-yaml";
import { expect, test } from "vitest";
import { git, post, repository, snapshot } from "../publish/support.ts";
import { inspectPost, tsblog } from "../support/blog.ts";
import { listFiles, projectRoot, read, scratch } from "../support/files.ts";
import { describeWith, jekyllBuild } from "../support/tools.ts";

const WORKFLOW = ".github/workflows/pages.yml";

test("a new blog builds at once, with no warning, and a second run changes nothing", () => {
  const name = "true & #1 é";
  const parent = scratch();
  const root = join(parent, name);
  expect(tsblog(parent, "init", name).stdout).toMatch(
    /Next:\n {2}cd .true & #1 é.\n {2}npm install\n {2}npx tsblog serve\n$/,
  );
  expect(load(read(root, "_config.yml")).title).toBe(name);
  expect(load(read(root, "_config.yml")).tsblog).toEqual({ cards: true, math: "dollars" });
  expect(git(root, "symbolic-ref", "--short", "HEAD")).toBe("main");
  expect(tsblog(root, "build", "--site", "_site")).toMatchObject({ status: 0, stderr: "" });
  const posts = listFiles(join(root, "_posts"));
  expect(posts).toEqual([expect.stringMatching(/-hello\.html$/)]);
  expect(inspectPost(read(root, "_posts", posts[0])).outputs[0]).toContain("Mars: 2");
  expect(read(root, "_site/index.html")).toContain("Hello, types");

  const before = snapshot(root);
  const { stdout } = tsblog(root, "init");
  expect(stdout).toContain("Nothing was missing");
  expect(stdout).not.toContain("Add ");
  expect(snapshot(root)).toEqual(before);
});

test("Prettier is kept away from every source, generated file and Liquid template", () => {
  const root = scratch();
  tsblog(root, "init");
  tsblog(root, "build");
  // Prettier reads its ignore file by git's rules.
  const formatted = git(root, "ls-files", "--others", "--exclude-from=.prettierignore").split("\n");
  expect(formatted).toContain("package.json");
  const isFragile = (file) =>
    /^(?:code|_posts|public\/tsblog|\.tsblog)\//.test(file) || read(root, file).includes("{%");
  expect(formatted.filter(isFragile)).toEqual([]);
});

test("the workflow deploys only after the check, and only that job may deploy", () => {
  const root = scratch();
  tsblog(root, "init");
  const { permissions, jobs } = load(read(root, WORKFLOW));
  expect(jobs.check.steps.at(-1).run).toMatch(/tsblog check$/);
  expect({ ...permissions, ...jobs.check.permissions }).toEqual({ contents: "read" });
  expect(jobs.check.steps[1].with["package-manager-cache"]).toBe(false);
  expect(jobs.check.steps[1].with["node-version"]).toBe(Number.parseInt(process.versions.node, 10));
  expect(jobs.deploy).toMatchObject({ needs: "check", permissions: { pages: "write", "id-token": "write" } });
});

test.each([
  ["git+ssh://git@github.com/owner/tsblog.git#0a1b", "git+https://github.com/owner/tsblog.git#0a1b"],
  ["https://example.com/tsblog.tgz", "https://example.com/tsblog.tgz"],
  ["git+https://user:secret@example.com/tsblog.git", "file:.tsblog/"],
  ["git+file:///srv/tsblog#0a1b", "file:.tsblog/"],
])("where npm took tsblog from %s, the blog depends on %s", (resolved, expected) => {
  const lock = JSON.stringify({ packages: { "node_modules/tsblog": { resolved } } });
  const [tools, root] = [scratch({ "node_modules/.package-lock.json": lock }), scratch()];
  const installed = join(tools, "node_modules/tsblog");
  for (const path of ["package.json", ...JSON.parse(read(projectRoot, "package.json")).files])
    cpSync(join(projectRoot, path), join(installed, path), { recursive: true });
  symlinkSync(join(projectRoot, "node_modules"), join(installed, "node_modules"), "junction");
  execFileSync(process.execPath, [join(installed, "dist/cli.js"), "init", root]);
  expect(JSON.parse(read(root, "package.json")).devDependencies.tsblog).toContain(expected);
  expect(existsSync(join(root, ".tsblog"))).toBe(expected.startsWith("file:"));
});

test("files that are there stay, and the author hears what they lack", () => {
  const files = { "index.md": "Mine", "package.json": "{}", ".gitignore": "*.log\n", "code/helper.ts": "" };
  const root = scratch(files);
  const { stdout } = tsblog(root, "init");
  expect(snapshot(root)).toMatchObject(files);
  expect(listFiles(root).filter((file) => /^(?:index|code)/.test(file))).toEqual(["code/helper.ts", "index.md"]);
  expect(stdout).toContain("Add the line `node_modules` to .gitignore.");
  expect(stdout).toMatch(/npm install --save-dev \.\/\.tsblog\/tsblog-.*\.tgz/);
});

test("inside a larger repository it makes no second one, and no workflow that GitHub would not read", () => {
  const { root } = repository();
  expect(tsblog(root, "init", "blog").stdout).toContain("larger repository");
  expect([".git", ".github", "_config.yml"].filter((name) => existsSync(join(root, "blog", name)))).toEqual([
    "_config.yml",
  ]);
});

test("a site that deploys itself gets no second workflow, and only the exclude lines that it lacks", () => {
  const root = scratch({
    "_config.yml": "exclude: [node_modules, '*.json', vendor, public]\n",
    ".github/workflows/site.yml": "run: jekyll build",
  });
  const { stdout } = tsblog(root, "init");
  expect(stdout).toContain('exclude:\n  - node_modules\n  - "*.json"\n  - vendor\n  - public\n  - code/\n\n');
  expect(stdout).toContain("Take public/ out of `exclude`");
  expect(existsSync(join(root, WORKFLOW))).toBe(false);
});

test("a file in the way is named", () => {
  const root = scratch({ file: "", templates: "" });
  expect(tsblog(root, "init", "file")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("cannot be the blog's folder"),
  });
  expect(tsblog(root, "init")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("a file stands where its folder should be"),
  });
});

describeWith(["jekyll"], "in an existing Jekyll site", () => {
  test("nothing changes, and with the printed lines Jekyll gives the same pages", () => {
    const files = {
      "_config.yml": "permalink: /:title/\n",
      "_layouts/post.html": "<main>{{ content }}</main>",
      "_posts/2020-01-01-old.md": post("Old\nlayout: post"),
      "index.html": "---\n---\n{% for post in site.posts %}{{ post.url }}{% endfor %}",
    };
    const [root, before, after] = [scratch(files), scratch(), scratch()];
    jekyllBuild(root, before);
    const { stdout } = tsblog(root, "init");
    expect(snapshot(root)).toMatchObject(files);
    appendFileSync(join(root, "_config.yml"), /^exclude:\n(?: {2}- .*\n)+/m.exec(stdout)[0]);
    expect(tsblog(root, "build")).toMatchObject({ status: 0, stderr: "" });
    jekyllBuild(root, after);
    expect(Object.entries(snapshot(after)).filter(([file]) => !file.startsWith("public/tsblog/"))).toEqual(
      Object.entries(snapshot(before)),
    );
  });
});
