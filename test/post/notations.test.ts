import { describe, expect, test } from "vitest";
import { article, buildPosts, header, markdownHeader } from "../support/blog.ts";

const script = (text) => `${header()}${text}`;
const twoslash = (code, info = "ts twoslash", options = "") =>
  `${markdownHeader(options)}\`\`\`${info}\n${code}\n\`\`\`\n`;

describe("in a script", () => {
  const blog = buildPosts({
    pin: script(
      'const point = { x: 1 }, other = "a";\n//    ^?\n//                      ^?\nconst text = "// ^?";\nconst more = `\n// ^?\n// @errors: 1\n`;',
    ),
    crlf: script("const a = [1];\r\n//    ^?\r\n"),
    tabs: script("{\n\tconst a = [1];\n\t//    ^?\n}\n{\n\tconst b = [1];\n//        ^?\n}"),
    emoji: script('const face = "😀", a = [1];\n//                 ^?'),
    wide: script('const word = "漢字漢字漢字",    a = [1];\n//                              ^?'),
    nothing: script("const a =     1;\n//         ^?\n"),
    first: script("// ^?\nconst a = 1;\n"),
    complete: script(
      "// @noErrors\nconsole.ti\n//        ^|\ndeclare const size: 'x-small' | 'x-large' | 'big';\nsize === 'x-';\n//          ^|\n",
    ),
    mark: script("const total = 1;\n//    ^^^ Look here\n// ^ an ordinary pointer\n"),
    expect: script('// @ts-expect-error: on purpose\nconst a: number = "one";\nconst b = a;\n'),
    gone: script("// @ts-expect-error\nconst a: number = 1;\n"),
    errors: script("// @errors: 2322 2304\nconst a: string = 1;\nmissing;\n"),
    stale: script("// @errors: 2322 2304\nconst a: string = 1;\n"),
    scope: script("// @errors: 2322\nconst a: string = 1;\n/**\nProse.\n*/\n\nconst b: string = 1;\n"),
    cuts: script(
      "const a = 1;\n// ---cut---\nconst b = a;\n// ---cut-start---\nconst c = b;\n// ---cut-end---\nconst d = c;\n// ---cut-after---\nconst e = d;\n",
    ),
    "half-cut": script("// ---cut-start---\nconst a = 1;\n"),
    option: script("// @strict: false\n// @todo: later\nfunction f(x) { return x; }\n"),
    removed: script("// @target: ES5\nconst a = 1;\n"),
    "bad-value": script("// @target: es1999\nconst a = 1;\n"),
    callouts: script("// @log: <b>one</b>\nconst a = 1;\nconst b = 2;\n// @annotate: two\n"),
    markers: script(
      'const a = 1; // [!code --]\nconst b = 2; // why [!code ++]\n// [!code highlight:2]\nconst c = "// [!code focus]";\nconst d = 4;\nconst e = 5; /* [!code focus] */\n',
    ),
    unchecked: script("// @ts-nocheck\nconst a: string = 1;\n"),
    "fence-only": script("// @filename: a.ts\nconst a = 1;\n"),
  });

  test("^? pins types under the line, and only from real comments", () => {
    const post = blog.post("pin");
    expect(post.notes).toEqual([
      "//    ^? const point: {\n    x: number;\n}",
      '//                      ^? const other: "a"',
    ]);
    expect(post.code).toEqual([
      'const point = { x: 1 }, other = "a";\nconst text = "// ^?";\nconst more = `\n// ^?\n// @errors: 1\n`;',
    ]);
  });

  test.each(["crlf", "tabs", "emoji", "wide"])("^? works with %s", (slug) => {
    for (const note of blog.post(slug).notes) expect(note).toMatch(/const [ab]: number\[\]$/);
    expect(blog.post(slug).notes).toHaveLength(slug === "tabs" ? 2 : 1);
  });

  test("^| lists completions", () => {
    expect(blog.post("complete").texts(".tsb-choice")).toEqual([
      "time",
      "timeEnd",
      "timeLog",
      "timeStamp",
      "x-large",
      "x-small",
    ]);
  });

  test("^^^ marks a range, even inside a name", () => {
    const post = blog.post("mark");
    expect(post.texts(".tsb-marked")).toEqual(["tot"]);
    expect(post.tip("total").signature).toBe("const total: 1");
    expect(post.notes).toEqual(["//    ^ Look here"]);
    expect(post.code[0]).toContain("// ^ an ordinary pointer");
  });

  test("expected errors show the compiler's message", () => {
    const post = blog.post("expect");
    expect(post.code).toEqual(['const a: number = "one";\nconst b = a;']);
    expect(post.notes).toEqual(["// error: Type 'string' is not assignable to type 'number'. (TS2322)"]);
    expect(post.texts(".tsb-wrong")).toEqual(["a"]);
    expect(blog.post("errors").notes).toHaveLength(2);
  });

  test("cuts hide lines that are still checked", () => {
    expect(blog.post("cuts").code).toEqual(["const b = a;\nconst d = c;"]);
  });

  test("a compiler option holds for the post, and another @word is a comment", () => {
    expect(blog.post("option").code).toEqual(["// @todo: later\nfunction f(x) { return x; }"]);
  });

  test("callouts", () => {
    expect(blog.post("callouts").texts("pre")).toEqual([
      "const a = 1;\n// log: <b>one</b>\nconst b = 2;\n// note: two\n",
    ]);
  });

  test("line markers", () => {
    const { texts } = blog.post("markers");
    expect(["removed", "added", "highlight", "focus"].map((mark) => texts(`.tsb-${mark}`))).toEqual([
      ["const a = 1;"],
      ["const b = 2; // why"],
      ['const c = "// [!code focus]";', "const d = 4;"],
      ["const e = 5;"],
    ]);
  });

  test.each([
    ["nothing", ":9:12: error: This `^?` points at nothing"],
    ["first", ":8:4: error: This `^?` points at nothing"],
    ["gone", ":8:1: error: The error that this `@ts-expect-error` expects no longer occurs"],
    ["stale", ":8:1: error: The expected error TS2304 no longer occurs"],
    ["scope", ":14:7: error: Type 'number'"],
    ["half-cut", ":8:1: error: This cut is never ended"],
    ["removed", ":8:1: error: The option `target: ES5` has been removed in TypeScript 7"],
    ["bad-value", ":8:1: error: Argument for '--target' option must be"],
    ["unchecked", ":8:1: warning: This turns type-checking off"],
    ["fence-only", "works only in a `twoslash` fence"],
  ])("%s is reported", (slug, report) => {
    expect(blog.about(slug)).toContain(report);
  });
});

