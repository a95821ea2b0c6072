import { beforeAll, describe, expect, test } from "vitest";
import { article, buildPosts, header, inspectPost, markdownHeader, tsblog } from "../support/blog.ts";
import { listFiles, read, scratch, writeFiles } from "../support/files.ts";

test("a dated folder with an index file is a post, and so is a .markdown file", () => {
  const root = scratch({
    "code/2026-01-05-trip/index.ts": `${header()}import { km } from "./route.ts";\nkm; //=> 5\n`,
    "code/2026-01-05-trip/route.ts": "export const km = 5;",
    "code/2026-01-06-dated/index.md": `${markdownHeader("date: 2026-01-06\n")}Text.`,
    "code/2026-01-06-dated/index.ts": "export const helper = 1;",
    "code/2026-01-07-long.markdown": article("const a = 1;"),
    "code/2026-01-08-own.ts": `${header()}import "./2026-01-08-own/index.ts";\n`,
    "code/2026-01-08-own/index.ts": "export const helper = 1;",
  });
  expect(tsblog(root, "build")).toMatchObject({ status: 0, stderr: "" });
  expect(listFiles(`${root}/_posts`)).toEqual([
    "2026-01-05-trip.html",
    "2026-01-06-dated.html",
    "2026-01-07-long.html",
    "2026-01-08-own.html",
  ]);
  expect(inspectPost(read(root, "_posts/2026-01-07-long.html")).tip("a").signature).toBe("const a: 1");
  expect(tsblog(root, "build").stdout).toBe("0 posts written, 4 up to date.\n");
});

describe("include-file", () => {
  let blog;
  beforeAll(() => {
    blog = buildPosts({
      "code/lib/math.ts":
        'import { base } from "./base.ts";\n\n/** Doubles. */\nexport const twice = (n: number) => n * base;\n',
      "code/lib/base.ts": "export const base = 2;",
      "code/lib/wrong.ts": "\nexport const a: string = 1;",
      "code/notes.odd": "{{ <b> }}\n",
      shows: `${header()}/*** include-file: ./lib/math.ts ***/\n/*** title: Notes ***/\n/*** include-file: notes.odd ***/\n`,
      wrong: `${header()}/*** include-file: lib/wrong.ts ***/\n`,
      gone: `${header()}/*** include-file: gone.txt ***/\n`,
    });
  });

  test("shows a helper with tooltips, and other text as it is", () => {
    const post = blog.post("shows");
    expect(blog.about("shows")).toBe("");
    expect(post.texts(".tsb-title")).toEqual(["lib/math.ts", "Notes"]);
    expect(post.code).toEqual([read(blog.root, "code/lib/math.ts").trimEnd(), "{{ <b> }}"]);
    expect(post.tip("twice")).toMatchObject({ signature: "const twice: (n: number) => number", docs: "<p>Doubles." });
  });

  test("tells of an error in the file, and of a missing file, at their own lines", () => {
    expect(blog.stderr).toContain("code/lib/wrong.ts:2:14: error: Type 'number' is not assignable");
    expect(blog.about("gone")).toContain(":8:1: error: `gone.txt` cannot be included: there is no such file.");
  });

  test.each(["code/notes.odd", "code/lib/base.ts"])("makes %s an input", (file) => {
    writeFiles(blog.root, { [file]: `${read(blog.root, file)}\n// more` });
    expect(tsblog(blog.root, "build").stdout).toContain("wrote _posts/2026-01-05-shows.html");
  });
});

test("a word is marked by its fence or by a comment", () => {
  const { post } = buildPosts({
    "words.md": article(
      ["ts /total/", "const total = 1;\nconst subtotal = total;"],
      ["js", "one(a);\none(b); // [!code word:one]\n// [!code word:two:1]\none(two);\ntwo;"],
    ),
  });
  expect(post("words.md").texts(".tsb-word")).toEqual(["total", "total", "total", "one", "one", "two"]);
  expect(post("words.md").code[1]).toBe("one(a);\none(b);\none(two);\ntwo;");
});

test("an unchanged post that an upgrade breaks is offered `freeze`, which keeps it as it was", () => {
  const install = (version, types) => ({
    "node_modules/lib/package.json": JSON.stringify({ name: "lib", version }),
    "node_modules/lib/index.d.ts": types,
  });
  const source = (options) => `${header(options)}import { old } from "lib";\n`;
  const root = scratch({ "code/2026-01-05-a.ts": source(), ...install("1.0.0", "export const old: 1;") });
  expect(tsblog(root, "build").status).toBe(0);
  writeFiles(root, install("2.0.0", "export const renamed: 1;"));
  expect(tsblog(root, "build").stderr).toContain("add `freeze: true`");
  writeFiles(root, { "code/2026-01-05-a.ts": source("tsblog:\n  freeze: true\n") });
  expect(tsblog(root, "build")).toMatchObject({ status: 0, stderr: "" });
  expect(tsblog(root, "check").status).toBe(0);
  expect(inspectPost(read(root, "_posts/2026-01-05-a.html")).tip("old").signature).toContain("const old: 1");

  writeFiles(root, { "code/2026-01-05-a.ts": `${source("tsblog:\n  freeze: true\n")}old;\n` });
  const edited = tsblog(root, "build");
  expect(edited.status).toBe(1);
  expect(edited.stderr).not.toContain("freeze");
});

test("`check` prints a helper's error once", () => {
  const post = `${header()}import "./lib.ts";\n`;
  const root = scratch({
    "code/2026-01-05-a.ts": post,
    "code/2026-01-05-b.ts": post,
    "code/lib.ts": "export const a: string = 1;",
  });
  expect(tsblog(root, "check").stderr.match(/code\/lib\.ts:1:14/g)).toHaveLength(1);
});
