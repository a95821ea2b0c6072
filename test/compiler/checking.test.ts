import { parseHTML } from "linkedom";
import { describe, expect, test } from "vitest";
import { buildPosts, header } from "../support/blog.ts";

const script = (text) => `${header()}${text}\n`;
const tiny = {
  "node_modules/tiny/package.json": '{ "name": "tiny", "version": "1.0.0", "types": "index.d.ts" }',
  "node_modules/tiny/index.d.ts":
    '/** <img src=x onerror="alert(1)"> </script> {{ a }} [bad](javascript:alert(1)) [good](https://example.com) ![i](https://example.com/i.png) {@link Other} */\nexport declare function size(): Other;\nexport interface Other { n: number }\ndeclare global { interface Array<T> { fromTiny(): T } }\n',
};

describe("tooltips", () => {
  const blog = buildPosts({
    ...tiny,
    "code/lib/shapes.ts":
      "/** A shape. See {@link area}. */\nexport interface Shape { width: number; height: number }\nexport const area = (s: Shape) => s.width * s.height;\n",
    "code/data.json": '{ "count": 3 }',
    kinds: script(
      'import * as shapes from "./lib/shapes";\nimport type { Shape } from "./lib/shapes.ts";\nimport data from "./data.json";\nimport { size } from "tiny";\nimport { join } from "node:path";\nfunction f(v: string | number) {\n  if (typeof v === "string") return v.trim();\n  return v;\n}\nconst list = ["😀"].map((item) => item.length);\nconst box: Shape = { width: data.count, height: size().n };\nconst whole = shapes;\nclass A { constructor() { this.toString(); } }\ndocument.title = join("a");',
    ),
    "shared-scope.md": `---\ntitle: Scopes\n---\n\n${[
      "// @filename: a.d.ts\ninterface Ambient {}\ndeclare const a: Ambient;\n// @filename: b.ts\nlet b: Ambient;",
      "// @moduleDetection: legacy\n// @noErrors\nconst origin = String(1);\norigin;",
      'import "node:fs";\ninterface Stats {}\ndeclare module "fs" { interface Extra { last: Stats } }',
    ]
      .map((code) => `\`\`\`ts twoslash\n${code}\n\`\`\`\n`)
      .join("\n")}`,
    quotes: script(
      'const before = 1;\n/** Says "hello". [link](https://example.com \'a" onmouseover="alert(1)\')\n * ```ts"onclick="alert(2)\n * 1\n * ```\n */\nconst quoted = 1;',
    ),
    shorthands: script('import { area } from "./lib/shapes";\nexport const __own = 1;\nconst both = { area, __own };'),
    long: script(`const wide = { ${Array.from({ length: 60 }, (_, index) => `field${index}: 1`).join(", ")} };`),
    lazy: script('const loaded = import("./lib/shapes");'),
    symbols: script(
      "const n = 1;\nconst o = { n };\nfunction f(n: string) { return n; }\n/**\nLater.\n*/\n\ninterface Cell<T> { value: T }\ndeclare const cell: Cell<number>;\ncell.value + n + o.n;\n[(same: 1) => 1, (same: 1) => 2];",
    ),
    base: script(
      "/**\nProse. @deprecated\n*/\nexport const shared = 1;\n// @ts-expect-error\nconst wrong: string = 1;",
    ),
    importer: script('import { shared } from "./2026-01-05-base.ts";\nshared;'),
    "bad-path": script('import * as shapes from "./lib/shapes";\n// @ts-expect-error\nshapes.nothing;'),
  });

  test("narrowed types, inferred generics, and names from lib, helpers, JSON and packages", () => {
    const { tip } = blog.post("kinds");
    expect([0, 2, 3].map((nth) => tip("v", nth).signature)).toEqual([
      "(parameter) v: string | number",
      "(parameter) v: string",
      "(parameter) v: number",
    ]);
    expect(tip("map").signature).toContain("map<number>(callbackfn: (value: string");
    expect(tip("map").docs).toContain("callback function");
    expect(tip("item").signature).toBe("(parameter) item: string");
    expect(tip("count").signature).toContain("number");
    expect(tip("size", 1).signature).toContain("size(): Other");
    expect(tip("join", 1).signature).toContain("...paths: string[]");
    expect(tip("title").signature).toBe("(property) Document.title: string");
    expect(tip("this").signature).toBe("this: this");
  });

  test("docs stay text, with only web links", () => {
    const { docs } = blog.post("kinds").tip("size", 1);
    expect(docs).toContain('&lt;img src=x onerror="alert(1)"&gt; &lt;/script&gt; {{ a }}');
    expect([...docs.matchAll(/<(\w+)(?: href="([^"]*)")?/g)].map(([, tag, href]) => href ?? tag)).toEqual([
      "p",
      "https://example.com",
      "https://example.com/i.png",
    ]);
    expect(docs).toMatch(/ (<code>)?Other(<\/code>)?$/);
  });

  test("a quote in a link's title or a fence's language cannot open an attribute", () => {
    const { docs } = blog.post("quotes").tip("quoted");
    const { document } = parseHTML(`<div>${docs}</div>`);
    const attributesOf = (selector) =>
      Object.fromEntries([...document.querySelector(selector).attributes].map(({ name, value }) => [name, value]));
    expect(attributesOf("a")).toEqual({ href: "https://example.com", title: 'a" onmouseover="alert(1)' });
    expect(attributesOf("pre > code")).toEqual({});
    expect(docs).toContain('Says "hello".');
  });

  test("no absolute path reaches a post", () => {
    for (const slug of ["kinds", "bad-path"]) expect(blog.post(slug).text).not.toMatch(/tsblog-test-|file:|bundled:/);
    expect(blog.post("lazy").tip("loaded").signature).toBe('const loaded: Promise<typeof import("./lib/shapes")>');
    expect(blog.post("bad-path").notes[0]).toContain('typeof import("./lib/shapes")');
  });

  test("types of the post and its helpers can be expanded, and others cannot", () => {
    const { tip } = blog.post("kinds");
    expect(tip("Shape", 1).expanded).toContain("height: number");
    expect(tip("box").expanded).toContain("height: number");
    expect(tip("document").expanded).toBeUndefined();
  });

  test("names are linked by symbol, not by spelling", () => {
    const { names, tip } = blog.post("symbols");
    const [outer, shorthand, parameter, returned, later, property] = names.filter(({ name }) => name === "n");
    expect([outer.declares, parameter.declares, later.declares]).toEqual([true, true, false]);
    expect([shorthand.symbol, later.symbol]).toEqual([outer.symbol, outer.symbol]);
    expect(returned.symbol).toBe(parameter.symbol);
    expect([parameter.symbol, property.symbol]).not.toContain(outer.symbol);
    expect(tip("value", 1).symbol).toBe(tip("value", 0).symbol);
    expect(tip("value", 1).signature).not.toBe(tip("value", 0).signature);
    const [first, second] = names.filter(({ name }) => name === "same");
    expect(first.signature).toBe(second.signature);
    expect(first.symbol).not.toBe(second.symbol);
  });

  test("a top-level name is the checker's to resolve where other files share the scope", () => {
    const { tip } = blog.post("shared-scope.md");
    expect(tip("Ambient", 2).symbol).toBe(tip("Ambient", 0).symbol);
    expect(tip("origin", 1).signature).toBe("var origin: string");
    expect(tip("Stats", 1).symbol).not.toBe(tip("Stats", 0).symbol);
  });

  test("a shorthand is linked with the import or the exported variable that it names", () => {
    const { tip } = blog.post("shorthands");
    for (const name of ["area", "__own"]) expect(tip(name, 1).symbol).toBe(tip(name, 0).symbol);
    expect(tip("area", 1).symbol).not.toBe(tip("__own", 1).symbol);
  });

  test("a long signature is cut later than an editor cuts it", () => {
    expect(blog.post("long").tip("wide").signature).toContain("field58: number");
  });

  test("an imported post brings neither its prose nor its expected errors", () => {
    expect(blog.post("importer").tip("shared", 1)).toMatchObject({
      docs: undefined,
      signature: expect.stringContaining("shared: 1"),
    });
  });
});

describe("each post is a module of its own", () => {
  const plain = script(
    "const x = [1].at(0);\n// @ts-expect-error\nleaked;\n// @ts-expect-error\n[1].fromTiny();\n// @ts-expect-error\nviaHelper;\n// @ts-expect-error\nimportScripts;\nconst u: 'b' | 'a' = Math.random() ? 'a' : 'b';",
  );

  test("it gives the same bytes alone as beside posts that declare globals", () => {
    const config = { "./tsconfig.json": '{ "compilerOptions": { "lib": ["es2022"] } }' };
    const beside = buildPosts({
      ...config,
      ...tiny,
      "code/globals.ts": "declare global { var viaHelper: 1 }\nexport {};",
      "a-global": script(
        "declare global { var leaked: 1; interface Array<T> { at(i: 0): 'changed' } }\nconst x: 'a' | 'b' = 'a';\nleaked;",
      ),
      "a-helper": script('import "./globals";\nviaHelper;'),
      "a-package": script('import "tiny";\n[1].fromTiny();'),
      "a-reference": `/// <reference lib="webworker.importscripts" />\nimportScripts;\n`,
      plain,
    });
    expect(beside.stderr).toBe("");
    expect(beside.post("plain").text).toBe(buildPosts({ ...config, plain }).post("plain").text);
  });
});

