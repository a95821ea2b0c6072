// What the plugins share: which pages are held to compile, Twoslash's forms, the rewrite hook and the cache.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { frameworkOf } from "../../src/hosts/mdx/framework.ts";
import { liftCode } from "../../src/hosts/site/lift-code.ts";
import { Site } from "../../src/hosts/site/site.ts";
import { read, scratch, writeFiles } from "../support/files.ts";
import { fence } from "./pages.ts";

function siteIn(files = {}, options = {}, root = scratch({ "package.json": "{}", ...files })) {
  const warnings = [];
  const site = new Site({ folder: root, base: "/", options, warn: (text) => warnings.push(text) });
  onTestFinished(() => site.close());
  /** Gives the text of each fence that is taken, and the page's tooltips. */
  async function render(text, more) {
    const path = join(root, "page.md");
    writeFiles(root, { "page.md": text });
    const { fences, inlines } = liftCode(more?.expanded ?? text, site.optionsOf(path));
    const made = await site.render({ path, fences, inlines, ...more });
    const plain = (html) => html.replace(/<[^>]*>/g, "");
    const { tips } = JSON.parse(read(site.files().get(made.url.replace("/tsblog/", ""))));
    return { shown: made.fences.map(plain), inlines: made.inlines.map(plain), tips, needs: made.needs };
  }
  return { root, site, render, warnings };
}

const asking = (value) => `---\ntsblog: ${value}\n---\n`;

describe("a page that does not ask", () => {
  test("builds whatever its plain fences hold, with no warning, and runs nothing", async () => {
    const { root, render, warnings } = siteIn({}, { run: "always", editable: true });
    const codes = [
      'import { writeFileSync } from "node:fs";\nwriteFileSync(import.meta.dirname + "/ran", "");\nconst n = 1 + 1; //=> 3',
      'import { z } from "absent";\nclass {{{ ...',
      "// @errors: 9999\n// @target: es5\n// ---cut-start---\n// @filename: a.ts\n// @ts-nocheck\nlet a",
      "/*** Section ***/\n/*** include: nothing ***/\nlet b;\n//  ^?",
    ];
    const shown = [];
    for (const code of codes) shown.push(...(await render(fence("ts", code))).shown);
    expect(shown).toEqual(["const n", "class {{{", "let a", "let b"].map((part) => expect.stringContaining(part)));
    expect((await render(fence("ts", codes[0]))).tips).toContain("const n: number");
    expect(warnings).toEqual([]);
    expect(existsSync(join(root, "ran"))).toBe(false);
  });

  test("is told how to get a result that it asks for", async () => {
    const { render, warnings } = siteIn();
    await render(fence("ts", "console.log(1);\n/*** include-output ***/"));
    expect(warnings).toEqual([expect.stringMatching(/page\.md:3:.*`tsblog: true`/s)]);
  });

  test("holds its twoslash fences to compile, packages included", async () => {
    const { render } = siteIn();
    const page = fence("ts", "oops(") + fence("ts twoslash", 'import { z } from "absent";');
    await expect(render(page)).rejects.toMatchObject({ loc: { line: 5 }, message: expect.stringContaining("TS2307") });
  });

  test("leaves the host the fences that use its own forms", async () => {
    const page =
      fence("tsx live", "a") + fence("ts", "// highlight-next-line\nb") + fence("js", "c") + fence("ts", "d");
    expect((await siteIn().render(page)).shown).toEqual(["d"]);
  });
});

describe("options", () => {
  test("come from package.json, the plugin and front matter, each over the one before", async () => {
    const manifest = {
      tsblog: { checkFences: "all", run: false, compilerOptions: { noUncheckedIndexedAccess: true } },
    };
    const { render } = siteIn({ "package.json": JSON.stringify(manifest) }, { run: true });
    expect(await render(fence("ts", "const a = [1][0]; //=>"))).toMatchObject({
      shown: ["const a = [1][0]; //=&gt; 1"],
      tips: expect.stringContaining("number | undefined"),
    });
    await expect(render(fence("ts", "oops;"))).rejects.toThrow("page.md:2:1");
    expect((await render(asking("{ checkFences: tooltips }") + fence("ts", "oops;"))).shown).toEqual(["oops;"]);
  });

  test("that are wrong are errors with a remedy", async () => {
    expect(() => siteIn({}, { lineNumber: true })).toThrow("Did you mean `lineNumbers`?");
    expect(() => siteIn({ "package.json": '{ "tsblog": { "run": 1 } }' })).toThrow(
      /package\.json.*true, false or always/,
    );
    expect(() => siteIn({}, { compilerOptions: { strcit: true } })).toThrow("no option `strcit`");
    await expect(siteIn().render(asking("\n  edtable: true") + fence("ts", "1"))).rejects.toThrow(
      /md:3:3.*`editable`/s,
    );
  });

  test("of the compiler may be as Twoslash takes them, and a change to them is never answered from the cache", async () => {
    const compilerOptions = {
      module: 99,
      moduleResolution: 2,
      lib: ["lib.es2022.d.ts"],
      baseUrl: "src",
      paths: { "~/*": ["*"] },
    };
    const { root, render } = siteIn({ "src/a.ts": "export const a = [1];" }, { compilerOptions });
    const page = fence("ts twoslash", '// @errors: 2584\nimport { a } from "~/a";\nconst b = a[0];\ndocument;');
    expect((await render(page)).shown[0]).toContain("TS2584");
    const stricter = siteIn({}, { compilerOptions: { ...compilerOptions, noUncheckedIndexedAccess: true } }, root);
    expect((await stricter.render(page)).tips).toContain("const b: number | undefined");
  });

  test("let the site's tsconfig.json count only when asked", async () => {
    const files = { "tsconfig.json": '{ "compilerOptions": { "noUncheckedIndexedAccess": true } }' };
    const page = fence("ts twoslash", "const a = [1][0];");
    expect((await siteIn(files).render(page)).tips).not.toContain("undefined");
    expect((await siteIn(files, { tsconfig: true }).render(page)).tips).toContain("undefined");
  });
});