describe("in a twoslash fence", () => {
  const files =
    '// @filename: maths.ts\nexport const pi = 3.14;\n// @filename: data.json\n{ "n": 1 }\n// @filename: index.ts\nimport { pi } from "./maths";\nimport data from "./data.json";\nconst sum = pi + data.n;\n//    ^?';
  const blog = buildPosts({
    "apart.md": `${twoslash("const a = 1;")}\n\`\`\`ts twoslash\nconst a = "x";\n\`\`\`\n\n\`\`\`ts\nconst a = true;\n\`\`\`\n`,
    "blind.md": `${twoslash("a;")}\n\`\`\`ts\nconst a = true;\n\`\`\`\n`,
    "in-prose": script("/**\n * ```ts twoslash\n * const a = [1];\n * //    ^?\n * ```\n */\n"),
    "files.md": twoslash(files),
    "shared.md": `${twoslash("const a = [1];", "twoslash include base")}\n\`\`\`ts twoslash\n// @include: base\na;\n\`\`\`\n`,
    "shared-in-prose": script(
      "/**\n * ```twoslash include base\n * const a = [1];\n * ```\n *\n * ```ts twoslash\n * // @include: base\n * a;\n * ```\n */\n",
    ),
    "package.md": twoslash(
      '// @filename: node_modules/tiny/index.d.ts\nexport declare const size: 3;\n// @filename: index.ts\n// ---cut---\nimport { size } from "tiny";',
    ),
    "emit.md": twoslash(
      "// @showEmit\n// @target: es2015\ndeclare const a: { b?: number };\n// ---cut---\nconst c: number = a.b ?? 2;",
    ),
    "types.md": twoslash("// @showEmit\n// @showEmittedFile: index.d.ts\nexport const a = (n: number) => [n];"),
    "no-file.md": twoslash("// @showEmit\n// @showEmittedFile: other.js\nconst a = 1;"),
    "js.md": twoslash("// @checkJs\n// @errors: 2322\n/** @type {number} */\nconst a = 'x';", "js twoslash"),
    "node.md": twoslash('/// <reference types="node" />\nimport { EOL } from "node:os";'),
    "alias.md": twoslash(
      '// @paths: { "~a": ["./a.ts"] }\n// @filename: a.ts\nexport const a = 1;\n// @filename: b.ts\nimport { a } from "~a";',
    ),
    "typo.md": twoslash("// @noErors\nconst a = 1;"),
    "escape.md": twoslash("// @filename: ../a.ts\nconst a = 1;"),
    "renumbered.md": twoslash("// @errors: 2532\ndeclare const a: string | undefined;\na.length;"),
    "reasons.md": twoslash(
      "// @errors: 2344 2684\ntype Box<T extends { a: 1 }> = T;\ntype B = Box<{}>;\nfunction f(this: { a: 1; b: 1 }) {}\nconst o = { f };\no.f();",
    ),
    "global.md": twoslash("interface Array<T> { first(): T }\n[1].first();"),
    "lenient.md": `${twoslash("// @errors: 2322\nconst a = 1;", "ts twoslash", "tsblog:\n  checkFences: twoslash\n")}\n\`\`\`ts\nnot code\n\`\`\`\n`,
  });

  test("each is a program of its own, in either kind of post", () => {
    expect(blog.post("apart.md").names.map(({ signature }) => signature)).toEqual([
      "const a: 1",
      'const a: "x"',
      "const a: true",
    ]);
    expect(blog.about("blind.md")).toContain(":7:1: error: Cannot find name 'a'");
    expect(blog.post("in-prose").notes).toEqual(["//    ^? const a: number[]"]);
  });

  test("@include pastes a snippet that is not shown by itself", () => {
    for (const name of ["shared.md", "shared-in-prose"]) expect(blog.post(name).code).toEqual(["const a = [1];\na;"]);
  });

  test("@filename", () => {
    const post = blog.post("files.md");
    expect(post.code).toEqual([files.replace("\n//    ^?", "")]);
    expect(post.notes).toEqual(["//    ^? const sum: number"]);
    expect(post.tip('"./maths"').signature).toMatch(/^module "(\.\/)?maths"$/);
    expect(blog.post("alias.md").tip("a", 1).signature).toContain("const a: 1");
    expect(blog.post("package.md").tip("size").signature).toContain("const size: 3");
  });

  test("@showEmit", () => {
    expect(blog.post("emit.md").code[0]).toContain("const c = (_a = a.b) !== null && _a !== void 0 ? _a : 2;");
    expect(blog.post("types.md").code).toEqual(["export declare const a: (n: number) => number[];"]);
    expect(blog.about("no-file.md")).toContain("It writes: index.js");
  });

  test("a reference to Node's types, which the blog has not installed", () => {
    expect(blog.post("node.md").tip("EOL").signature).toContain("EOL: string");
  });

  test("JavaScript", () => {
    expect(blog.post("js.md").notes[0]).toContain("TS2322");
  });

  test("text written for older compilers still builds", () => {
    expect(blog.post("renumbered.md").notes[0]).toContain("TS18048");
    expect(blog.post("reasons.md").notes.join().match(/TS\d+/g)).toEqual(["TS2741", "TS2739"]);
    expect(blog.post("global.md").tip("first", 1).signature).toContain("first(): number");
    expect(blog.about("lenient.md")).toMatch(/^\S+ warning: The expected error TS2322/);
    expect(blog.post("lenient.md").code).toHaveLength(2);
  });

  test("mistakes in flags", () => {
    expect(blog.about("typo.md")).toContain("Did you mean `@noErrors`");
    expect(blog.about("escape.md")).toContain("cannot be the name of a file");
  });
});

test("a marker takes its own comment sign with it, in any language", () => {
  const lines = [
    ["yaml", "# port # [!code ++]", "# port"],
    ["yaml", "a: 1 # [!code --] # [!code focus]", "a: 1"],
    ["python", "x = 1  # 100 % [!code ++]", "x = 1  # 100 %"],
    ["sql", "-- why -- [!code ++]", "-- why"],
    ["ini", "a=1 ; [!code ++]", "a=1"],
  ];
  const { post } = buildPosts({ "signs.md": article(...lines) });
  expect(post("signs.md").code).toEqual(lines.map(([, , shown]) => shown));
});
