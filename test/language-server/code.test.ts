import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { article, header, markdownHeader } from "../support/blog.ts";
import { blogWith, CURSOR, startEditor } from "./client.ts";

const [MD, TS] = ["code/2026-01-05-a.md", "code/2026-01-05-b.ts"];
const OTHER = "code/2026-01-06-other.md";
const plain = (text) => text.replace(CURSOR, "");
const lenient = (...fences) => article(...fences).replace("title: T\n", "title: T\ntsblog:\n  checkFences: lenient\n");
const HELPER =
  "/** Twice as much. */\nexport const double = (n: number) => n * 2;\nexport interface User { name: string }\n";

let editor;
const md = (...fences) => editor.type(MD, article(...fences));
beforeAll(async () => {
  editor = await startEditor(
    blogWith({
      "code/lib.ts": HELPER,
      [OTHER]: article('import type { User } from "./lib.ts";', 'const ada: User = { name: "Ada" };'),
    }),
  );
});
afterAll(async () => {
  expect(editor.logs).toEqual([]);
  expect(await editor.quit()).toBe(0);
});

describe("hover", () => {
  test("sees the fences as one program, with their hidden and cut lines", async () => {
    const at = md("/*** hide ***/\nconst a = 1;", "const b = [a];\n// ---cut---\nconst c = { b };", "c.‸b;");
    expect(await at.hover()).toContain("(property) b: number[]");
  });

  test("gives each version of a name its own type, under the author's spelling", async () => {
    expect(await md("const total = 1;\nto‸tal;", 'const total = "x";').hover()).toContain("const total: 1");
    expect(await md("const total = 1;", 'const total = "x";', "to‸tal;").hover()).toContain('const total: "x"');
    const redefined = md("interface P { a: 1 }", ["ts redefine", "interface P { b: 1 }"], "let ‸k: keyof P;");
    expect(await redefined.hover()).toContain('let k: "b"');
  });

  test("counts in the author's columns, in a quoted list with CRLF and an emoji", async () => {
    const text = `${markdownHeader()}> - Item\n>\n>   \`\`\`ts\n>   const s = "😀", ‸n = 2;\n>   \`\`\`\n`;
    const { range } = await editor.type(MD, text.replaceAll("\n", "\r\n")).ask("hover");
    expect(range).toEqual({ start: { line: 8, character: 20 }, end: { line: 8, character: 21 } });
  });

  test("works in a twoslash fence of a script, in a command's expression, and in a lenient post", async () => {
    const fence =
      "```ts twoslash\n// @filename: a.ts\nexport const a = 1;\n// @filename: b.ts\nimport { a } from './a';\n‸a;\n```";
    expect(await editor.type(TS, `${header()}/**\n${fence}\n*/\n`).hover()).toContain("const a: 1");
    expect(await editor.type(TS, `${header()}const n = 2;\n/*** include-value: ‸n + 1 ***/\n`).hover()).toContain(
      "const n: 2",
    );
    expect(await editor.type(MD, lenient("const n = 2;", "if (x) {", ["js", "‸n;"])).hover()).toContain("const n: 2");
  });

  test("has nothing for prose, or for a fence that is not checked", async () => {
    expect(await editor.type(TS, `${header()}const n = 2;\n/**\nThe ‸n here.\n*/\n`).hover()).toBeUndefined();
    expect(await md("const n = 2;", ["ts nocheck", "‸n;"]).hover()).toBeUndefined();
    expect(await editor.type(TS, `${header()}const n = 2;\n/**\nThe n‸\n*/\n`).labels()).toEqual([]);
  });
});

describe("completion", () => {
  test("offers members, and a name that is declared again once, as its latest version", async () => {
    expect(await md("const v = 1;", 'const v = "x";', "v.‸").labels()).toContain("toUpperCase");
    const items = await md("const total = 1;", 'const total = "x";', "tot‸", "const total = true;").items();
    const offered = items.filter(({ label }) => /^tota.$/u.test(label));
    expect(offered.map(({ label }) => label)).toEqual(["total"]);
    expect((await editor.connection.sendRequest("completionItem/resolve", offered[0])).detail).toBe('const total: "x"');
  });

  test("imports from a package, below the front matter", async () => {
    const text = `${header()}/**\nProse.\n*/\nconst shape = ZodErr‸`;
    expect(await editor.type(TS, text).accept("ZodError", "zod")).toBe(
      `${header()}/**\nProse.\n*/\nimport { ZodError } from "zod";\nconst shape = ZodError`,
    );
  });

  test("adds to an import in an earlier fence", async () => {
    expect(await md('import { double } from "./lib.ts";', "let u: Use‸").accept("User", "./lib.ts")).toMatch(
      /import \{ double, (type )?User \} from ".\/lib.ts";/,
    );
  });

  test("imports from a helper that the post does not use yet, inside a list", async () => {
    const item = (code) => `${markdownHeader()}- Item\n\n  \`\`\`ts\n  ${code}\n  \`\`\`\n`;
    expect(await editor.type(MD, item("doub‸")).accept("double", "./lib.ts")).toBe(
      item('import { double } from "./lib.ts";\n  double'),
    );
  });

  test("keeps an import out of a section", async () => {
    const text = await editor
      .type(TS, `${header()}/*** scope ***/\n{\n  readFileSy‸\n}\n`)
      .accept("readFileSync", "node:fs");
    expect(await editor.type(TS, text).diagnostics()).toEqual([]);
  });

  test("offers an earlier fence's names in a lenient post, with no import", async () => {
    const text = lenient("const earlier = 1;", "earl‸", "const earlyBird = 1;");
    const at = editor.type(MD, text);
    expect((await at.labels()).filter((label) => /early|earlier|tsblog/.test(label))).toEqual(["earlier"]);
    expect(await at.accept("earlier")).toBe(text.replace("earl‸", "earlier"));
  });
});

