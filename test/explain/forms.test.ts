// Code in prose, emitted code, lists of tests, parts of files, fence options, tabs and Playground links.
import lz from "lz-string";
import { describe, expect, test } from "vitest";
import { numberedNames } from "../../src/browser/reader/post-data.ts";
import { article, buildPosts, header, inspectPost, markdownHeader, tsblog } from "../support/blog.ts";
import { read, writeFiles } from "../support/files.ts";

const fence = (code, info = "ts") => `\`\`\`${info}\n${code}\n\`\`\`\n\n`;
const md = (...parts) => markdownHeader() + parts.join("\n\n");
const included = (part) => article(`/*** include-file: ./parts/lib.ts#${part} ***/`);
const withPlayground = (...fences) =>
  article(...fences).replace(markdownHeader(), markdownHeader("tsblog:\n  playground: true\n"));

const blog = buildPosts({
  "values.md": md(
    fence("let total = 1.25;"),
    "First `{ts} total.toFixed(1)`.",
    fence("total = 7;"),
    'Then `{ts} total`, `{ts} "<b>{{ a }} *b*"` and `{ts} await Promise.resolve([1])`.',
    "| a |\n|---|\n| `{ts} total * 2` |",
  ),
  "values-script": `${header()}const n = 6;\n\n/** It is \`{ts} n * 7\`, says \`n{:ts}\`. */\n\nconst after = 1;\n`,
  "value-wrong.md": md(fence("const total = 1;"), "One.\nTwo `{ts} totl`."),
  "value-throws.md": md(fence("const all: number[][] = [];"), "See `{ts} JSON.parse('{')`."),
  "value-alt.md": md("See ![`{ts} 1 + 1` cats](https://example.com/a.png)."),
  "value-early.md": md("See `{ts} late`.", fence("const late = 1;")),
  "mentions.md": md(
    fence("const n = 1;\nfunction area(radius: number) { return radius; }\ninterface Shape { sides: number }"),
    "A `n{:ts}`, `area{:ts}`, `Shape{:ts}`, `Math.max{:ts}` and `string{:ts}`.",
    fence('const n = "one";'),
    "Now `n{:ts}`, and `a: b{:css}`.",
  ),
  "renamed.md": md(fence("const surface = 1;"), "The `surfce{:ts}`."),
  "emit.md": article(
    "const earlier = 1;",
    "export enum Size { Small = 2 }\nexport const twice = (n: number) => n * earlier;\n/*** include-emit ***/\n/*** include-emit: d.ts ***/",
  ),
  "tests.md": article(
    'import { describe, test } from "node:test";\ntest("elsewhere", () => {});',
    'describe("sums", () => {\n  test("adds <b>", async () => { await new Promise((go) => setTimeout(go, 20)); });\n  test.skip("later", () => {});\n});\n/*** include-tests ***/',
  ),
  "no-tests.md": article("const a = 1;\n/*** include-tests ***/"),
  "code/parts/lib.ts":
    "const base = 10;\n\n/** Reads. */\nexport function parse(text: string) {\n  return Number(text) + base;\n}\n// #region more\nexport const more = parse('1');\n// #endregion\n",
  "by-name.md": included("parse"),
  "by-lines.md": included("L5-L6"),
  "by-region.md": included("more"),
  "gone.md": included("pars"),
  "beyond.md": included("L8-L80"),
  "options.md": article(
    ["ts ins={1} del={2} collapse={3-4} wrap startLineNumber=10", "const a = 1;\nconst b = 2;\nlet c;\nlet d;\nlet e;"],
    ['sh frame="terminal" showLineNumbers ins={1}', "ls"],
  ),
  "typo.md": article(["ts colapse={1-2}", "const a = 1;"]),
  "group.md": md(
    `::: code-group\n\n${fence("npm i a", "sh [npm]")}${fence("const a = 1;\na; //=>", "ts [a <b>.ts]")}:::`,
  ),
  "playground.md": withPlayground(
    "const needed = 1;\nconst spare = 2;",
    "console.log(needed);",
    'import { sep } from "node:path";\nconsole.log(sep);',
  ),
});

