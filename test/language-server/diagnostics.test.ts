import { existsSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { Builder } from "../../src/blog/builder.ts";
import { checkPosts } from "../../src/commands/check/check-posts.ts";
import { article, header, markdownHeader, tsblog } from "../support/blog.ts";
import { listFiles, scratch, writeFiles } from "../support/files.ts";
import { descendantsOf } from "../support/processes.ts";
import { blogWith, eventually, startEditor } from "./client.ts";

const MD = "code/2026-01-05-a.md";
const codes = (diagnostics) => diagnostics?.map(({ code }) => code);

const POSTS = {
  "code/2026-01-01-types.md": article("const a: number = 'x';", "const a = [1];\na.nope;"),
  "code/2026-01-02-expected.ts": `${header()}// @ts-expect-error\nconst a: 1 = 2;\n// @ts-expect-error\nconst b = 1;\n`,
  "code/2026-01-03-command.ts": `${header()}/*** hdie ***/\nconst a: 1 = 2;\n`,
  "code/2026-01-04-links.md": `${markdownHeader("draft: true\n")}[a](2026-01-01-typse.md) ![b](no.png) $$\\frac{$$\n`,
  "code/2026-01-06-liquid.md": `${markdownHeader()}{% post_url 2026-01-01-nope %} {% nope %}\n`,
  "code/2026-01-07-yaml.md": "---\ntitle: a: b\n---\n",
  "code/2026-01-08-twoslash.md": article(["ts twoslash", "// @errors: 2322\nconst a = 1;"]),
  "code/2026-01-09-live.md": article(["ts live", 'import { readFileSync } from "node:fs";\nreadFileSync("a");']),
  "code/2026-01-10-diagram.md": article(["mermaid", "graph TD\n  A -->"]),
  "code/2026-01-14-mention.md": `${article("const total = 1;\n//    ^? string")}\n\`total{:ts}\`, \`totl{:ts}\`.\n`,
  "code/2026-01-15-project.md": article(['ts file="a.ts"', "export const a: 1 = 2;"], 'import { b } from "./a.ts";'),
  "code/2026-01-11-empty.md": "",
  "code/2026_01_12-name.md": article("1;"),
  "code/2026-01-13-twin.md": article("1;"),
  "code/2026-01-13-twin.ts": `${header()}1;\n`,
};

describe("in a blog", () => {
  let root;
  let editor;
  beforeAll(async () => {
    root = blogWith({ ...POSTS, "code/lib.ts": "export const n = 1;\n" });
    editor = await startEditor(root);
  });
  afterAll(async () => {
    expect(editor.logs).toEqual([]);
    await editor.quit();
  });

  test("the errors and warnings are those of check, at the same places", async () => {
    const builder = new Builder(root);
    const { diagnostics } = await checkPosts(builder).finally(() => builder.close());
    for (const [file, text] of Object.entries(POSTS)) {
      const expected = diagnostics.filter((each) => each.file === file && each.code !== "outdated-output");
      expect(expected, file).not.toEqual([]);
      expect(await editor.type(file, text).diagnostics(), file).toMatchObject(
        expected.map(({ code, severity, message, remedy, line = 1, column = 1 }) => ({
          code,
          severity: severity === "error" ? 1 : 2,
          message: `${message}\n${remedy}`,
          range: { start: { line: line - 1, character: column - 1 } },
        })),
      );
      editor.close(file);
      await eventually(() => editor.shown(file)).toEqual([]);
    }
  });

  test("it runs nothing and writes nothing", async () => {
    const before = listFiles(join(root, "code"));
    const code = `import { writeFileSync } from "node:fs";\nwriteFileSync(${JSON.stringify(join(root, "code/ran"))}, "");\n1; //=> 2`;
    expect(await editor.type(MD, article(code)).diagnostics()).toEqual([]);
    expect(listFiles(join(root, "code"))).toEqual(before);
    expect(["_posts", ".tsblog", "public"].filter((name) => existsSync(join(root, name)))).toEqual([]);
    expect(descendantsOf(editor.pid).filter(({ command }) => command.includes("runner"))).toEqual([]);
  });

  test("a post follows its helper, unsaved or changed on the disk", async () => {
    expect(await editor.type(MD, article('import { n } from "./lib.ts";\nn.toFixed();')).diagnostics()).toEqual([]);
    editor.type("code/lib.ts", "export const n = 'x';\n");
    await eventually(() => codes(editor.shown(MD))).toEqual(["TS2551"]);
    editor.close("code/lib.ts");
    await eventually(() => editor.shown(MD)).toEqual([]);
    writeFiles(root, { "code/lib.ts": "\nexport const n: number = 'x';\n" });
    await eventually(() => editor.shown(MD)).toMatchObject([
      {
        message: expect.stringMatching(/^code\/lib\.ts:2: /),
        range: { start: { line: 8, character: 18 } },
        relatedInformation: [{ location: { range: { start: { line: 1 } } } }],
      },
    ]);
  });

  test("it notices a package that is installed, and a new option", async () => {
    const at = editor.type(MD, article('import { one } from "late";\nconst a: 2 = one;'));
    expect(codes(await at.diagnostics())).toEqual(["TS2307"]);
    writeFiles(root, {
      "node_modules/late/package.json": '{ "name": "late", "version": "1.0.0" }',
      "node_modules/late/index.d.ts": "export const one: 1;",
      "package-lock.json": "{}",
    });
    await eventually(() => codes(editor.shown(MD))).toEqual(["TS2322"]);
    writeFiles(root, { "_config.yml": "theme: null\ntsblog:\n  checkFences: twoslash\n" });
    await eventually(() => editor.shown(MD)).toEqual([]);
    writeFiles(root, { "_config.yml": "theme: null\n" });
    await eventually(() => codes(editor.shown(MD))).toEqual(["TS2322"]);
  });

  test("a file that is no post gets nothing", async () => {
    const others = {
      "README.md": article("const ‸a: 1 = 2;"),
      "code/notes.md": "```ts\nconst ‸a: 1 = 2;\n```",
      "code/util.ts": "const ‸a: 1 = 2;",
    };
    for (const [file, text] of Object.entries(others)) {
      const at = editor.type(file, text);
      expect([await at.ask("hover"), await at.ask("completion")]).toEqual([null, null]);
    }
    await editor.type(MD, article("1;")).diagnostics();
    expect(Object.keys(others).map(editor.shown)).toEqual([undefined, undefined, undefined]);
    for (const file of Object.keys(others)) editor.close(file);
  });

  test("the compiler is started again when it dies", async () => {
    const compilers = descendantsOf(editor.pid).filter(({ command }) => command.includes("--lsp"));
    expect(compilers).toHaveLength(1);
    process.kill(compilers[0].pid, "SIGKILL");
    const at = editor.type(MD, article("const ‸a: 1 = 2;"));
    expect(await at.hover()).toContain("const a: 1");
    expect(codes(await at.diagnostics())).toEqual(["TS2322"]);
  });

  test("no text stops it, wherever it is cut and wherever the cursor is", async () => {
    const code = "/*** title: A ***/\nconst v = { a: `x${1}` };\n//    ^?\nv.a; //=>";
    const texts = {
      [MD]: `${article(code, ["ts twoslash", "// @filename: a.ts\n1;"], code)}[a](b)`,
      "code/2026-01-05-b.ts": `${header()}/**\n![a](b)\n*/\n${code}`,
    };
    const cuts = fc.tuple(fc.constantFrom(...Object.entries(texts)), fc.nat(300), fc.nat(40));
    for (const [[file, text], from, length] of fc.sample(cuts, { seed: 1, numRuns: 25 })) {
      const at = editor.type(file, `${text.slice(0, from % text.length)}‸${text.slice((from % text.length) + length)}`);
      await Promise.all([at.hover(), at.labels(), at.ask("signatureHelp"), at.references(), at.fixes()]);
      expect(codes(await at.diagnostics())).not.toContain("internal-error");
    }
    expect(editor.logs).toEqual([]);
  });
});

test("a frozen post is left alone until its code changes, in a blog that is opened through a link", async () => {
  const text = article('import { n } from "./lib.ts";\nn;').replace(
    "title: T\n",
    "title: T\ntsblog:\n  freeze: true\n",
  );
  const root = blogWith({ [MD]: text, "code/lib.ts": "export const n = 1;" });
  expect(tsblog(root, "build").status).toBe(0);
  rmSync(join(root, "code/lib.ts"));
  const link = join(scratch(), "link");
  symlinkSync(root, link);
  const editor = await startEditor(link);
  expect(await editor.type(MD, text).diagnostics()).toEqual([]);
  expect(await editor.type(MD, `${text}\nMore prose.\n`).diagnostics()).toEqual([]);
  expect(codes(await editor.type(MD, text.replace("n;", "n + 1;")).diagnostics())).toEqual(["TS2307"]);
  await editor.quit();
});

test("a site that uses a plugin has its options read from package.json, and its config is never loaded", async () => {
  const root = scratch({
    "package.json": JSON.stringify({
      devDependencies: { tsblog: "*", vitepress: "*" },
      tsblog: { compilerOptions: { noUncheckedIndexedAccess: true } },
    }),
    ".vitepress/config.mjs": 'import fs from "node:fs"; fs.writeFileSync("loaded", "");',
  });
  const editor = await startEditor(root);
  const wrong = "const a: 1 = 2;";
  const page = (front, info, code) => `---\n${front}\n---\n\n\`\`\`${info}\n${code}\n\`\`\`\n`;
  expect(await editor.type("docs/a.md", page("title: A", "ts", wrong)).diagnostics()).toEqual([]);
  expect(await editor.type("docs/a.md", page("title: A", "ts", "const ‸a = [1][0];")).hover()).toContain(
    "number | undefined",
  );
  expect(codes(await editor.type("docs/a.md", page("title: A", "ts twoslash", wrong)).diagnostics())).toEqual([
    "TS2322",
  ]);
  expect(codes(await editor.type("docs/a.md", page("tsblog: true", "ts", wrong)).diagnostics())).toEqual(["TS2322"]);
  expect(await editor.type("docs/a.md", page("tsblog: false", "ts twoslash", "const ‸a = 1;")).hover()).toBeUndefined();
  expect(await editor.type("docs/a.md", page("tsblog:\n  checkFences: ‸", "ts", "")).labels()).toEqual([
    "all",
    "twoslash",
    "tooltips",
  ]);
  const mentioning = `${page("tsblog: true", "ts", "const ‸a = 1;")}\nSee \`a{:ts}\` and \`b{:ts}\`.\n`;
  const at = editor.type("docs/a.md", mentioning);
  expect(await at.diagnostics()).toMatchObject([
    { code: "name-not-in-scope", range: { start: { line: 8, character: 18 } } },
  ]);
  expect((await at.rename("c"))["docs/a.md"]).toContain("See `c{:ts}`");
  const inComponent = `<Tabs>\n    \`\`\`ts twoslash\n    ${wrong}\n    \`\`\`\n</Tabs>\n`;
  expect(await editor.type("docs/b.mdx", inComponent).diagnostics()).toMatchObject([
    { range: { start: { line: 2, character: 10 } } },
  ]);
  expect(existsSync(join(root, "loaded"))).toBe(false);
  await editor.quit();
});