test("signature help names the author's types, and the parameter at the cursor", async () => {
  const at = md("type N = 1; const f = 1;", "interface N { n: 1 }\nconst f = (a: N, b: string) => b;", "f({ n: 1 }, ‸");
  const { signatures, activeParameter } = await at.ask("signatureHelp");
  expect([signatures[0].label, activeParameter]).toEqual(["f(a: N, b: string): string", 1]);
});

describe("definition", () => {
  test("leads to the version that a name means, to a helper, and to the libraries", async () => {
    expect(await md("const v = 1;", "const v = 2;", "‸v;", "const v = 3;").definitions()).toEqual(["const v = 2;"]);
    expect(await md('import { double } from "./lib.ts";', "‸double(1);").definitions()).toEqual([
      "code/lib.ts export const double = (n: number) => n * 2;",
    ]);
    expect((await md("[1].‸at(0);").definitions())[0]).toMatch(/lib\.es2022\.array\.d\.ts at\(index: number\)/);
    expect(await editor.type(MD, lenient("const v = 1;", "const v = 2;", "‸v;")).definitions()).toEqual([
      "const v = 2;",
    ]);
  });
});

describe("references and rename", () => {
  test("keep to one version of a name", async () => {
    const fences = ["const v = 1;\nv + 1;", "const v = 2;", "‸v + 2;"];
    expect(await md(...fences).references()).toEqual(["const v = 2;", "v + 2;"]);
    expect(await md(...fences).rename("w")).toEqual({
      [MD]: article("const v = 1;\nv + 1;", "const w = 2;", "w + 2;"),
    });
  });

  test.each([
    ["const ‸v = 2;\nconst o = { v };", "const w = 2;\nconst o = { v: w };"],
    ["const v = 2;\nconst o: { ‸v: number } = { v };", "const v = 2;\nconst o: { w: number } = { w: v };"],
    ["const { ‸v } = { v: 2 };\nv;", "const { v: w } = { v: 2 };\nw;"],
    ["const ‸v = 2;\nexport { v };", "const w = 2;\nexport { w as v };"],
  ])("spell out a shorthand of a name that is declared again: %j", async (before, after) => {
    expect(await md("const v = 1;", before).rename("w")).toEqual({ [MD]: article("const v = 1;", after) });
  });

  test("cross the fences of a lenient post", async () => {
    const at = editor.type(MD, lenient("const v = 1;", "const v = 2;", "‸v + 1;", "({ v });"));
    expect(await at.references()).toEqual(["({ v });", "const v = 2;", "v + 1;"]);
    expect(await at.rename("w")).toEqual({ [MD]: lenient("const v = 1;", "const w = 2;", "w + 1;", "({ v: w });") });
  });

  test("follow a helper's name into the other posts", async () => {
    const fences = ['import type { User } from "./lib.ts";', "const nameOf = (u: User) => u.‸name;"];
    const changed = await md(...fences).rename("label");
    expect(Object.keys(changed).sort()).toEqual([MD, OTHER, "code/lib.ts"]);
    expect(changed[OTHER]).toContain('{ label: "Ada" }');
    expect(changed["code/lib.ts"]).toBe(HELPER.replace("name:", "label:"));
  });

  test("follow a script's export into a post that imports it", async () => {
    editor.type(MD, article('import { shared } from "./2026-01-05-b.ts";\nshared;'));
    const changed = await editor.type(TS, `${header()}export const ‸shared = 1;\n`).rename("common");
    expect(changed[MD]).toBe(article('import { common } from "./2026-01-05-b.ts";\ncommon;'));
  });

  test("refuse a library's name, and a name that TypeScript would not take", async () => {
    await expect(md("[1].‸at(0);").rename("x")).rejects.toThrow(/your own code|package/);
    await expect(md('import { z } from "zod";\nz.‸string();').rename("x")).rejects.toThrow(/your own code|package/);
    await expect(md("const ‸v = 1;").rename("a b")).rejects.toThrow("cannot be a name");
  });
});

test("the type for a `^?` shows after it", async () => {
  const at = md("const v = 1;", "const v = { a: 1 };\n//    ^?");
  const range = { start: { line: 0, character: 0 }, end: { line: 99, character: 0 } };
  expect(await at.ask("inlayHint", { range })).toMatchObject([
    { label: "const v: { a: number; }", position: { line: 15, character: 8 } },
  ]);
});

describe("half-typed text still has answers", () => {
  const code = "const word = 'x';\nword.‸";
  test.each([
    ["an unclosed fence", MD, `${markdownHeader()}\`\`\`ts\n${code}`],
    ["unclosed front matter", MD, `---\ntitle: T\n\n\`\`\`ts\n${code}\n\`\`\`\n`],
    ["bad YAML", MD, `---\ntitle: "T\n  : [\n---\n\`\`\`ts\n${code}\n\`\`\`\n`],
    ["a wrong command", MD, article(`/*** hdie ***/\n${code}`)],
    ["an unclosed comment below", TS, `${header()}${code}\n/** Prose`],
    ["unclosed front matter in a script", TS, `/*** raw\n---\ntitle: T\n***/\n${code}`],
    ["an unclosed brace above", MD, article("function f() {", code)],
    ["half of an emoji", MD, article(`"\ud83d";\n${code}`)],
  ])("%s", async (_, file, text) => {
    const at = editor.type(file, text);
    expect(await at.labels()).toContain("toUpperCase");
    expect((await editor.type(file, plain(text)).diagnostics()).map(({ code }) => code)).not.toContain(
      "internal-error",
    );
  });
});