describe("Twoslash's includes", () => {
  test("paste a whole fence or its first part, from a fence that is hidden or shown", async () => {
    const { shown } = await siteIn().render(
      fence("twoslash include a", "const one = 1;\n// - first\nconst two = 2;") +
        fence("ts twoslash include b", "// @include: a-first\nconst three = one + 2;") +
        fence("ts twoslash", "// @include: b\n// ---cut---\nthree;\n// @warn: careful") +
        fence("ts twoslash", "// @include: a"),
    );
    expect(shown.map((text) => text.trim())).toEqual([
      "",
      "const one = 1;\nconst three = one + 2;",
      "three;\n// warn: careful",
      "const one = 1;\nconst two = 2;",
    ]);
  });

  test("report an error where it was written", async () => {
    const { render } = siteIn();
    const base = fence("twoslash include base", "1;\nmissing;");
    await expect(render(base + fence("ts twoslash", "// @include: base"))).rejects.toThrow("page.md:3:1");
    await expect(render(base + fence("ts twoslash", "// @include: bsae"))).rejects.toThrow(/md:6:1.*mean `base`/s);
  });
});

describe("the rewrite hook", () => {
  const rewrite = (code, { read, info }) => ({
    code: code.replace(/^\/\/ paste (.*)/m, (_, file) => read(file)),
    info: `${info} twoslash`,
  });

  test("keeps errors at the author's lines, and the page follows the files that it reads", async () => {
    const { root, site, render } = siteIn({ "a.txt": "const a = {\n};\nconst b = 1;" }, { rewrite });
    await expect(render(fence("ts", "1;\n// paste a.txt\nb.nothing;"))).rejects.toThrow("page.md:4:3");
    const page = fence("ts", "1;\n// paste a.txt\nb;");
    expect((await render(page)).tips).toContain("const b: 1");
    writeFiles(root, { "a.txt": "let b = 1;\nb = 'a long line that is wrong';" });
    site.invalidate();
    expect([...site.pages.values()].map((record) => site.isStale(record))).toEqual([true]);
    await expect(render(page)).rejects.toThrow("page.md:3:1");
  });
});

test("an error in a fence that the host has pasted in names the file that holds it", async () => {
  const part = `Text.\n\n${fence("ts twoslash", "1;\n2 + missing;")}`;
  const { root, render } = siteIn({ "part.md": part });
  await expect(render("<!--@include: part.md-->", { expanded: part, pasted: [join(root, "part.md")] })).rejects.toThrow(
    "part.md:5:5",
  );
});

test("inline code has the value of its place, and its errors have its line", async () => {
  const { render } = siteIn();
  const code = `${fence("ts", "let n = 1;\n// `{ts} n`")}\n\`{ts} n\`\n\n${fence("ts", "n++;")}\n| a |\n| - |\n| \`{ts} n\` \`{ts} n \\|\\| 0\` |\n`;
  expect((await render(asking(true) + code)).inlines).toEqual(["1", "2", "2"]);
  expect((await render(code)).inlines).toEqual([]);
  await expect(render(`${asking(true)}Text.\n\n> A \`{ts} missing\`.`)).rejects.toThrow("page.md:6:11");
});

test("a page that asks can be a project of several files", async () => {
  const files = fence('json file="a.json"', '{ "n": 2 }') + fence("ts", 'import a from "./a.json";\na.n; //=>');
  expect((await siteIn().render(asking(true) + files)).shown[1]).toContain("//=&gt; 2");
});

test("a page and its excerpt each keep their files", async () => {
  const { site, render } = siteIn();
  const [top, rest] = [fence("ts", "const a = 1;"), fence("ts", "const b = 2;")];
  await render(top + rest);
  await render(top + rest, { expanded: top, variant: "excerpt" });
  const data = [...site.files()].filter(([place]) => place.startsWith("pages/"));
  expect(data.map(([, path]) => read(path).includes("const b"))).toEqual([true, false]);
});

test("the remark plugin reads a framework's base path, and never guesses it", () => {
  const baseIn = (text, options) => frameworkOf({ root: scratch({ "docusaurus.config.ts": text }), ...options }).base;
  expect(baseIn("// baseUrl: '/old/',\nexport default { baseUrl: '/docs/' };")).toBe("/docs/");
  expect(baseIn("export default {};")).toBe("/");
  for (const value of ['"/a" + name', 'isLive ? "/a/" : "/"', '"/a/", search: { baseUrl: "/b/" }']) {
    expect(() => baseIn(`export default { baseUrl: ${value} };`)).toThrow("the option `base`");
    expect(baseIn(`export default { baseUrl: ${value} };`, { base: "/c/" })).toBe("/c/");
  }
});
