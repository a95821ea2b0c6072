// Posts that could be published with something false in them.
import { describe, expect, test } from "vitest";
import { article, buildPosts, markdownHeader } from "../support/blog.ts";

const OUTPUT = "\n/*** include-output ***/";
const TEST = 'import { describe, it, test } from "node:test";\nimport assert from "node:assert/strict";\n';
const twice = (code) => article(code + OUTPUT, [code.includes("enum") ? "ts redefine" : "ts", code + OUTPUT]);
const always = (...fences) => article(...fences).replace(markdownHeader(), markdownHeader("tsblog:\n  run: always\n"));

/** Each prints the same in both of its fences, as it would in two files. */
const REPEATED = {
  "static-name": 'class User { static table = this.name.toLowerCase() + "s"; }\nconsole.log(User.table, new User());',
  source: "const n = 1, make = () => ({ n });\nconsole.log(btoa(make.toString()), make());",
  message: "const item: any = {};\ntry { item.go(); } catch (error) { console.log(String(error).toUpperCase()); }",
  evaluated: 'const count = [3];\nconsole.log(eval("count") === count);',
  patterns: "const { a, b = () => 1 } = { a: 1 } as { a: number; b?: () => number };\nconsole.log(a, [...b.name]);",
  hoisted:
    "var v = String(typeof w);\nfunction w() { return v; }\nexport enum E { A }\nconsole.log(btoa(`${w}`), E, w());",
  imported:
    'import { join as glue } from "node:path";\nexport default class Box {}\nconsole.log(glue("a", "b"), [...Box.name], btoa(`${() => glue}`));',
};

const blog = buildPosts({
  ...Object.fromEntries(Object.entries(REPEATED).map(([name, code]) => [`${name}.md`, twice(code)])),
  "closures.md": article("let n = 1;\nconst first = () => n;", `let n = 2;\nn++;\nconsole.log(first(), n);${OUTPUT}`),
  "forward.md": article(
    "const n = 1;\nconst early = half(8);\nconst read = () => [late, other, new Late(), half(2)];",
    `const n = 2;\nlet late = n, { other } = { other: 5 };\nclass Late {}\nfunction half(x: number) { return divide(x); }\nfunction divide(x: number) { return x / 2; }\nlate++;\nconsole.log(early, read(), btoa(\`\${() => n}\`));${OUTPUT}`,
  ),
  "disposing.md": article(
    "const n = 1;",
    `const n = 2;\nusing file = { [Symbol.dispose]() {} };\nconsole.log({ n });${OUTPUT}`,
  ),
  "removed-runs.md": article("let total = 0;\ntotal += 1; // [!code --]\ntotal += 2; // [!code ++]\ntotal; //=>"),
  "removed-twice.md": article("const n = 1; // [!code --]\nconst n = 2; // [!code ++]"),
  "removed-brace.md": article(
    "// [!code --:2]\nfunction f() {\n  return 0;\nfunction f(a = 1) { // [!code ++]\n  return a; // [!code ++]\n}",
    "f(); //=>",
  ),
  "removed-twoslash.md": article(["ts twoslash", 'const n = "a"; // old [!code --]\nconst n = 2; // [!code ++]']),
  "removed-needed.md": article("const old = 1; // [!code --]\nold + 1; //=>"),
  "failing.md": article(`${TEST}await test("adds", () => assert.equal(1 + 1, 3));\n1 + 1; //=>`),
  "failing-late.md": always(
    `${TEST}describe("a", () => {\n  it("slow", async () => { await new Promise((go) => setTimeout(go, 2500)); assert.ok(false); });\n});`,
  ),
  "passing.md": always(
    `${TEST}test("adds", () => assert.equal(1 + 1, 2));\ntest("later", { todo: true }, () => assert.ok(false));`,
  ),
  "meant.md": article(TEST, '/*** throws ***/\ntest("adds", () => assert.equal(1 + 1, 3, "not 3"));', "1; //=>"),
  "not-failing.md": article(TEST, '/*** throws ***/\nawait test("adds", () => {});'),
  "exit-code.md": article("const a = 1;\nprocess.exitCode = 3;\na; //=>"),
  "exit-code-late.md": article("setTimeout(() => { process.exitCode = 2; }, 10); //=>"),
  "never.md": article('import assert from "node:assert/strict";\nassert.equal(1 + 1, 3);'),
  "asserted.md": always('import assert from "assert";\nassert.equal(1 + 1, 3);'),
  "unrun.md": article('/*** do-not-eval ***/\nimport assert from "node:assert";\nassert.ok(false);'),
  "pinned.md": article("const n = 1 + 1;\n//    ^? const n: string"),
  "pinned-right.md": article(
    ...[
      "const a: { x: number; y: 'b' | 'a' }",
      '{ x: number, y: "a" | "b" }',
      "const c: {",
      "const d: { x: number; ...",
      "hover over this name",
    ].map((written, at) => `const ${"abcde"[at]} = { x: 1, y: "a" as "a" | "b" };\n//    ^? ${written}`),
  ),
});

