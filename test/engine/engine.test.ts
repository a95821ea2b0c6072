// The engine by itself: fences in, figures out, with no Markdown and no blog.
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { writeFiles } from "../support/files.ts";
import { descendantsOf } from "../support/processes.ts";
import { engineIn, outputs, signatures } from "./support.ts";

const HELPER = { "notes/size.ts": "/** The *size*. */\nexport const size = 1;" };
const PRINTS_SIZE = ['import { size } from "./size.ts";\nconsole.log(size);\n/*** include-output ***/'];
const IMAGE = '({ [Symbol.for("Jupyter.display")]: () => ({ "image/png": "AAAA" }) });\n/*** include-it ***/';

test("fences are one program, and give plain figures, their HTML, assets and dependencies", async () => {
  const { process } = engineIn(HELPER, { renderDocs: (docs) => `<i>${docs}</i>`, assetUrl: (name) => `/a&b/${name}` });
  const made = await process([...PRINTS_SIZE, "const twice = size * 2; //=>", IMAGE, ["text", "<b>"]]);
  expect(made.diagnostics).toEqual([]);
  expect(made.figures.map((slot) => slot.map(({ kind }) => kind))).toEqual([
    ["listing", "text"],
    ["listing"],
    ["listing", "image"],
    ["listing"],
  ]);
  expect(JSON.parse(JSON.stringify(made.figures))).toEqual(made.figures);
  expect(made.figures[1][0].lines[0].value).toBe("2");
  expect(signatures(made)).toContain("const twice: number");
  expect(made.tooltips).toContain("<i>The *size*.</i>");
  const [name] = made.assets.keys();
  expect(made.html[2]).toContain(`src="/a&amp;b/${name}"`);
  expect(made.html[3]).toContain("&lt;b&gt;");
  expect(Object.keys(made.dependencies.files)).toEqual(["notes/size.ts"]);
});

test("a literate script gives a slot for each run of code", async () => {
  const { root, engine } = engineIn();
  const text = "const a = 1;\n\n/**\nProse.\n*/\n\na + 1; //=>\n";
  const { figures } = await engine.process({ path: join(root, "a.ts"), text, language: "ts" });
  expect(figures.map(([listing]) => [listing.origin, listing.lines[0].value])).toEqual([
    [0, undefined],
    [text.indexOf("a + 1"), "2"],
  ]);
});

describe("with a type error", () => {
  const BROKEN = [
    'import { size } from "./size.ts";\nimport "./gone.ts";',
    'const fine = [size];\nconst wrong: string = 1;\nconsole.log("ran"); //=>',
  ];

  test("the error has its place in the author's file, and the dependencies are still known", async () => {
    const { diagnostics, dependencies, figures, memo } = await engineIn(HELPER).process(BROKEN);
    expect(diagnostics.at(-1)).toMatchObject({ code: "TS2322", file: "notes/page.txt", line: 6, column: 9 });
    expect(dependencies.files).toMatchObject({ "notes/size.ts": expect.any(String), "notes/gone.ts": "missing" });
    expect([figures, memo]).toEqual([[], undefined]);
  });

  test("a caller that wants them gets the other tooltips, and nothing runs", async () => {
    const made = await engineIn(HELPER).process(BROKEN, { drawsErrors: true });
    expect(signatures(made)).toContain("const fine: number[]");
    expect(made.figures[1][0].lines[2].value).toBeUndefined();
  });
});

test("it sees a file that has changed, and one that is open with unsaved text", async () => {
  const { root, engine, process } = engineIn(HELPER);
  const helper = join(root, "notes/size.ts");
  const first = await process(PRINTS_SIZE);
  const again = () => process(PRINTS_SIZE, { earlier: { memo: first.memo, readAsset: () => undefined } });
  engine.setUnsaved(helper, "export const size = 2;");
  const unsaved = await again();
  expect([outputs(unsaved), signatures(unsaved)[0]]).toEqual([["2"], "(alias) const size: 2"]);
  engine.setUnsaved(join(root, "notes/new.ts"), "export const size = 3;");
  engine.setUnsaved(helper, 'export { size } from "./new";');
  expect(outputs(await again())).toEqual(["3"]);
  engine.setUnsaved(helper);
  writeFiles(root, { "notes/size.ts": "export const size = 4;" });
  engine.invalidate([helper]);
  expect(outputs(await again())).toEqual(["4"]);
});

test("a memo gives the same figures after the code has moved, and holds nothing of this machine", async () => {
  const { root, process } = engineIn(HELPER);
  const code = [
    ...PRINTS_SIZE,
    "// @errors: 2322\nconst n: string = Math.random(); //=>\nconst m = { n };\n//    ^?",
    IMAGE,
  ];
  const first = await process(code);
  const json = JSON.stringify(first.memo);
  const earlier = { memo: JSON.parse(json), readAsset: (name) => first.assets.get(name) };
  const moved = await process([["text", "New."], ...code], { earlier });
  expect([moved.html.slice(1), moved.tooltips]).toEqual([first.html, first.tooltips]);
  expect(json).not.toContain(root);
});

test("two engines do not disturb each other, and closing leaves no process", async () => {
  const children = () => descendantsOf(process.pid).filter(({ command }) => /runner\.js|--lsp/.test(command));
  const [one, two] = [1, 2].map((size) =>
    engineIn({ "notes/size.ts": `export const size = ${size};` }, { isWatching: true }),
  );
  expect((await Promise.all([one, two].map((each) => each.process(PRINTS_SIZE)))).map(outputs)).toEqual([["1"], ["2"]]);
  await expect.poll(() => children().length, { timeout: 30_000 }).toBe(4);
  await one.engine.close();
  expect(children()).toHaveLength(2);
  expect(outputs(await two.process(PRINTS_SIZE))).toEqual(["2"]);
  await two.engine.close();
  expect(children()).toEqual([]);
});