describe("a value in prose", () => {
  test("is the value at that point of the run, as text", () => {
    expect(blog.post("values.md").texts(".tsb-value")).toEqual(["1.3", "7", "<b>{{ a }} *b*", "[ 1 ]", "14"]);
    expect(blog.post("values.md").text).not.toContain("{{ a }}");
    expect(blog.post("values-script").texts("p")).toEqual(["It is 42, says n."]);
  });

  test("is an error at its own line", () => {
    expect(blog.about("value-wrong.md")).toMatch(/md:13:11: error: Cannot find name 'totl'/);
    expect(blog.about("value-throws.md")).toMatch(/md:12:\d+: error: .*SyntaxError/);
    expect(blog.about("value-early.md")).toMatch(/md:6:11: error: .*before its declaration/);
  });

  test("gets a warning in an image's description, where it cannot be", () => {
    expect(blog.about("value-alt.md")).toMatch(/md:6:1: warning: An image's description/);
  });

  test("follows an edit of its expression", () => {
    const path = "code/2026-01-05-values-script.ts";
    writeFiles(blog.root, { [path]: read(blog.root, path).replace("n * 7", "n * 8").replace("`n{:ts}", "`Math{:ts}") });
    tsblog(blog.root, "build");
    const post = inspectPost(read(blog.root, "_posts/2026-01-05-values-script.html"));
    expect(post.texts("p")).toEqual(["It is 48, says Math."]);
  });
});

describe("a name in prose", () => {
  test("has the tooltip that it has at that point", () => {
    const { document, text } = blog.post("mentions.md");
    const [, tips] = JSON.parse(document.querySelector("script.tsb-tips").textContent);
    const found = [...document.querySelectorAll(".tsb-inline")]
      .flatMap((code) => [...numberedNames(code).values()])
      .map(({ tip }) => [tips[tip]].flat()[0].split("\n")[0]);
    expect(found).toEqual([
      "const n: 1",
      "function area(radius: number): number",
      expect.stringContaining("interface Shape"),
      "var Math: Math",
      expect.stringContaining("Math.max"),

      'const n: "one"',
    ]);
    expect([blog.about("mentions.md"), text.includes("{:ts}")]).toEqual(["", false]);
  });

  test("gets a warning when it is not in scope", () => {
    expect(blog.about("renamed.md")).toMatch(/md:12:6: warning: `surfce` is not in scope.*`surface`/s);
  });
});

test("include-emit shows the JavaScript and the declarations of its block alone", () => {
  const [, , javascript, declarations] = blog.post("emit.md").code;
  expect(javascript).toMatch(/^export var Size;.*\nexport const twice = \(n\) => n \* earlier;$/s);
  expect(declarations).toMatch(/^export declare enum Size.*twice: \(n: number\) => number;$/s);
});

test("include-tests lists the tests of its block, with no timings", () => {
  const items = blog.post("tests.md").texts(".tsb-tests li");
  expect(items).toEqual([expect.stringMatching(/^✓ sums/), "✓ adds <b>", "– later (skipped)"]);
  expect(blog.about("no-tests.md")).toContain("error:");
});

describe("a part of a file", () => {
  test.each([
    ["by-name.md", /^\/\*\* Reads.*\n}$/s, 3, "base"],
    ["by-lines.md", /^\s*return Number\(text\) \+ base;\n}$/, 5, "text"],
    ["by-region.md", /^export const more = parse\('1'\);$/, 8, "parse"],
  ])("is checked within the whole, with its own line numbers: %s", (name, code, line, used) => {
    const post = blog.post(name);
    expect(post.code[0]).toMatch(code);
    expect(post.document.querySelector(".tsb-block").getAttribute("style")).toBe(`--n:${line - 1}`);
    expect(post.tip(used).signature).toMatch(/10|string/);
  });

  test("that is gone is an error", () => {
    expect(blog.about("gone.md")).toMatch(/error: .*`pars`.*`#parse`/s);
    expect(blog.about("beyond.md")).toMatch(/error: .*lines 1 to 9/s);
  });
});

test("Expressive Code's options mark, fold and number lines, and a near miss is a warning", () => {
  const post = blog.post("options.md");
  const lines = (selector) => post.texts(selector).map((text) => text.trim());
  expect([".tsb-added", ".tsb-removed", ".tsb-fold"].map(lines)).toEqual([
    ["const a = 1;", "ls"],
    ["const b = 2;"],
    ["let c;\nlet d;"],
  ]);
  expect(blog.about("options.md")).toBe("");
  expect(blog.about("typo.md")).toMatch(/warning: .*`colapse`.*`collapse`/s);
});

test("a code group shows each fence under its label", () => {
  const post = blog.post("group.md");
  expect([post.texts(".tsb-label"), post.texts("samp")]).toEqual([["npm", "a <b>.ts"], [" 1"]]);
});

test("a Playground link carries what its block needs, and is left out where that cannot work", () => {
  const links = [...blog.post("playground.md").document.querySelectorAll("a.tsb-playground")].map(
    (link) => new URL(link.href),
  );
  expect(links).toHaveLength(2);
  const code = lz.decompressFromEncodedURIComponent(links[1].hash.replace("#code/", ""));
  expect(code).toMatch(/const needed = 1;\s+console\.log\(needed\);/);
  expect(code).not.toContain("spare");
});
