// Code that grows in steps: changes between versions, and the files of a project.
import { describe, expect, test } from "vitest";
import { article, buildPosts, header } from "../support/blog.ts";

const file = (name, code, more = "") => [`ts file="${name}" ${more}`, code];
const steps = (last) => Array.from({ length: 14 }, (_, at) => `  total += ${at === 13 ? last : at};`).join("\n");
const long = (last) => `function sum() {\n  let total = 0;\n${steps(last)}\n  return total;\n}`;

const blog = buildPosts({
  "changes.md": article(
    "function area(r: number) {\n  const pi = 3;\n  return pi * r * r;\n}\narea(2); //=>",
    "const unrelated = 1;",
    ["ts changes", "function area(r: number) {\n  const pi = Math.PI;\n  return pi * r * r;\n}\narea(2); //=>"],
  ),
  script: `${header()}const n = 1;\n\n/** Then. */\n\n/*** changes ***/\n/*** scope ***/\n{\n  const n = "one";\n  n; //=>\n}\n`,
  "long.md": article(long(1), ["ts changes", long(2)]),
  "brackets.md": article("function f() {\n  if (Date.now()) {}\n}", [
    "ts changes",
    "function f() {\n  if (Date.now()) {\n    f();\n  }\n}",
  ]),
  "wrapped.md": article("function f() {\n  f();\n  f();\n}", [
    "ts changes",
    "function f() {\n  if (Date.now()) {\n    f();\n    f();\n  }\n}",
  ]),
  "json.md": article(['json title="a.json"', '{ "a": 1 }'], ['json title="a.json" changes', '{ "a": 2 }']),
  "same.md": article("const n = 1;", ["ts changes", "const n = 1;"]),
  "first.md": article(["ts changes", "const n = 1;"]),
  "project.md": article(
    file("src/rate.ts", "/** The tax. */\nexport const rate = 1;"),
    file("src/price.ts", 'import { rate } from "./rate.ts";\nexport const price = (n: number) => `${n} ${rate}`;'),
    'import { price } from "./src/price.ts";\nprice(1); //=>',
    file("src/rate.ts", 'export const rate = "two";', "changes"),
    "price(1); //=>",
    'import { rate } from "./src/rate.js";\nrate.toUpperCase(); //=>',
  ),
  "breaks.md": article(
    file("a.ts", "export const a = 1;"),
    file("b.ts", 'import { a } from "./a.ts";\nexport const b = a.toFixed();'),
    file("a.ts", 'export const a = "1";'),
    'import { b } from "./b.ts";\nb; //=>',
  ),
  "wrong-file.md": article(file("a.ts", "export const a: string = 1;")),
  "throwing.md": article(
    file("lib/boom.ts", 'export function boom() {\n  throw new Error("no");\n}'),
    'import { boom } from "./lib/boom.ts";\nboom(); //=>',
  ),
  "data.md": article(['json file="data.json"', '{ "n": 4 }'], 'import data from "./data.json";\ndata.n; //=>'),
  "shared-state.md": article(
    file("log.ts", 'console.log("loaded");\nexport const seen: number[] = [];'),
    file("use.ts", 'import { seen } from "./log.ts";\nexport const use = () => seen.push(1);'),
    'import { use } from "./use.ts";\nimport { seen } from "./log.ts";\nuse(); //=>',
    file("use.ts", 'import { seen } from "./log.ts";\nexport const use = () => seen.push(2);'),
    "use();\nseen; //=>",
  ),
});

describe("changes", () => {
  test("marks the lines and the words that differ from the same declarations", () => {
    const post = blog.post("changes.md");
    expect(post.texts(".tsb-removed").map((line) => line.trim())).toEqual(["const pi = 3;"]);
    expect(post.texts(".tsb-added").map((line) => line.trim())).toEqual(["const pi = Math.PI;"]);
    expect(post.texts(".tsb-changed").join("")).toBe("3Math.PI");
    expect(post.texts("samp")).toEqual([" 12", " 12.566370614359172"]);
  });

  test("pairs brackets by their indentation, and leaves lines that only moved into a block", () => {
    expect(blog.post("brackets.md").texts(".tsb-added").at(-1)).toBe("  }");
    expect(blog.post("wrapped.md").texts(".tsb-added, .tsb-removed")).toEqual(["  if (Date.now()) {", "  }"]);
  });

  test("gives each side its own tooltips", () => {
    const signatures = blog.post("changes.md").names.filter((name) => name.name === "pi" && name.declares);
    expect(signatures.at(-1).signature).toBe("const pi: number");
    expect(blog.post("changes.md").names.filter((name) => name.signature === "const pi: 3")).toHaveLength(3);
  });

  test("is a command in a script, and works for fences of other languages", () => {
    expect(blog.post("script").texts(".tsb-changed")).toEqual(["1", '"one"']);
    expect(blog.post("json.md").texts(".tsb-changed")).toEqual(["1", "2"]);
  });

  test("folds a long stretch that stays", () => {
    const [folded] = blog.post("long.md").texts(".tsb-fold");
    expect(folded).toContain("total += 5;");
    expect(folded).not.toContain("total += 12;");
  });

  test("warns where there are none", () => {
    expect(blog.about("same.md")).toContain("the same as its earlier version");
    expect(blog.about("first.md")).toContain("no earlier block");
  });
});

describe("a file of the post's project", () => {
  test("is replaced from its fence on, also for the files that import it", () => {
    const post = blog.post("project.md");
    expect(blog.about("project.md")).toBe("");
    expect(post.texts("samp")).toEqual([" '1 1'", " '1 two'", " 'TWO'"]);
    expect(post.text).not.toContain(".tsblog-");
  });

  test("shares its symbols and docs with the code that imports it", () => {
    const post = blog.post("project.md");
    const [declared, imported] = post.names.filter(({ name }) => name === "rate");
    expect([imported.symbol, imported.docs]).toEqual([declared.symbol, declared.docs]);
    expect(post.tip("rate", -1).signature).toContain('"two"');
    expect(post.tip("rate", -1).symbol).not.toBe(declared.symbol);
  });

  test("is checked, alone and against later versions of what it imports", () => {
    expect(blog.about("wrong-file.md")).toMatch(/md:9:14: error: Type 'number'/);
    expect(blog.about("breaks.md")).toMatch(/md:16:20: error: Property 'toFixed'/);
  });

  test("reports a throw at its line in the post", () => {
    expect(blog.about("throwing.md")).toMatch(/md:10:\d+: error: .*no/);
  });

  test("can be JSON, and keeps its state while it is not replaced", () => {
    expect(blog.post("data.md").texts("samp")).toEqual([" 4"]);
    expect(blog.post("shared-state.md").texts("samp")).toEqual([" 1", " [ 1, 2 ]"]);
  });
});
