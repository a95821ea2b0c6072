// Each guide, followed as it is printed. test/scaffold/install.test.ts tries the real npm.
import { renameSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { siteWith } from "../hosts/site.ts";
import { startEditor } from "../language-server/client.ts";
import { clone, commitAll, followExcludeAdvice, git } from "../publish/support.ts";
import { inspectPost, tsblog } from "../support/blog.ts";
import { listFiles, read, writeFiles } from "../support/files.ts";
import { describeWith, HOST_NODE } from "../support/tools.ts";
import { reader, stepsOf } from "./follow.ts";

const PATIENCE = 400_000;

/** The site that GitHub would make of the last push. */
function publishedBy({ remote }) {
  const copy = clone(remote);
  expect(tsblog(copy, "build", "--site", "_site").stdout).toContain("0 posts written");
  const files = listFiles(join(copy, "_site"));
  const page = (slug) =>
    read(
      copy,
      "_site",
      files.find((file) => file.includes(slug) && file.endsWith(".html")),
    );
  return { files, page };
}

async function readerWithBlog() {
  const you = reader();
  await you.follow(stepsOf("first-post.md").slice(0, 1));
  return you;
}

test("a first post", { timeout: PATIENCE }, async () => {
  const you = reader();
  await you.follow(stepsOf("first-post.md"));
  expect(you.printed["npx tsblog serve"]).toContain("Adding things up");
  expect(you.printed["npx tsblog publish"]).toMatch(/https:\/\/owner\.github\.io\/my-blog\/\S+\/adding-things-up\//i);
  const post = inspectPost(publishedBy(you).page("adding-things-up"));
  expect(post.outputs).toEqual(["20"]);
  expect(post.notes).toEqual([expect.stringContaining("const add: (a: number, b: number) => number")]);
});

describeWith(["host:astro-7"], "in Astro", () => {
  test("adding tsblog to a site", { timeout: PATIENCE }, async () => {
    const you = reader();
    renameSync(siteWith("astro-7", {}).root, join(you.home, "my-site"));
    you.provide("node", `'${HOST_NODE}'`);
    await you.follow(stepsOf("plugin.md"));
    const page = inspectPost(read(you.folder, "dist/prices/index.html"));
    expect(page.texts("samp")).toEqual([" 19.5"]);
    expect(page.notes).toEqual([expect.stringContaining("const total: number")]);
  });
});

test("moving from Jekyll and Twoslash", { timeout: PATIENCE }, async () => {
  const you = reader();
  const [install, option, oldPost, ...rest] = stepsOf("moving.md");
  const blog = join(you.home, "my-blog");
  writeFiles(blog, {
    "_config.yml": "title: Old\ntheme: null\n",
    "_layouts/post.html": "<h1>My layout</h1>{{ content }}",
    "_posts/2024-01-01-stays.md": "---\nlayout: post\n---\nAs it was.",
    "_posts/2024-03-01-narrowing.md": oldPost.text,
    "index.html": "---\n---\n{% for post in site.posts %}{{ post.url }} {% endfor %}",
  });
  git(blog, "init", "--initial-branch=main");
  commitAll(blog);
  git(blog, "remote", "add", "origin", "git@github.com:OWNER/my-blog.git");

  await you.follow([install]);
  const advice = you.printed["node dist/cli.js init ../my-blog"];
  writeFiles(blog, { "_config.yml": `${followExcludeAdvice(read(blog, "_config.yml"), advice).trimEnd()}\n` });
  await you.follow([option, ...rest]);
  expect(you.printed["npx tsblog serve"]).toContain("/2024/03/01/narrowing.html /2024/01/01/stays.html");
  const { files, page } = publishedBy(you);
  expect(files.filter((file) => /^code|\.json$|\.tgz$/.test(file))).toEqual([]);
  expect(page("narrowing")).toContain("My layout");
  expect(inspectPost(page("narrowing")).notes).toEqual([expect.stringContaining("const id: string")]);
});

describeWith(["code-server"], "in VS Code", () => {
  test("setting up the editor", { timeout: PATIENCE }, async () => {
    const you = await readerWithBlog();
    const data = join(you.home, "vscode");
    const settings = `XDG_CONFIG_HOME='${data}' XDG_DATA_HOME='${data}' EXTENSIONS_GALLERY={}`;
    you.provide("code", `env ${settings} code-server`);
    const [install, start, post, error] = stepsOf("editor.md");
    await you.follow([install, start]);
    expect(await you.run("code --list-extensions")).toMatch(/\.tsblog$/m);

    const editor = await startEditor(you.folder);
    onTestFinished(editor.quit);
    const typed = editor.type(you.write(post), post.text.replace("heigth", "he‸igth"));
    expect((await typed.diagnostics()).map(({ message }) => message)).toEqual([
      expect.stringContaining(error.text.trim()),
    ]);
    expect(Object.values(await typed.fixes())).toContain(post.text.replace("heigth", "height"));
  });
});

test("keeping old posts true", { timeout: PATIENCE }, async () => {
  const you = await readerWithBlog();
  const [oldPost, ...rest] = stepsOf("upgrades.md");
  you.write(oldPost);
  await you.run("npm install zod@3 && git remote add origin git@github.com:OWNER/my-blog.git && npx tsblog publish");
  await you.follow(rest);
  const page = publishedBy(you).page("errors");
  expect(inspectPost(page).outputs).toEqual(["Required"]);
  expect(page).toContain("Zod 3.25");
});
