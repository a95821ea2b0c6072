import { expect, test } from "vitest";
import { buildPosts, header } from "../support/blog.ts";

const script = (...lines) => `${header()}${lines.join("\n")}\n/*** include-output ***/\n`;
const pack = (name, manifest, files) => ({
  [`node_modules/${name}/package.json`]: JSON.stringify({ name, version: "1.0.0", ...manifest }),
  ...Object.fromEntries(Object.entries(files).map(([file, text]) => [`node_modules/${name}/${file}`, text])),
});
const options = { module: "preserve", target: "esnext", types: ["node"], allowJs: true, customConditions: ["blog"] };

const blog = buildPosts({
  "./tsconfig.json": JSON.stringify({ compilerOptions: { ...options, paths: { "@old/*": ["./old/*"] } } }),
  "./package.json": "{}",
  // Node cannot tell this package's names without running it.
  ...pack(
    "opaque",
    {},
    {
      "index.js": 'const all = () => "called"; for (const name of ["one"]) all[name] = () => 1; module.exports = all;',
      "index.d.ts":
        "declare function all(): string; declare namespace all { function one(): 1; const gone: 1 } export = all;",
      "two.js": "module.exports = 2;",
      "two.d.ts": "declare const two: 2; export = two;",
      "three/index.js": "exports.three = require('./three.json').n;",
      "three/three.json": '{ "n": 3 }',
      "three/index.d.ts": "export const three: 3;",
    },
  ),
  ...pack(
    "compiled",
    {},
    {
      "index.js":
        'Object.defineProperty(exports, "__esModule", { value: true }); exports.default = "inner"; exports.saw = globalThis.ready;',
      "index.d.ts":
        "declare const inner: string; export default inner; export const saw: unknown; export const enum Level { High = 9 } export interface Shape {}",
    },
  ),
  ...pack(
    "dual",
    { exports: { types: "./a.d.ts", blog: { import: "./a.mjs", require: "./a.cjs" }, default: "./none.js" } },
    {
      "a.mjs": 'export let form = "import"; export const change = () => { form = "changed"; };',
      "a.cjs": 'exports.form = "require";',
      "a.d.ts": "export let form: string; export function change(): void;",
    },
  ),
  ...pack(
    "bundled",
    { module: "esm/index.js" },
    {
      "esm/index.js": 'export { n, raise } from "./inner";',
      "esm/inner.js": "export let n = 4; export const raise = () => n++;",
      "index.d.ts": "export let n: number; export function raise(): void;",
    },
  ),
  ...pack(
    "source",
    { exports: "./index.ts" },
    { "index.ts": 'export * from "./inner";', "inner.ts": "export enum Five { N = 5 }" },
  ),
  ...pack("types-only", {}, { "index.d.ts": "export const x: 1;" }),
  "old/six.js": "exports.six = 6;",
  "old/six.d.ts": "export const six: 6;",
  "code/setup.ts": "Object.assign(globalThis, { ready: true });",
  "code/deep/legacy.ts":
    'import two = require("opaque/two");\nnamespace all { export const n = two, folder = __dirname.slice(-4); }\nexport = all;',
  "code/deep/modern.ts":
    'import * as all from "opaque";\nexport { all };\nexport * as compiled from "compiled";\nexport { one as first } from "opaque";',
  "code/plain.js": 'import { one } from "opaque";\nexport const fail = () => {\n  throw new Error("no " + one());\n};',
  names: script(
    'import all, { one } from "opaque";\nimport * as star from "opaque";\nimport { all as again, first } from "./deep/modern";',
    'const late = await import("opaque");',
    'console.log(all(), one(), star.one(), late.one(), first(), Object.is(star, again), Object.keys(star), import.meta.resolve("opaque"));',
  ),
  paths: script(
    'import two from "opaque/two";\nimport { three } from "opaque/three";\nimport { n, raise } from "bundled";\nimport { six } from "@old/six";',
    "raise();\nconsole.log(two, three, n, six);",
  ),
  order: script(
    'import "./setup";\nimport * as all from "compiled";\nimport inner from "compiled";',
    "console.log(all.saw, inner, all.default);",
  ),
  required: script(
    'import legacy = require("./deep/legacy");\nimport modern = require("./deep/modern");\nimport old = require("dual");',
    'import { folder } from "./deep/legacy";\nimport { form, change } from "dual";',
    "console.log(legacy.n, folder, modern.first(), old.form, form, (change(), form));",
  ),
  own: script(
    'import { createRequire } from "node:module";',
    'const require = createRequire(import.meta.url), __dirname = "mine";',
    'console.log(require("opaque/two"), __dirname);',
  ),
  "old/seven.ts": "export const seven = 7;",
  aliased: script(
    '// @paths: { "opaque": ["../node_modules/opaque/two"], "seven": ["../old/seven.ts"] }',
    'import two from "opaque";\nimport { seven } from "seven";\nconsole.log(two, seven);',
  ),
  typed: script(
    'import { Level } from "compiled";\nimport { Five } from "source";\nexport { Shape } from "compiled";',
    "console.log(Level.High, Five.N);",
  ),
  decorators: script(
    "// @experimentalDecorators: true\n// @emitDecoratorMetadata: true\n// @useDefineForClassFields: false",
    'import { Shape } from "compiled";',
    "Object.assign(Reflect, { metadata: (key: string, value: unknown) => () => key === 'design:paramtypes' && console.log(value) });",
    "function log(_: object, key: string) { console.log(key); }",
    "class S { field?: 1; @log m(_a: Date, _b: Shape) {} }\nconsole.log(new S());",
  ),
  stack: script(
    'import { fail } from "./plain.js";',
    "try { fail(); } catch (error) { console.log(error); }",
    'await import("absent" as string).catch((error) => console.log(error.stack));',
  ),
  gone: script('import "node:path";\nimport { gone } from "opaque";', "console.log(gone);"),
  absent: script('import "node:path";\nimport { x } from "types-only";', "console.log(x);"),
});

