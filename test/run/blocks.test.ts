import { expect, test } from "vitest";
import { matchesPrinted } from "../../src/engine/run/printed-values.ts";
import { buildPosts, header } from "../support/blog.ts";

const script = (...lines) => `${header()}${lines.join("\n")}\n`;
const [THROWS, SKIP, OUTPUT, BREAK] = ["throws", "do-not-eval", "include-output"]
  .map((name) => `/*** ${name} ***/`)
  .concat("/**\nProse.\n*/");

const blog = buildPosts({
  shared: script(
    THROWS,
    "let count = 0, [total, add] = [0, () => ++total];",
    "function bump() { return ++count; }",
    'JSON.parse("{");',
    BREAK,
    "bump(); //=>\ncount; //=>\nadd(); //=>\ntotal; //=>\ncount = 5;\nbump(); //=>",
  ),
  hoisted: script(
    "early(); //=>",
    THROWS,
    "function early() { return 'hoisted'; }",
    "let named = () => {};",
    "const a = 1, b = seeA();",
    "throw new Error(named.name + b);",
    BREAK,
    "function seeA(): number { return a; }",
  ),
  rules: script(
    THROWS,
    "const fixed = 1;\n// @ts-expect-error\nfixed = 2;",
    THROWS,
    "// @ts-expect-error\nlet soon: number = soon + 1;",
    THROWS,
    "const { x } = null as unknown as { x: 1 };",
  ),
  resources: script(
    THROWS,
    'using file = { [Symbol.dispose]: () => console.log("closed") };',
    'console.log("open");\nthrow new Error("failed");',
    OUTPUT,
  ),
  merged: script(
    "enum E { A }\nfunction f() {}",
    THROWS,
    "enum E { B = 5 }\nenum Own { C = 2 }\nnamespace Space { export const d = 3; }\nthrow 1;",
    BREAK,
    "[E.A, E.B, Own.C, Space.d]; //=>",
  ),
  library: script(
    THROWS,
    "export let n = 1;\nexport const raise = () => n++;\nexport default class Box {}\nthrow 1;",
    SKIP,
    "const port = 80;\nexport { port };",
    BREAK,
    "declare const absent: 1;\nconst host = 'h';\nexport { absent, port as alias, host };\nhost; //=>",
  ),
  user: script('import Box, { n, raise, host } from "./2026-01-05-library";', "raise();\n[n, Box, host]; //=>"),
  tables: script(
    '/*** include-table: new Map([["alice", { key: "C", 1: 1 }]]) ***/',
    "/*** include-table: [new Set([1]), /a/] ***/",
  ),
});
const values = (slug) =>
  blog
    .post(slug)
    .texts("code samp")
    .map((text) => text.trim());

test("a throws block shares its variables with the rest of the post", () => {
  expect(values("shared")).toEqual(["1", "1", "1", "1", "6"]);
  expect(blog.post("hoisted").texts("samp")).toEqual([" 'hoisted'", "Error: named1"]);
  expect(values("merged")).toEqual(["[ 0, 5, 2, 3 ]"]);
});

test("a throws block fails with the error that Node gives", () => {
  expect(blog.post("rules").outputs).toEqual([
    "TypeError: Assignment to constant variable.",
    "ReferenceError: Cannot access 'soon' before initialization",
    "TypeError: Cannot destructure property 'x' of 'null' as it is null.",
  ]);
});

test("a throws block disposes of its resources when it ends", () => {
  expect(blog.post("resources").outputs).toEqual(["open\nclosed", "Error: failed"]);
});

test("blocks that throw or are skipped may export", () => {
  expect(values("library")).toEqual(["'h'"]);
  expect(values("user")).toEqual(["[ 2, [class Box], 'h' ]"]);
});

test("a table loses no key and no value", () => {
  const cells = ["(key)", "1", "key", "alice", "1", "C", "value", "Set(1) { 1 }", "/a/"];
  expect(blog.post("tables").texts("th, td")).toEqual(cells);
});

test.each([
  ["[1 2, 3]", "[ 12, 3 ]", false],
  ["1. 5", "1.5", false],
  ["un defined", "undefined", false],
  ["[,]", "[]", false],
  ["[12,3,]", "[ 12, 3 ]", true],
  ['Map(1){"a"=>-1.5e-7}', "Map(1) { 'a' => -1.5e-7 }", true],
])("%s against %s", (written, printed, isMatch) => {
  expect(matchesPrinted(written, printed)).toBe(isMatch);
});