test("a member of a generic type has one tooltip, whatever the compiler has checked before", () => {
  const code =
    'class Box<T> { size = 1; constructor(public item: T) {} }\nconst box = new Box("a");\n[box.size, box.item, [1].length, new Map([[1, 2]]).size];';
  const { post } = buildPosts(Object.fromEntries(["a", "b", "c"].map((slug) => [slug, script(code)])));
  for (const slug of ["a", "b", "c"]) {
    expect(
      post(slug)
        .names.filter(({ name }) => /^(size|item|length)$/.test(name))
        .slice(2)
        .map(({ signature }) => signature),
    ).toEqual([
      "(property) Box<T>.size: number",
      "(property) Box<string>.item: string",
      "(property) Array<T>.length: number",
      "(property) Map<K, V>.size: number",
    ]);
  }
});

test("so has a key, a JSX attribute, and a member of a mixin", () => {
  const code = `interface Box<T> { size: number; item: T }
interface Bag<U> { kind: "bag"; size: number; item: U }
const size = 1;
const plain: Box<string> = { "size": 1, item: "a" };
const either: (Box<string> & { kind: "box" }) | Bag<string> | undefined = { kind: "bag", size, item: "a" };
declare const Show: (props: Box<boolean>) => null;
<Show size={1} item />;
const mixin = <Held,>(held: Held) => class { weight = 1; content = held };
const mixed = new (mixin("a"))();
[mixed.weight, mixed.content];`;
  const slugs = ["a.tsx", "b.tsx", "c.tsx"];
  const { post } = buildPosts(Object.fromEntries(slugs.map((slug) => [slug, script(code)])));
  for (const slug of slugs) {
    const { tip } = post(slug);
    const names = [tip('"size"'), tip("item", 2), tip("size", 3), tip("size", 4), tip("weight", 1), tip("content", 1)];
    expect(names.map(({ signature }) => signature)).toEqual([
      "(property) Box<T>.size: number",
      "(property) Box<string>.item: string",
      "(property) Bag<U>.size: number",
      "(property) Box<T>.size: number",
      "(property) (Anonymous class).weight: number",
      "(property) (Anonymous class)<string>.content: string",
    ]);
  }
});