test.each([
  [
    "names",
    "CommonJS has the names that its types declare",
    "called 1 1 1 1 true [ 'default', 'one' ] opaque/index.js",
  ],
  ["paths", "a path needs no extension, and may name a folder", "2 3 5 6"],
  ["order", "imports run in order, and `default` is what a bundler gives", "true inner inner"],
  ["required", "`import x = require`, `export =` and conditions", "2 deep 1 require import changed"],
  ["own", "a post may declare the names of CommonJS", "2 mine"],
  ["aliased", "an alias wins over the package of that name", "2 7"],
  ["typed", "what only the compiler knows about a package", "9 5"],
  ["decorators", "a post's own options hold", "[ [Function: Date], [Function: Object] ]\nm\nS {}"],
])("%s: %s", (slug, _, output) => {
  expect(blog.post(slug).outputs).toEqual([output]);
});

test("under `nodenext`, `default` is `module.exports`, as the compiler says", () => {
  const manifest = { "./package.json": '{ "type": "module" }' };
  const files = {
    "index.js": 'exports.__esModule = true; exports.default = "inner";',
    "index.d.ts": "declare const s: string; export default s;",
  };
  const post = script('// @module: nodenext\nimport all from "compiled";', "console.log(all.default);");
  expect(buildPosts({ ...manifest, ...pack("compiled", {}, files), post }).post("post").outputs).toEqual(["inner"]);
});

test("a helper that only an alias of the post finds is an input", () => {
  expect(blog.post("aliased").text).toContain('"old/seven.ts"');
});

test("stacks have nothing of tsblog's", () => {
  // Newer versions of Node also have a frame for the `import()`.
  const [output] = blog.post("stack").outputs;
  expect(output.replace("\n    at ./2026-01-05-stack.ts:10:1", "").split("\n")).toEqual([
    "Error: no 1",
    "    at fail (./plain.js:3:9)",
    "    at ./2026-01-05-stack.ts:9:7",
    "Error [ERR_MODULE_NOT_FOUND]: Cannot find package 'absent' imported from ./2026-01-05-stack.ts",
  ]);
});

test("an import that fails is reported at its own line", () => {
  expect(blog.about("gone")).toContain(
    ":9:1: error: The post threw SyntaxError: The requested module 'opaque' does not",
  );
  expect(blog.about("absent")).toContain(":9:1: error: The post threw Error: Cannot find");
});
