import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { DEFAULT_OPTIONS } from "../../src/document/options.ts";
import { COMMAND_NAMES } from "../../src/engine/read/commands/table.ts";
import { article, header, markdownHeader } from "../support/blog.ts";
import { blogWith, CURSOR, startEditor } from "./client.ts";

const [MD, TS] = ["code/2026-01-05-a.md", "code/2026-01-05-b.ts"];
const prose = (text) => `${markdownHeader()}${text}\n`;

let editor;
beforeAll(async () => {
  const files = { "code/lib.ts": "export const double = 2;", "code/pics/a cat.png": "", "code/pics/notes.txt": "" };
  editor = await startEditor(blogWith({ ...files, "code/2026-01-01-first.md": prose("One.") }));
});
afterAll(async () => {
  expect(editor.logs).toEqual([]);
  await editor.quit();
});

describe("completion of tsblog's own words", () => {
  test.each([
    [TS, `${header()}/*** «hi‸»\nconst a = 1;`, "hide", "hide ***/"],
    [TS, `${header()}/*** «‸» ***/\nconst a = 1;`, "title", "title: "],
    [MD, article("/*** define: setup ***/\n1;", "/*** include: «‸» ***/"), "setup", "setup"],
    [MD, article("/*** include-file: ./«‸» ***/"), "lib.ts", "lib.ts"],
    [MD, article("// «@err‸»\n1;"), "@errors", "@errors: "],
    [MD, article("// «@noUnch‸»\n1;"), "@noUncheckedIndexedAccess", "@noUncheckedIndexedAccess: "],
    [MD, article("// @target: «es20‸»\n1;"), "es2022", "es2022"],
    [MD, article("const a = 1;\n//    «^‸»"), "^?", "^?"],
    [MD, article("1; // «[‸»]"), "[!code ++]", "[!code ++"],
    [MD, article("// «---‸»\n1;"), "---cut---", "---cut---"],
    [MD, article(["ts twoslash", "// «@file‸»"]), "@filename", "@filename: "],
    [MD, prose("> ```ts «re‸»\n> 1\n> ```"), "redefine", "redefine"],
    [TS, `${header()}/**\n\`\`\`ts «‸»\n\`\`\`\n*/`, "twoslash", "twoslash"],
    [MD, markdownHeader("«desc‸»\n"), "description", "description: "],
    [MD, "---\n«lay‸»", "layout", "layout: "],
    [MD, "---\nlayout: «‸»\n---\n", "post", "post"],
    [TS, header("tsblog:\n  «line‸»\n"), "lineNumbers", "lineNumbers: "],
    [TS, "// ---\n// tsblog:\n//   checkFences: «‸»\n// ---\n", "lenient", "lenient"],
    [MD, markdownHeader("image: pics/«‸»\n"), "a cat.png", "a cat.png"],
    [MD, prose("See [it](«20‸»)."), "2026-01-01-first.md", "2026-01-01-first.md"],
    [TS, `${header()}/**\n![A cat](pics/«‸»)\n*/`, "a cat.png", "a%20cat.png"],
    [MD, prose('<img src="«‸»">'), "pics/", "pics/"],
  ])("%s %j", async (file, text, label, written) => {
    expect(await editor.type(file, text.replace(/[«»]/g, "")).accept(label)).toBe(text.replace(/«.*»/, written));
  });

  test("offers only what fits the place", async () => {
    const labels = (text) => editor.type(MD, text).labels();
    expect(await labels(prose("![A cat](pics/‸)"))).toEqual(["a cat.png"]);
    expect(await labels(markdownHeader("tsblog:\n  run: ‸\n"))).toEqual(["true", "false", "always"]);
    expect(await labels(markdownHeader("‸\n"))).not.toContain("title");
    expect(await labels(article("// @‸"))).not.toContain("@filename");
    expect(await labels(article('const s = "/*** ‸";'))).not.toContain("hide");
    expect(await labels(article("const calls = [() => 1];\ncalls[0](‸)"))).not.toContain("lib.ts");
    expect(await labels(prose("Plain words ‸"))).toEqual([]);
  });

  test("every command and every option has a line of help", async () => {
    const helped = async (text) =>
      (await editor.type(MD, text).items()).flatMap(({ label, detail }) => (detail ? label : []));
    expect(await helped(article("/*** ‸ ***/"))).toEqual(COMMAND_NAMES);
    expect(await helped(markdownHeader("tsblog:\n  ‸\n"))).toEqual(
      Object.keys(DEFAULT_OPTIONS).filter((name) => name !== "siteBuild"),
    );
  });

  test.each([
    [article("/*** hi‸de ***/\n1;"), "not shown"],
    [article("// @noEr‸rors\n1;"), "neither shown"],
    [article("1; // [!co‸de focus]"), "Dims"],
    [article(["ts noch‸eck", "1;"]), "Only highlights"],
    [markdownHeader("tsblog:\n  fre‸eze: true\n"), "Keeps the post"],
  ])("hovering gives the help: %j", async (text, help) => {
    expect(await editor.type(MD, text).hover()).toContain(help);
  });
});