test("a member keeps its owner's arguments when a namesake or a local type hides that it uses them", () => {
  const { tip } = buildPosts({
    hidden: script(`namespace P { export interface Opt<A> { k: "p"; x: number; a?: A } }
namespace Q { export interface Opt<K, V> { k: "q"; x: V; b?: K } }
const w: P.Opt<1> | Q.Opt<string, boolean> = { k: "q", x: true };
function wrap<T>(value: T) { type List = T[]; class In { list: List = [value] } return new In(); }
wrap(1).list;`),
  }).post("hidden");
  expect(tip("x", -1).signature).toBe("(property) Q.Opt<string, boolean>.x: boolean");
  expect(tip("list", -1).signature).toBe("(property) In<number>.list: List");
});

describe("errors", () => {
  const blog = buildPosts({
    "code/broken.ts": "export const a: string = 1;\n",
    type: script('/**\nProse 😀.\n*/\n\nconst s = "😀"; const n: number = s;'),
    syntax: script("const a = (1;"),
    helper: script('import { a } from "./broken";\na;'),
    sound: script("const a = 1;"),
  });

  test("one run reports each broken post at the author's position, and writes the sound ones", () => {
    expect(blog.about("type")).toBe(
      [
        "code/2026-01-05-type.ts:12:23: error: Type 'string' is not assignable to type 'number'. (TS2322)",
        '  12 | const s = "😀"; const n: number = s;',
        "     |                       ^",
        "  Mend the code. To show this error in the post, put `// @ts-expect-error` on the line above.\n\n",
      ].join("\n"),
    );
    expect(blog.about("syntax")).toContain(":8:13: error: ')' expected");
    expect(blog.about("code/broken.ts")).toContain(":1:14: error: Type 'number'");
    expect(blog.stdout).toBe("wrote _posts/2026-01-05-sound.html\n1 post written, 0 up to date, 3 errors.\n");
    expect(blog.status).toBe(1);
  });
});

