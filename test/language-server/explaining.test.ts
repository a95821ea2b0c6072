import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { OWN_KEYS, OWN_WORDS } from "../../src/engine/read/fence-info.ts";
import { article, header, markdownHeader } from "../support/blog.ts";
import { blogWith, CURSOR, startEditor } from "./client.ts";

const [MD, TS] = ["code/2026-01-05-a.md", "code/2026-01-05-b.ts"];
const fence = (info, code) => `\`\`\`${info}\n${code}\n\`\`\``;
const file = (name, code) => fence(`ts file="${name}"`, code);
const ts = (code) => fence("ts", code);
const post = (...parts) => `${markdownHeader()}${parts.join("\n\n")}\n`;

let editor;
beforeAll(async () => {
  editor = await startEditor(blogWith());
});
afterAll(async () => {
  expect(editor.logs).toEqual([]);
  await editor.quit();
});

/** `«old»` marks each place that must become `fresh`, and the rename is started from each of them in turn. */
async function expectRenamed(path, text) {
  const bare = (marked) => marked.replace(/[«»]/g, "");
  const renamed = text.replace(/«.*?»/g, "fresh");
  for (const { index } of text.matchAll(/«/g)) {
    const at = editor.type(path, bare(text.slice(0, index) + CURSOR + text.slice(index)));
    expect(await at.rename("fresh"), `from ${JSON.stringify(text.slice(index - 10, index + 20))}`).toEqual({
      [path]: renamed,
    });
  }
  expect(await editor.type(path, renamed).diagnostics()).toEqual([]);
}

describe("code in prose", () => {
  test.each([
    [MD, post(ts("const «value» = 1;"), "See `«value»{:ts}`, `{ts} «value».toFixed(1)` and plain `value`.")],
    [MD, post(ts("const n = 1;"), "Old `n{:ts}`.", ts("const «n» = 2;"), "> New `«n»{:ts}` is `{ts} «n» + 1`.")],
    [MD, post(ts("interface User { «name»: string }"), "A `User.«name»{:ts}`.")],
    [MD, post(ts("interface «User» { name: string }"), "A `«User»{:ts}` has `«User».name{:ts}`.")],
    [MD, post(fence("ts twoslash", "const «area» = () => 1;"), "Call `«area»(){:ts}`.")],
    [TS, `${header()}const «total» = 1;\n/**\n * It is \`«total»{:ts}\`: \`{ts} «total»\`.\n */\n\n«total»;\n`],
  ])("is renamed with its name: %s %j", expectRenamed);

  test("has hovers, completion and definitions", async () => {
    const with_ = (prose) => editor.type(MD, post(ts("type Kind = 'a';\nconst total = 1;"), prose));
    expect(await with_("A `Ki‸nd{:ts}`.").hover()).toContain('type Kind = "a"');
    expect(await with_("A `‸total{:ts}`.").definitions()).toEqual(["const total = 1;"]);
    expect(await with_("It is `{ts} total.‸`.").labels()).toContain("toFixed");
    expect(await with_("A `Ki‸{:ts}`.").accept("Kind")).toContain("A `Kind{:ts}`.");
    expect(await with_("A `Ki‸nd`.").hover()).toBeUndefined();
  });
});

describe("a project of file= fences", () => {
  const steps = (use) =>
    post(
      file("src/a.ts", "export const a = 1;"),
      ts('import { a } from "./src/a.ts";\na;'),
      file("src/a.ts", 'export const a = "x";'),
      ts(use),
    );

  test("gives the version of a file that holds at that place", async () => {
    expect(await editor.type(MD, steps("‸a;")).hover()).toContain('const a: "x"');
    expect(await editor.type(MD, steps("‸a;")).definitions()).toEqual(['export const a = "x";']);
    expect(await editor.type(MD, steps("a.‸")).labels()).toContain("toUpperCase");
    expect(await editor.type(MD, steps("1;").replace("./src", "./s‸rc")).hover()).not.toContain("tsblog-");
  });

  test("completes a name of another file, with its import", async () => {
    const text = (code) => post(file("src/retry.ts", "export const retry = 1;"), file("src/main.ts", code));
    expect(await editor.type(MD, text("retr‸")).accept("retry", "./retry.ts")).toBe(
      text('import { retry } from "./retry.ts";\nretry'),
    );
    const two = (code) =>
      post(file("a.ts", "export const one = 1, other = 2;"), ts('import { one } from "./a.ts";'), ts(code));
    expect(await editor.type(MD, two("othe‸")).accept("other", "./a.ts")).toBe(
      two("other").replace("{ one }", "{ one, other }"),
    );
  });

  test.each([
    post(
      file("a.ts", "export const «retry» = 1;"),
      file("b.ts", 'import { «retry» } from "./a.ts";\nexport const b = «retry»;'),
      "Both use `«retry»{:ts}`.",
      ts('import { b } from "./b.ts";\nb;'),
    ),
    post(
      file("a.ts", "export const «retry» = 1;"),
      ts('import { «retry» } from "./a.ts";\n«retry»;'),
      file("a.ts", "export const «retry» = 2;"),
      "Now `«retry»{:ts}`.",
      ts("«retry» + 1;"),
    ),
    post(
      file("a.ts", "export interface O { «tries»: number }"),
      file("b.ts", 'import type { O } from "./a.ts";\nexport const b = (o: O) => o.«tries»;'),
      ts("1;"),
      file("a.ts", "export interface O { «tries»: 1 | 2 }"),
      ts('import { b } from "./b.ts";\nb({ «tries»: 1 });'),
    ),
    post(
      file("a.ts", "export const a = 1;"),
      ts('import { a as «mine» } from "./a.ts";\n«mine»;'),
      file("a.ts", "export const a = 2;"),
      ts("«mine»;"),
    ),
  ])("renames across files and their versions: %j", (text) => expectRenamed(MD, text));
});

test("every fence option has a line of help, and the arguments of the commands are completed", async () => {
  const items = await editor.type(MD, article(["ts ‸", "1;"])).items();
  expect(new Set(items.flatMap(({ label, detail }) => (detail ? label : [])))).toEqual(
    new Set([...OWN_KEYS, ...OWN_WORDS]),
  );
  const labels = (code) => editor.type(MD, article(code)).labels();
  expect(await labels("/*** compare: noUn‸ ***/\n1;")).toContain("noUncheckedIndexedAccess");
  expect(await labels("/*** compare: strict = false, ‸ ***/\n1;")).toContain("true");
  expect(await labels("1;\n/*** include-emit: ‸ ***/")).toContain("d.ts");
});

test.each([
  [post(fence("ts ‸colapse={1}", "1;")), "Change to collapse"],
  [post(ts("const total = 1;"), "The `‸totl{:ts}` is totl."), "Change to total"],
])("a near miss has a quick fix: %j", async (text, title) => {
  const fixed = (await editor.type(MD, text).fixes())[title];
  expect(await editor.type(MD, fixed).diagnostics()).toEqual([]);
});
