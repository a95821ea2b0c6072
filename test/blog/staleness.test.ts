import { execFileSync } from "node:child_process";
import { appendFileSync, cpSync, existsSync, readFileSync, renameSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { buildPosts, cli, header, tsblog } from "../support/blog.ts";
import { listFiles, read, scratch, writeFiles } from "../support/files.ts";

const script = (text, options = "") => `${header(options)}${text}\n`;
const output = (slug) => `_posts/2026-01-05-${slug}.html`;
const source = (slug) => `code/2026-01-05-${slug}.ts`;
const rebuilt = (root, ...flags) =>
  [...tsblog(root, "build", ...flags).stdout.matchAll(/^wrote \S+-05-(.+)\.html/gm)].map(([, slug]) => slug);
const random = "Math.random(); //=>";

describe("what is stale", () => {
  const manifest = (version) => ({ "node_modules/tiny/package.json": JSON.stringify({ name: "tiny", version }) });
  const blog = buildPosts({
    ...manifest("1.0.0"),
    "node_modules/tiny/index.d.ts": "export type Tiny = 1;",
    "./tsconfig.json": '{ "compilerOptions": { "strict": true, "types": ["node"], "module": "preserve" } }',
    "code/outer.ts": 'export { size } from "./inner";',
    "code/inner.ts": "export const size: number = 1;",
    "code/data.csv": "a\nb\n",
    helper: script('import { size } from "./outer";\nconst copy = size;'),
    package: script(`import type { Tiny } from "tiny";\n${random}`),
    data: script(
      'import { readFile, writeFile } from "node:fs/promises";\nawait writeFile("made.txt", "" + Math.random());\nawait readFile("made.txt");\n(await readFile("data.csv", "utf8")).length; //=>',
    ),
    random: script(random),
    frozen: script(`import { size } from "./outer";\n${random}`, "tsblog:\n  freeze: true\n"),
  });
  const { root } = blog;

  test("nothing, and no file is touched", () => {
    const before = statSync(join(root, output("random"))).mtimeMs;
    expect(tsblog(root, "build").stdout).toBe("0 posts written, 5 up to date.\n");
    expect(statSync(join(root, output("random"))).mtimeMs).toBe(before);
  });

  test("nothing on a fresh clone with CRLF and no packages, where neither the compiler nor Shiki is loaded", () => {
    const files = listFiles(root).filter((file) => !/^node_modules|made/.test(file));
    const clone = scratch(Object.fromEntries(files.map((file) => [file, read(root, file).replaceAll("\n", "\r\n")])));
    const spy = scratch({
      "hooks.mjs":
        'import { writeSync } from "node:fs"; export const load = (url, context, next) => (writeSync(1, url + "\\n"), next(url, context));',
      "spy.mjs": 'import { register } from "node:module"; register("./hooks.mjs", import.meta.url);',
    });
    const printed = execFileSync(process.execPath, ["--import", join(spy, "spy.mjs"), cli, "build"], {
      cwd: clone,
      encoding: "utf8",
    });
    expect(printed).toContain("dist/cli.js");
    expect(printed).not.toMatch(/node_modules\/(typescript|shiki|markdown-it)|dist\/compiler-/);
    // A chunk names each file that was bundled into it.
    const chunks = printed.match(/^file:.*\/dist\/.*$/gm).map((url) => readFileSync(new URL(url), "utf8"));
    const bundled = new Set(chunks.join("\n").match(/(?<=^\/\/ .*node_modules\/)[\w.-]+/gm));
    expect(bundled).toContain("jsonc-parser");
    for (const name of ["typescript", "markdown-it"]) expect(bundled).not.toContain(name);
    expect(printed).toContain("0 posts written, 5 up to date.");
  });

  test("the posts that import a helper, however deeply, unless they are frozen", () => {
    writeFiles(root, { "code/inner.ts": 'export const size: string = "1";' });
    expect(rebuilt(root)).toEqual(["helper"]);
    expect(blog.post("helper").tip("copy").signature).toBe("const copy: string");
  });

  test("a post whose run read a file, but not for one that it wrote", () => {
    writeFiles(root, { "code/made.txt": "other" });
    expect(rebuilt(root)).toEqual([]);
    writeFiles(root, { "code/data.csv": "a\n" });
    expect(rebuilt(root)).toEqual(["data"]);
    expect(blog.post("data").texts("samp")).toEqual([" 2"]);
  });

  test("a post whose package has a new version", () => {
    writeFiles(root, manifest("1.1.0"));
    expect(rebuilt(root)).toEqual(["package"]);
  });

  test("all but the frozen when options change, and none when a comment does", () => {
    writeFiles(root, { "tsconfig.json": `// why\n${read(root, "tsconfig.json")}`, "_config.yml": "title: New\n" });
    expect(rebuilt(root)).toEqual([]);
    writeFiles(root, { "tsconfig.json": read(root, "tsconfig.json").replace("true", "false") });
    expect(rebuilt(root)).toEqual(["data", "helper", "package", "random"]);
    writeFiles(root, { "_config.yml": "tsblog:\n  lineNumbers: false\n" });
    expect(rebuilt(root)).toEqual(["data", "helper", "package", "random"]);
  });

  test("--force leaves a frozen post, and an edit of its source rebuilds it", () => {
    expect(rebuilt(root, "--force")).toEqual(["package", "random"]);
    appendFileSync(join(root, source("frozen")), "1;\n");
    expect(rebuilt(root)).toEqual(["frozen"]);
  });
});

describe("what tsblog owns", () => {
  const { root: made } = buildPosts({ a: script("const a = 1;"), "_posts/2020-01-01-mine.md": "Mine." });
  const copy = () => {
    const root = scratch();
    cpSync(made, root, { recursive: true });
    return root;
  };

  test("a broken post keeps its last good version", () => {
    const root = copy();
    writeFiles(root, { [source("a")]: script("const a: string = 1;") });
    expect(tsblog(root, "build").status).toBe(1);
    expect(read(root, output("a"))).toBe(read(made, output("a")));
  });

  test.each(["html", "md"])("a hand-written .%s of the same name is never replaced, even by force", (extension) => {
    const root = copy();
    writeFiles(root, { [`_posts/2026-01-05-b.${extension}`]: "Mine.", [source("b")]: script("1;") });
    expect(tsblog(root, "build", "--force").stderr).toContain(`would clash with _posts/2026-01-05-b.${extension}`);
    expect(listFiles(join(root, "_posts"))).toHaveLength(3);
    expect(read(root, `_posts/2026-01-05-b.${extension}`)).toBe("Mine.");
  });

  test.each([
    ["in its text", (text) => text.replace("title: T", "title: U")],
    ["after its trailer", (text) => `${text}<p>More.</p>\n`],
    ["in its trailer", (text) => text.replace('"source"', "source")],
  ])("a post edited %s is an error until --force", (_, edit) => {
    const root = copy();
    const edited = edit(read(root, output("a")));
    writeFiles(root, { [output("a")]: edited });
    expect(tsblog(root, "build")).toMatchObject({ status: 1, stderr: expect.stringContaining("has been edited") });
    expect(read(root, output("a"))).toBe(edited);
    expect(tsblog(root, "build", "--force").status).toBe(0);
    expect(read(root, output("a"))).toBe(read(made, output("a")));
  });

  test("a post whose source is gone is removed, and the author's own copy of it is not", () => {
    const root = copy();
    cpSync(join(root, output("a")), join(root, output("kept")));
    renameSync(join(root, source("a")), join(root, source("b")));
    expect(tsblog(root, "build").stdout).toContain(`removed ${output("a")}`);
    expect(listFiles(join(root, "_posts"))).toEqual([
      "2020-01-01-mine.md",
      "2026-01-05-b.html",
      "2026-01-05-kept.html",
    ]);
  });

  test("a post whose date changes keeps its old file until the new one is sound", () => {
    const dated = (day, code) => ({ "code/x.ts": script(code, `date: 2026-01-0${day}\n`) });
    const { root } = buildPosts(dated(1, "1;"));
    writeFiles(root, dated(2, "missing;"));
    tsblog(root, "build");
    expect(listFiles(join(root, "_posts"))).toEqual(["2026-01-01-x.html"]);
    writeFiles(root, dated(2, "1;"));
    tsblog(root, "build");
    expect(listFiles(join(root, "_posts"))).toEqual(["2026-01-02-x.html"]);
  });

  test("nothing is removed when code/ is missing", () => {
    const root = copy();
    rmSync(join(root, "code"), { recursive: true });
    expect(tsblog(root, "build", "--root", ".").stderr).toContain("code/ is missing");
    expect(existsSync(join(root, output("a")))).toBe(true);
  });

  test("check passes on a clone, writes nothing, and fails on a stale, missing or orphaned post", () => {
    const root = copy();
    expect(tsblog(root, "check").status).toBe(0);
    const failsWith = (words) => {
      const before = listFiles(root).map((file) => read(root, file));
      expect(tsblog(root, "check")).toMatchObject({ status: 1, stderr: expect.stringContaining(words) });
      expect(listFiles(root).map((file) => read(root, file))).toEqual(before);
    };
    appendFileSync(join(root, source("a")), "2;\n");
    failsWith("is stale");
    renameSync(join(root, source("a")), join(root, source("b")));
    failsWith("is missing");
    failsWith("is orphaned");
  });

  test("check tells of a future date once, and fails on a tag that Pages lacks, which a preview passes over", () => {
    const { root } = buildPosts({ a: script("1;", "date: 2999-01-01\n"), "./page.html": "---\n---\n{% youtube 1 %}" });
    const { status, stderr } = tsblog(root, "check");
    expect(stderr.match(/warning: .*future/g)).toHaveLength(1);
    expect([status, stderr]).toEqual([
      1,
      expect.stringContaining("page.html:3:1: error: The Liquid tag {% youtube %}"),
    ]);
    expect(tsblog(root, "build", "--site", "_site").status).toBe(0);
  });

  test("check runs posts that are current, and renders the site", () => {
    const { root } = buildPosts({
      a: script("process.env.TSBLOG_TEST_FLAG; //=> undefined"),
      "./page.html": "---\n---\n{% if %}",
    });
    process.env.TSBLOG_TEST_FLAG = "set";
    const { stderr } = tsblog(root, "check");
    delete process.env.TSBLOG_TEST_FLAG;
    expect(stderr).toMatch(/printed: 'set'[\s\S]*page.html:3:1: error/);
  });
});