describe("tsconfig.json", () => {
  test("the nearest one holds, with its aliases, its base and its declaration files", () => {
    const blog = buildPosts({
      "./base.json": '{ "compilerOptions": { "noUncheckedIndexedAccess": true, "paths": { "@lib/*": ["./lib/*"] } } }',
      "./tsconfig.json":
        '// mine\n{ "extends": "./base", "compilerOptions": { "strict": true, "module": "preserve", "rootDir": "src", }, "include": ["types"] }',
      "types/ambient.d.ts": "declare const BUILD: number;",
      "lib/a.ts": "export const a = [1];",
      "code/loose/tsconfig.json": '{ "compilerOptions": { "strict": false } }',
      "code/loose/2026-01-05-loose.ts": script("function f(x) { return x; }"),
      strict: script('import { a } from "@lib/a";\nconst first = a[BUILD];'),
    });
    expect(blog.stderr).toBe("");
    expect(blog.post("strict").tip("first").signature).toBe("const first: number | undefined");
  });

  test("one written for TypeScript 5 works, with a warning for what was removed", () => {
    const blog = buildPosts({
      "./tsconfig.json":
        '{ "compilerOptions": { "target": "es5", "module": "commonjs", "moduleResolution": "node", "baseUrl": "lib", "paths": { "~/*": ["*"] } } }',
      "lib/a.ts": "export const a = 1;",
      old: script('import { a } from "~/a";\nimport { a as b } from "a";\na + b; //=> 2'),
    });
    expect(blog.stderr.match(/warning: TypeScript 7 has removed/g)).toHaveLength(3);
    expect(blog.status).toBe(0);
  });

  test("one that only lists references leaves posts to the one that includes them", () => {
    const blog = buildPosts({
      "./tsconfig.json": '{ "files": [], "references": [{ "path": "./tsconfig.posts.json" }] }',
      "./tsconfig.posts.json":
        '{ "compilerOptions": { "composite": true, "noUncheckedIndexedAccess": true }, "include": ["code"] }',
      post: script("const first = [1][0];"),
    });
    expect(blog.post("post").tip("first").signature).toBe("const first: number | undefined");
  });

  test.each([
    ['{\n  "compilerOptions": { "strict": true "lib": [] }\n}', /^tsconfig.json:2:\d+: error: This is not valid JSON/],
    [
      '{\n  "compilerOptions": { "stricter": true }\n}',
      /^tsconfig.json:2:24: error: Unknown compiler option 'stricter'/,
    ],
    ['{\n"extends": "./gone.json" }', /^tsconfig.json:2:12: error: Cannot read file '\.\/gone.json'/],
  ])("a broken one is told once: %s", (text, report) => {
    const blog = buildPosts({ "./tsconfig.json": text, one: script("1;"), two: script("2;") });
    expect(blog.stderr).toMatch(report);
    expect(blog.stdout).toBe("0 posts written, 0 up to date, 1 error.\n");
  });
});
