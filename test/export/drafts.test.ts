import { execFileSync } from "node:child_process";
import { renameSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { markdownHeader, tsblog } from "../support/blog.ts";
import { read, scratch, writeFiles } from "../support/files.ts";

const blog = () =>
  scratch({
    "_config.yml": "theme: null\nbaseurl: /b\nexclude: [code/, private/]\n",
    "_layouts/post.html": "{{ content }}",
    "code/_drafts/an idée.md": `${markdownHeader()}Secret.\n`,
    "code/2026-01-05-held.md": `${markdownHeader("published: false\n")}Secret.\n`,
    "code/2026-01-06-out.md": `${markdownHeader()}Public.\n`,
  });
const DRAFT = "code/_drafts/an idée.md";
const warnedFiles = ({ stderr }) => stderr.match(/^.+(?=: warning: This is an export of the draft)/gm)?.sort() ?? [];

test("export says when its file would be published, and warns if it is a draft's", () => {
  const root = blog();
  const run = (...args) => tsblog(root, "export", ...args, "--to", "html");
  expect(run("code/2026-01-06-out.md")).toMatchObject({
    stdout: expect.stringContaining("published at /b/2026-01-06-out.html"),
    stderr: "",
  });
  expect(run(DRAFT)).toMatchObject({ status: 0, stderr: expect.stringContaining("published at /b/an") });
  expect(run(DRAFT, "-o", "private/")).toEqual({ status: 0, stdout: "wrote private/an idée.html\n", stderr: "" });
  expect(run(DRAFT, "-o", join(scratch(), "a.html")).stderr).toBe("");
});

test("check warns of an exported draft in each format and under any name, until it is ignored or published", () => {
  const root = blog();
  const outputs = { latex: "a.tex", markdown: "b.md", notebook: "c.ipynb", slides: "talks/d.html" };
  for (const [to, file] of Object.entries(outputs)) tsblog(root, "export", DRAFT, "--to", to, "-o", file);
  tsblog(root, "export", "code/2026-01-05-held.md", "--to", "html", "-o", "e.html");
  tsblog(root, "export", "code/2026-01-06-out.md", "--to", "html");
  expect(JSON.parse(read(root, "c.ipynb")).nbformat).toBe(4);
  // As an older tsblog wrote it, with no mark.
  writeFiles(root, { "an idée.html": read(root, "2026-01-06-out.html"), "an idée.tex": "The author's own." });
  tsblog(root, "build");
  expect(warnedFiles(tsblog(root, "check"))).toEqual([
    "a.tex",
    "an idée.html",
    "b.md",
    "c.ipynb",
    "e.html",
    "talks/d.html",
  ]);

  renameSync(join(root, DRAFT), join(root, "code/2026-01-07-an idée.md"));
  tsblog(root, "build");
  expect(warnedFiles(tsblog(root, "check"))).toEqual(["e.html"]);
  execFileSync("git", ["init", "-q"], { cwd: root });
  writeFiles(root, { ".gitignore": "e.html\n" });
  expect(warnedFiles(tsblog(root, "check"))).toEqual([]);
});
