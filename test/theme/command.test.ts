// `tsblog theme`, on blogs of earlier releases that their authors have edited.
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { merge } from "../../src/commands/theme/merge.ts";
import { tsblog } from "../support/blog.ts";
import { listFiles, projectRoot, read, scratch, writeFiles } from "../support/files.ts";

const [POST, STYLES, ORIGINS] = ["templates/post.html", "public/style.css", "templates/.origins.json"];
const edit = (root, file, from, to) => {
  expect(read(root, file)).toContain(from);
  writeFiles(root, { [file]: read(root, file).replace(from, to) });
};
const contentsOf = (root) => Object.fromEntries(listFiles(root).map((file) => [file, read(root, file)]));

function blogOf(version) {
  const { files } = JSON.parse(read(projectRoot, `scaffold/themes/${version}.json`));
  const theme = Object.entries(files).map(([file, lines]) => [file.replace("pages/", ""), lines.join("\n")]);
  return scratch({
    ...Object.fromEntries(theme),
    // The record holds only the script's digest.
    ...(files["public/search.js"] && { "public/search.js": read(projectRoot, "public/search.js") }),
    "_config.yml": read(projectRoot, "scaffold/starter/config.yml"),
    "_posts/2020-01-01-a.md": "---\ntitle: A\n---\nText.",
  });
}

test.each(["0.1.1", "0.2.0"])("an untouched blog of %s ends with today's theme, and its pages stay put", (version) => {
  const root = blogOf(version);
  const before = contentsOf(root);
  expect(tsblog(root, "theme").stdout).toMatch(/^templates\/post.html +changed$/m);
  expect(tsblog(root, "theme", "post.html").stdout).toMatch(/^\+.*min read[\s\S]*also takes public\/style.css/m);
  expect(contentsOf(root)).toEqual(before);
  expect(tsblog(root, "theme", "--take")).toMatchObject({ status: 0, stderr: "" });
  for (const file of listFiles(join(projectRoot, "templates")))
    expect(read(root, "templates", file)).toBe(read(projectRoot, "templates", file));
  expect(read(root, "tags.html")).toBe(read(projectRoot, "pages/tags.html"));
  expect(existsSync(join(root, "pages"))).toBe(false);
  expect(tsblog(root, "theme").stdout).toBe("The theme is up to date.\n");
});

