// A long build checks posts under other names and without their blank lines. Nothing of that may show.
import { beforeAll, expect, test } from "vitest";
import { inSlots } from "../../src/engine/compiler/process/slots.ts";
import { article, buildPosts, header } from "../support/blog.ts";

const PROSE =
  "/**\nA line of prose that is long enough to be worth removing.\nAnd another one, of about the same length.\n*/\n";
const SPACES = " ".repeat(40);
const script = (...blocks) => header() + blocks.map((code) => `${PROSE}\n${code}\n\n`).join("");

const POSTS = {
  cycle: script('import { make } from "./lib/cycle.ts";\nexport class Key { #id = 1 }\nconst key: Key = make();'),
  "code/lib/cycle.ts": 'import { Key } from "../2026-01-05-cycle.ts";\nexport const make = (): Key => new Key();',
  aliased: script(
    'import { make } from "./lib/aliased.ts";\nexport class Key { #id = 1 }',
    "type Same = ReturnType<typeof make> extends Key ? 1 : 0;",
  ),
  "code/lib/aliased.ts": 'import { Key } from "#post";\nexport const make = (): Key => new Key();',
  "./package.json": JSON.stringify({ type: "module", imports: { "#post": "./code/2026-01-05-aliased.ts" } }),
  augmented: script('import "./lib/more.ts";\nexport interface Box { a: 1 }\ndeclare const box: Box;\nbox.b;'),
  "code/lib/more.ts": 'export {};\ndeclare module "../2026-01-05-augmented.ts" { interface Box { b: 2 } }',
  itself: script('export class Key { #id = 1 }\nconst key: import("./2026-01-05-itself.ts").Key = new Key();'),
  shadowed: script("export class Key { #id = 1 }\nconst outer = new Key();", "function f<Key>() { return outer; }"),
  clash: script(
    "export class Key { #id = 1 }\nconst outer = new Key();",
    "{ class Key { #id = 2 }\nconst inner: Key = outer; }",
  ),
  exporter: script("export class Key { #id = 1 }\nexport const key = new Key();"),
  importer: script('import { Key, key } from "./2026-01-05-exporter.ts";\nconst same: Key = key;'),
  declarer: script("declare global { const declared: 1 }\nexport const one = 1;"),
  user: script('import { one } from "./2026-01-05-declarer.ts";\nconst sum = one + declared;'),
  spaces: script(`const a = \`x\n${SPACES}\ny\`;`, `/** One.\n${SPACES}\nTwo. {@link a} */\nconst b = a;`, "b.length;"),
  wrong: script("const a = 1;", "const b: string = a;", "function open() {"),
  paths: script('// @noErrors\nimport "./";\n//        ^|'),
  "jsx.tsx": script("declare namespace h.JSX { interface Element {} }", "const id = <T,>(x: T) => x;"),
  "fences.md": article("const a = 1;", ["ts twoslash", "const own = 2;\n//    ^?"], "const a = [''];", "a.length;"),
};
const FILLERS = Array.from({ length: 100 }, (_, index) => [`n${index}`, script(`const n = ${index};`)]);

let short;
let long;
beforeAll(() => {
  short = buildPosts(POSTS);
  long = buildPosts({ ...POSTS, ...Object.fromEntries(FILLERS) });
});

const FAILING = ["clash", "wrong"];
const built = Object.keys(POSTS).filter((key) => !key.includes("/") && ![...FAILING, "paths"].includes(key));

test.each(built)("the post %s is the same in a long build", (key) => {
  expect(long.post(key).text).toBe(short.post(key).text);
});

test.each(FAILING)("the errors of %s are the same in a long build", (key) => {
  expect(short.about(key)).toContain(": error: ");
  expect(long.about(key)).toBe(short.about(key));
});

test("a message that names the post's module has the post's own name", () => {
  expect(long.about("clash")).toContain('import("./2026-01-05-clash").Key');
});

test("an import is offered the other posts, and no file that is only in memory", () => {
  const offered = (blog) => blog.post("paths").texts(".tsb-choice");
  const moreIn = (blog) => Number(/\d+/.exec(offered(blog).at(-1)));
  expect(offered(long).slice(0, -1)).toEqual(offered(short).slice(0, -1));
  const others = Object.keys(POSTS).filter((key) => /^[^/]*(?<!paths|\.md)$/.test(key));
  expect(offered(short).length - 1 + moreIn(short)).toBe([...others, "lib"].length);
  expect(moreIn(long)).toBe(moreIn(short) + FILLERS.length);
});

test("each post that takes over a slot is checked as itself", () => {
  expect(FILLERS.map(([key]) => long.post(key).tip("n").signature)).toEqual(FILLERS.map((_, n) => `const n: ${n}`));
});

test("the next batch gets the same slots, and no two files of a batch share one", () => {
  const rootsFor = (...paths) =>
    inSlots(
      paths.map((path) => ({ files: new Map([[path, ""]]), roots: [path], movable: { path, text: "" } })),
    ).flatMap(({ roots }) => roots);
  const first = rootsFor("code/a.ts", "code/b.tsx", "code/c.ts", "code/old/d.ts");
  expect(new Set(first).size).toBe(4);
  expect(rootsFor("code/e.ts", "code/old/f.ts", "code/g.ts", "code/h.tsx").sort()).toEqual(first.sort());
});
