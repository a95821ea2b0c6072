// One block under several compiler options, and under several compilers.
import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { article, buildPosts, header, inspectPost, tsblog } from "../support/blog.ts";
import { projectRoot, read, scratch } from "../support/files.ts";

const INDEXED = "/*** compare: noUncheckedIndexedAccess = false, true ***/\n";
const FIELDS = "class A { x = 1; }\nclass B extends A { x!: number; }";

const blog = buildPosts({
  "types.md": article(
    "const names = ['a'];\nconst early: string = names[0];",
    `${INDEXED}const first = names[0];\n//    ^?\nfirst.length;`,
  ),
  script: `${header()}const names = ["a"];\n\n${INDEXED}const first = names[0];\n//    ^?\n`,
  "output.md": article(
    "/*** compare: useDefineForClassFields = false, true ***/\nclass A { x?: number; }\nconsole.log(Object.keys(new A()));\n/*** include-output ***/\n/*** include-emit ***/",
  ),
  "same.md": article(`${INDEXED}const n = 1;\n//    ^?`),
  "unknown.md": article(`/*** compare: strikt = false, true ***/\n${FIELDS}`),
  "one.md": article("/*** compare: strict = true ***/\nconst n = 1;"),
  "missing.md": article("/*** compare: typescript = 5.4, 7 ***/\nconst n = 1;"),
});

const panels = (post) => post.texts(".tsb-compare .tsb-tab").map((text) => text.replace(/\s+/g, " ").trim());

test("shows the block once, with its pinned types and errors for each setting", () => {
  const post = blog.post("types.md");
  expect(post.code.filter((code) => code.includes("names[0];\n"))).toHaveLength(1);
  const [off, on] = panels(post);
  expect(off).toMatch(/false.*const first: string ?No errors/);
  expect(on).toMatch(/true.*const first: string \| undefined.*'first' is possibly 'undefined'/);
  expect(on).not.toContain("not assignable");
  expect(panels(blog.post("script"))[1]).toContain("string | undefined");
});

test("runs and emits the block under each setting", () => {
  const [off, on] = panels(blog.post("output.md"));
  expect(off).toMatch(/\[\].*class A \{ \}/);
  expect(on).toMatch(/\[ 'x' \].*class A \{ x; \}/);
});

test("warns where the settings do not differ, and refuses what is no comparison", () => {
  expect(blog.about("same.md")).toContain("warning: This block gives the same under each setting");
  expect(blog.about("unknown.md")).toMatch(/md:9:\d+: error: .*strikt/);
  expect(blog.about("one.md")).toContain("error:");
  expect(blog.about("missing.md")).toMatch(/error: .*npm install .*@npm:typescript@5\.4/s);
});

test("asks a compiler that the blog has installed under an alias", () => {
  const code = "type Head<S> = S extends `${infer C}${string}` ? C : never;\ntype H = Head<'😀!'>;\n//   ^?";
  const root = scratch({
    "package.json": JSON.stringify({ devDependencies: { ts6: "npm:typescript@6" } }),
    "code/2026-01-05-a.md": article(`/*** compare: typescript = 6, 7 ***/\n${code}\nconst n: string = 1;`),
  });
  mkdirSync(join(root, "node_modules"), { recursive: true });
  symlinkSync(join(projectRoot, "node_modules/typescript6"), join(root, "node_modules/ts6"));
  const { status, stderr } = tsblog(root, "build");
  expect([status, stderr]).toEqual([0, ""]);
  const [old, today] = panels(inspectPost(read(root, "_posts/2026-01-05-a.html")));
  expect(old).toMatch(/6.*type H = "\uFFFD".*not assignable/i);
  expect(today).toMatch(/7.*type H = "😀".*not assignable/);
});

test("a post that shows errors in a comparison still counts as checked", () => {
  expect(blog.post("types.md").text).toContain('"checked":"all"');
});