describe("a quick fix leaves nothing to report", () => {
  const wrong = "const n: number = ‸'x';";
  test.each([
    [MD, article(wrong), "Show TS2322 in the post as an expected error"],
    [
      MD,
      prose(`> \`\`\`ts\n> {\n>   ${wrong}\n> }\n> \`\`\``).replaceAll("\n", "\r\n"),
      "Show TS2322 in the post as an expected error",
    ],
    [MD, article(["ts twoslash", `// @errors: 2304\nnope;\n${wrong}`]), "Show TS2322 in the post as an expected error"],
    [
      TS,
      `${header()}/**\n * \`\`\`ts twoslash\n * ${wrong}\n * \`\`\`\n */\n`,
      "Show TS2322 in the post as an expected error",
    ],
    [MD, article("const s = `\n${‸nope}`;"), "Show TS2304 in the post as an expected error"],
    [MD, article("1;", wrong), "Show this fence unchecked"],
    [MD, article("a;\nb;\n‸c;"), "Set checkFences: lenient for this post"],
    [MD, article("interface A { a: 1 }", "interface A { ‸a: 2 }"), "Let this fence replace earlier declarations"],
    [MD, article("'x'.‸lenght;"), "Change to length"],
    [MD, article("‸double;"), 'Add import from "./lib.ts"'],
    [TS, `${header()}‸readFileSync;`, 'Add import from "node:fs"'],
    [MD, article("‸// @ts-expect-error\n1;"), "Remove the comment"],
    [MD, article("‸// @errors: 2304\n1;"), "Remove the comment"],
    [MD, article("‸// @errors: 2304\nconst n: 1 = 2;"), "Expect 2322"],
    [MD, article("const n = 1;\n//    ‸^? const n: string"), "Write the true type"],
    [MD, article("‸/*** titel: A caption ***/\n1;"), "Write /*** title: A caption ***/"],
    [MD, article("‸/** do-not-eval */\n1;"), "Write /*** do-not-eval ***/"],
    [MD, article(["ts twoslash", "‸// @strct: false\n1;"]), "Change to @strict"],
    [MD, article(["ts twoslash", "1; ‸//=> 1"]), "Make it a plain comment"],
    [TS, `${header("tsblog:\n  timeout: 5\n")}‸import "node:assert";`, "Set run: always for this post"],
    [MD, markdownHeader("tsblog:\n  ‸lineNumber: false\n"), "Change to lineNumbers"],
    [MD, markdownHeader("‸draft: true\n"), "Write published: false"],
    [MD, markdownHeader("‸description: One: two\n"), 'Write description: "One: two"'],
    [TS, "// ‸---\n// title: T\n// ---\n1;", "Add layout: post"],
    [MD, prose("‸[One](2026-01-01-frist.md)"), "Change to 2026-01-01-first.md"],
    [MD, prose("‸{% post_url 2026-01-01-frist %}"), "Change to 2026-01-01-first"],
  ])("%s %j", async (file, text, title) => {
    const fixes = await editor.type(file, text).fixes();
    expect(Object.keys(fixes)).toContain(title);
    expect(fixes[title]).not.toBe(text.replace(CURSOR, ""));
    expect(await editor.type(file, fixes[title]).diagnostics()).toEqual([]);
  });
});