describe("a name that is declared again", () => {
  test.each(Object.keys(REPEATED))("cannot be told from the first: %s", (name) => {
    const [first, second] = blog.post(`${name}.md`).outputs;
    expect(second).toBe(first);
  });

  test("leaves earlier code its own version, and what it uses from later fences", () => {
    expect(blog.post("static-name.md").outputs[1]).toBe("users User {}");
    expect(blog.post("closures.md").outputs).toEqual(["1 3"]);
    expect(blog.post("forward.md").outputs).toEqual([`4 [ 3, 5, Late {}, 1 ] ${btoa("() => n")}`]);
    expect(blog.post("disposing.md").outputs).toEqual(["{ n: 2 }"]);
  });
});

describe("a removed line", () => {
  test("is shown in colour, and is neither run nor checked", () => {
    const post = blog.post("removed-runs.md");
    expect(post.texts("samp")).toEqual([" 2"]);
    expect(post.texts(".tsb-removed .n")).toEqual(["1"]);
    expect(blog.post("removed-brace.md").texts("samp")).toEqual([" 1"]);
    for (const name of ["removed-twice.md", "removed-twoslash.md"])
      expect([blog.about(name), blog.post(name).tip("n").signature]).toEqual(["", "const n: 2"]);
  });

  test("still counts in a post that builds only with it, with a warning", () => {
    expect(blog.about("removed-needed.md")).toMatch(
      /:9:1: warning: This post builds only with .* line 10 fails: Cannot find name 'old'/,
    );
    expect(blog.post("removed-needed.md").texts("samp")).toEqual([" 2"]);
  });
});

test.each([
  ["failing.md", /:11:7: error: The test "adds" failed: AssertionError/],
  ["failing-late.md", /:14:3: error: The test "slow" failed/],
  ["passing.md", /^$/],
  ["not-failing.md", /error: The block after this `throws` did not throw/],
  ["exit-code.md", /:10:1: error: The post set `process.exitCode` to 3/],
  ["exit-code-late.md", /error: The post set `process.exitCode` to 2/],
  ["never.md", /:9:1: warning: This imports `node:assert\/strict`, but the post never runs[\s\S]*run: always/],
  ["asserted.md", /:12:\d+: error: The post threw AssertionError/],
  ["unrun.md", /^$/],
  ["pinned.md", /warning: .*\n {2}written: const n: string\n {2}true: {4}const n: number/],
  ["pinned-right.md", /^$/],
])("%s", (name, told) => expect(blog.about(name)).toMatch(told));

test("a test that is meant to fail goes under `throws`, which shows its error", () => {
  expect(blog.post("meant.md").texts(".tsb-thrown")[0]).toMatch(/^AssertionError: not 3/);
});