test("the edited blog of 0.1 takes one file at a time, and keeps its edits", () => {
  const root = scratch();
  cpSync(join(projectRoot, "test/fixtures/blog-0.1"), root, { recursive: true });
  const header = read(root, "templates/includes/header.html");
  expect(tsblog(root, "theme", POST, "--take")).toMatchObject({ status: 0, stderr: "" });
  expect(read(root, POST)).toContain("min read");
  expect(read(root, STYLES)).toMatch(/^(?=.*\.contents \{)(?=.*\.licence \{)/s);
  expect(read(root, "templates/includes/header.html")).toBe(header);
  expect(tsblog(root, "theme", "--take")).toMatchObject({ status: 0, stderr: "" });
  expect(read(root, "templates/includes/footer.html")).toContain('class="licence"');
});

test("colours, line ends, deleted pages and the author's own files survive", () => {
  const root = blogOf("0.2.0");
  edit(root, STYLES, "#1f5fa8", "teal");
  edit(root, STYLES, "#85b8f5;", "aqua;\n    --weight: 300;");
  edit(root, "templates/default.html", "</head>", '<meta name="mine">\n</head>');
  const own = { "templates/includes/comments.html": "Mine", "index.md": "---\n---\nMine" };
  writeFiles(root, { ...own, [STYLES]: `${read(root, STYLES)}.mine {}\n`.replaceAll("\n", "\r\n") });
  for (const file of ["tags.html", "index.html"]) rmSync(join(root, file));
  expect(tsblog(root, "theme", "--take")).toMatchObject({ status: 0, stderr: "" });
  expect(read(root, STYLES)).toMatch(/--accent: light-dark\(teal, aqua\);\r\n.*--weight: 300.*\.contents.*\.mine/s);
  expect(read(root, STYLES)).not.toMatch(/[^\r]\n/);
  expect(read(root, "templates/default.html")).toMatch(/analytics\.html.*name="mine"/s);
  expect(contentsOf(root)).toMatchObject(own);
  expect(["tags.html", "index.html"].filter((file) => existsSync(join(root, file)))).toEqual([]);
});

test("a conflict leaves the file alone until its copy is settled, and a later edit is not undone", () => {
  const root = blogOf("0.2.0");
  edit(root, POST, 'aria-label="Other posts"', 'aria-label="Weitere"');
  const take = () => tsblog(root, "theme", POST, "--take");
  const copyIn = ({ stderr }) => /\.tsblog\/merge\/\w+\/post\.html/.exec(stderr)[0];
  const settle = (copy) =>
    writeFiles(root, { [copy]: read(root, copy).replace(/^<{7} .*\n(.*\n)[\s\S]*?^>{7} .*\n/gm, "$1") });
  const before = read(root, POST);
  settle(copyIn(take()));
  expect(read(root, POST)).toBe(before);
  edit(root, POST, "<article>", "<!-- later -->\n<article>");
  const second = take();
  expect([second.status, take().status]).toEqual([1, 1]);
  const copy = copyIn(second);
  const marked = read(root, copy);
  writeFiles(root, { [copy]: "{% if broken %}" });
  expect(take().stderr).toContain("Nothing was taken");
  expect(existsSync(join(root, ORIGINS))).toBe(false);
  writeFiles(root, { [copy]: marked.replace(/^<{7} .*\n[\s\S]*?^={7}\n|^>{7} .*\n/gm, "") });
  expect(take().status).toBe(0);
  expect(read(root, POST)).toMatch(/<!-- later -->.*min read/s);
  expect(existsSync(join(root, copy))).toBe(false);
});

test("a file waits for what it needs, until that is kept or renamed", () => {
  const root = blogOf("0.2.0");
  writeFiles(root, { [STYLES]: "body { color: red }\n", "templates/includes/series.html": "Mine" });
  const { status, stderr } = tsblog(root, "theme", POST, "--take");
  expect([status, stderr]).toEqual([1, expect.stringMatching(/style\.css.*same lines.*series\.html.*Rename yours/s)]);
  expect(tsblog(root, "theme", STYLES, "--keep").status).toBe(0);
  rmSync(join(root, "templates/includes/series.html"));
  expect(tsblog(root, "theme", "--take").status).toBe(0);
  expect(read(root, STYLES)).toBe("body { color: red }\n");
});

test("a new blog records its theme, so a later one can be merged with it", () => {
  const root = scratch();
  tsblog(root, "init");
  edit(root, POST, "<article>", '<article class="mine">');
  expect(tsblog(root, "theme").stdout).toBe("The theme is up to date.\n");
  // As if the blog had started from a theme with other words.
  for (const file of [POST, ORIGINS]) writeFiles(root, { [file]: read(root, file).replaceAll("min read", "minutes") });
  expect(tsblog(root, "init").stdout).toContain("There is a newer theme");
  expect(tsblog(root, "theme", POST, "--take").stdout).toBe(`merged ${POST}\n`);
  expect(read(root, POST)).toMatch(/class="mine".*min read/s);
  writeFiles(root, { [ORIGINS]: "<<<<<<<" });
  expect(tsblog(root, "theme")).toMatchObject({ status: 1, stderr: expect.stringContaining("Restore it from git") });
});

test("wrong use is explained", () => {
  expect(tsblog(scratch({ "_config.yml": "theme: minima" }), "theme").stderr).toContain("does not use tsblog's theme");
  const { status, stderr } = tsblog(blogOf("0.1.1"), "theme", "templates/pots.html");
  expect([status, stderr]).toEqual([2, expect.stringContaining(`Did you mean ${POST}?`)]);
});

test("a merge is git's wherever git has no conflict, and never drops a line that a side added", () => {
  const changes = fc.array(fc.constantFrom(..."kkkkkkkdir"), { minLength: 10, maxLength: 10 });
  const textOf = (kinds, side) =>
    kinds.map((kind, at) => ({ k: `${at}\n`, d: "", i: `${side}${at}\n${at}\n`, r: `${side}${at}\n` })[kind]).join("");
  const folder = scratch();
  const property = fc.property(changes, changes, (mine, theirs) => {
    const [before, yours, newer] = [textOf([..."kkkkkkkkkk"]), textOf(mine, "y"), textOf(theirs, "n")];
    writeFiles(folder, { before, yours, newer });
    const git = spawnSync("git", ["merge-file", "-p", "yours", "before", "newer"], { cwd: folder, encoding: "utf8" });
    const merged = merge(before, yours, newer);
    if (git.status === 0) expect(merged).toEqual({ text: git.stdout, conflicts: 0 });
    expect(merged.text.split("\n")).toEqual(expect.arrayContaining((yours + newer).match(/[yn]\d/g) ?? []));
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});
