import { existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { buildPosts, header, tsblog } from "../support/blog.ts";
import { listFiles } from "../support/files.ts";

const script = (text, options = "") => `${header(options)}${text}\n`;
const OUTPUT = "\n/*** include-output ***/\n";
const PNG = "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP8z8BQDwAEhQGAhKmMIQAAAABJRU5ErkJggg==";
const display = (bundle) => `({ [Symbol.for("Jupyter.display")]: async () => (${JSON.stringify(bundle)}) })`;
const mark = (name) => `import { appendFileSync } from "node:fs";\nappendFileSync("${name}.log", "x");`;

const blog = buildPosts({
  "./tsconfig.json":
    '{ "compilerOptions": { "strict": true, "module": "preserve", "target": "esnext", "types": ["node"], "allowImportingTsExtensions": true, "paths": { "@lib/*": ["./lib/*"] } } }',
  "node_modules/tiny/package.json": '{ "name": "tiny", "version": "1.0.0" }',
  "node_modules/tiny/index.js": "exports.size = 3;",
  "node_modules/tiny/index.d.ts": "export declare const size: number;",
  "lib/types.ts": "export interface Point { x: number }\nexport const enum Axis { X = 7 }",
  "lib/index.ts": 'export { Point, Axis } from "./types.js";',
  "code/data.json": '{ "count": 4 }',
  surrogate: script(
    'const half = "\\ud83d";\nconsole.log(half);\n/*** include-output ***/\n// @ts-expect-error\nconst n: 1 = half;',
  ),
  callbacks: script(
    `import { stat } from "node:fs";\nprocess.nextTick(() => console.log("tick"));\nstat(".", () => console.log("stat"));${OUTPUT}await new Promise((done) => setTimeout(done, 200));\nconsole.log("next");${OUTPUT}`,
  ),
  unhurried: script(
    'const log: string[] = [];\nPromise.resolve().then(() => log.push("x"));\n/*** include-value: log ***/\nlog.length; //=> 0',
  ),
  bare: script(`1 + 1 //=>\n;[1].length //=>\nconsole.log("out")${OUTPUT};[2].forEach(String)`),
  "bare-fences.md":
    "```ts\nconst f = String\n```\n\n```ts\n// Not a call.\n(1 + 2) //=>\nconst list = [\n```\n\n```ts\n[1]]\n```\n",
  "code/old.cts": "export const old: number = 9;",
  common: script('import { old } from "./old.cts";\nold; //=> 9'),
  "node_modules/react/package.json":
    '{ "name": "react", "version": "19.0.0", "exports": { "./jsx-runtime": "./runtime.js" } }',
  "node_modules/react/runtime.js": "exports.jsx = (tag, { children }) => tag + children;",
  "react.tsx": script(
    "declare global { namespace JSX { interface IntrinsicElements { b: object } } }\n<b>old</b>; //=> 'bold'",
  ),
  idle: script(mark("idle")),
  off: script(`${mark("off")}${OUTPUT}`, "tsblog:\n  run: false\n"),
  language: script(
    `import { Axis, Point } from "@lib/index";\nimport data from "./data.json";\nimport { size } from "tiny";\nimport { shared } from "./2026-01-05-base";\nenum Colour { Red }\nnamespace Space { export const a = 1; }\nconst twice = (method: () => number) => function (this: unknown) { return method.call(this) * 2; };\nclass Box { constructor(readonly n: number) {} @twice get2() { return this.n; } }\n{ using held = { [Symbol.dispose]: () => console.log("freed") }; }\nconst p: Point = { x: await Promise.resolve(Axis.X) };\nconsole.log(Colour[0], Space.a, new Box(2).get2(), p.x, data.count, size, shared, import.meta.url.split("/").pop(), process.cwd().split("/").pop());${OUTPUT}`,
  ),
  base: script(
    'export const shared = "s";\n/*** throws ***/\nJSON.parse("{");\n/*** do-not-eval ***/\nprocess.exit(3);',
  ),
  order: script(
    `import { execFileSync } from "node:child_process";\nconsole.log("a");\nconsole.error("b");\nprocess.stdout.write("c");\nawait new Promise((done) => setTimeout(done, 5));\nexecFileSync(process.execPath, ["-p", "'d'"], { stdio: "inherit" });\nprocess.stderr.write(Buffer.from("é\\n"));\nconsole.log("\\x1b[31m<b>{{ ]]>\\x1b[0m\\n\\n[x]: \\x07", Promise.resolve(1));\n[1, 2].length;${OUTPUT}/*** include-it ***/`,
  ),
  late: script(
    `setTimeout(() => console.log("first"), 5);\nvoid (async () => { await null; await null; console.log("soon"); })();${OUTPUT}await new Promise((done) => setTimeout(done, 50));\nconsole.log("second");${OUTPUT}`,
  ),
  named: script(
    '/*** include-output: later ***/\n/*** hide ***/\n/*** define-output: later ***/\nconsole.log("from below");\n/*** do-not-eval ***/\nconsole.log("never");',
  ),
  values: script(
    "class Node { next?: Node }\nconst loop = new Node();\nloop.next = loop;\nlet n = 1\n/*** include-value: n ***/\nn++;\n/*** include-value: Promise.resolve([n, 10n, new Map([[1, new Set('a')]])]) ***/\n/*** include-value: loop ***/\n/*** include-value: { a: { b: { c: { d: [1] } } } } ***/",
  ),
  inline: script(
    'const add = (a: number) => a + 1; //=>\nadd(1) //=>\nconst { length } = "abc"; //=>\n({ a: ["x y"] }); //=> {"a": [ "x y" ]}\n[1, 2]; //=> [\n//   1, 2,\n// ]\nfunction f() {\n  return 1; //=> 5\n}\nlet free = 1; //=> 5',
  ),
  table: script('/*** include-table: [{ name: "<b>", n: 1 }, { name: "b", more: [1] }] ***/'),
  html: script(
    `/*** include-html: { outerHTML: "<svg><style>a{b:c}</style><text>{{ x }}</text></svg>" } ***/\n/*** include-html: "<i>i</i>" ***/`,
  ),
  rich: script(
    `const all = [${display({ "text/plain": "p", "text/html": "<u>h</u>" })}, ${display({ "text/markdown": "**m**" })}, ${display({ "text/plain": "plain" })}];\n/*** include-value: all[0] ***/\n/*** include-value: all[1] ***/\n/*** include-value: all[2] ***/`,
  ),
  image: script(`${display({ "image/png": PNG, "text/plain": "A dot" })};\n/*** include-it ***/`),
  throws: script(
    `/*** throws ***/\nimport { join } from "node:path";\nexport const before = join("a", "b");\nconsole.log("printed");\nawait Promise.reject(new RangeError("too <far>"));\nconst after = 1;${OUTPUT}console.log(before, after);${OUTPUT}`,
  ),
  paths: script(
    `import { readFileSync } from "node:fs";\nconsole.log(new Error("here"));\nconsole.log(import.meta.url, process.cwd());\ntry { readFileSync(process.cwd() + "/../gone.txt"); } catch (e) { console.log((e as Error).message); }${OUTPUT}`,
  ),
  stdin: script(
    `import { createInterface } from "node:readline";\nlet lines = 0;\nfor await (const _ of createInterface({ input: process.stdin })) lines++;\nconsole.log(lines);${OUTPUT}`,
  ),
  interval: script(
    `setInterval(() => console.log("tick"), 60_000);\nsetTimeout(() => {}, 600_000);\nconsole.log("done");${OUTPUT}`,
  ),
  "jsx.tsx": script(
    `/** @jsx h */\ndeclare global { namespace JSX { interface IntrinsicElements { b: object } } }\nconst h = (tag: string, _: unknown, text: string) => tag + text;\nconsole.log(<b>old</b>);${OUTPUT}`,
  ),
});

test("all of these posts build", () => {
  expect(blog.stderr).not.toContain("error:");
});

test("a post runs only when it asks for a result and may run", () => {
  expect(listFiles(join(blog.root, "code")).filter((file) => file.endsWith(".log"))).toEqual([]);
  expect(blog.about("off")).toContain("warning: This result is left out");
});

test("all of TypeScript runs, with helpers, JSON, aliases, packages and other posts", () => {
  expect(blog.post("language").outputs).toEqual(["freed\nRed 1 4 7 4 3 s 2026-01-05-language.ts code"]);
  expect(blog.post("jsx.tsx").outputs).toEqual(["bold"]);
});

test("output is all that the block wrote, in order and as text, and its value follows", () => {
  expect(blog.post("order").outputs).toEqual(["a\nb\ncd\né\n<b>{{ ]]>\n\n[x]: ␇ Promise { 1 }", "2"]);
});

test("what a block prints late is still that block's", () => {
  expect(blog.post("late").outputs).toEqual(["soon\nfirst", "second"]);
  expect(blog.post("callbacks").outputs).toEqual(["tick\nstat", "next"]);
});

test("showing a value lets no promise go on", () => {
  expect(blog.post("unhurried").outputs).toEqual(["[]"]);
});

test("code without semicolons keeps its notations and commands, and a fence ends a statement", () => {
  expect(blog.post("bare").texts("samp")).toEqual([" 2", " 1", "out"]);
  expect(blog.post("bare-fences.md").texts("samp")).toEqual([" 3"]);
  expect(blog.post("bare-fences.md").tip("list").signature).toBe("const list: number[][]");
});

test("named output, of a hidden block further down", () => {
  expect(blog.post("named")).toMatchObject({ outputs: ["from below"], code: ['console.log("never");'] });
});

test("values print as in Node, at the point where they are asked for", () => {
  expect(blog.post("values").outputs).toEqual([
    "1",
    "[ 2, 10n, Map(1) { 1 => Set(1) { 'a' } } ]",
    "<ref *1> Node { next: [Circular *1] }",
    "{\n  a: {\n    b: { c: { d: [ 1 ] } }\n  }\n}",
  ]);
});

test("//=> is filled in or checked after a statement, and is a comment elsewhere", () => {
  expect(blog.post("inline").texts("code samp")).toEqual([" [Function: add]", " 2", " 'abc'"]);
});

test("tables, markup and rich values", () => {
  expect(blog.post("table").texts("th, td")).toEqual(["name", "n", "more", "<b>", "1", "", "b", "", "[ 1 ]"]);
  expect(blog.post("html").texts("svg text, .tsb-figure > i")).toEqual(["{{ x }}", "i"]);
  expect(blog.post("rich").texts("u, strong, samp")).toEqual(["h", "m", "plain"]);
});

test("a throws block shows its error, and the run goes on with what it declared", () => {
  expect(blog.post("throws").outputs).toEqual(["printed", "RangeError: too <far>", "a/b undefined"]);
});

test("no absolute path reaches a post, and a stack has the author's positions", () => {
  expect(blog.post("paths").outputs).toEqual([
    "Error: here\n    at ./2026-01-05-paths.ts:9:13\n./2026-01-05-paths.ts .\nENOENT: no such file or directory, open './../gone.txt'",
  ]);
});

test("dates and numbers print the same in every time zone and locale", () => {
  vi.stubEnv("TZ", "Asia/Tokyo").stubEnv("LC_ALL", "de_DE.UTF-8");
  const abroad = buildPosts({ a: script(`console.log(new Date(0).getHours(), (1234.5).toLocaleString());${OUTPUT}`) });
  vi.unstubAllEnvs();
  expect(abroad.post("a").outputs).toEqual(["0 1,234.5"]);
});

test("standard input and forgotten timers hold nothing up", () => {
  expect(blog.post("stdin").outputs).toEqual(["0"]);
  expect(blog.post("interval").outputs).toEqual(["done"]);
  expect(blog.about("interval")).toContain("warning: A timer or a connection was still going");
});

test("an image is written under public/, comes back when it is lost, and goes when its post does", () => {
  const images = () => listFiles(blog.root).filter((file) => file.endsWith(".png"));
  const [image] = images();
  expect(image).toMatch(/^public\/generated\/2026-01-05-image\/\w+\.png$/);
  expect(blog.post("image").text).toContain(`<img src="{{ '/${image}' | relative_url }}" alt="A dot" />`);
  rmSync(join(blog.root, image));
  tsblog(blog.root, "build");
  expect(images()).toEqual([image]);
  rmSync(join(blog.root, "code/2026-01-05-image.ts"));
  tsblog(blog.root, "build");
  expect(existsSync(join(blog.root, "public/generated"))).toBe(false);
});
