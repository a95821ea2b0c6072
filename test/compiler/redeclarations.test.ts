import { beforeAll, describe, expect, test } from "vitest";
import { article, buildPosts, header } from "../support/blog.ts";

const OUTPUT = "\n/*** include-output ***/";

let blog;
beforeAll(() => {
  blog = buildPosts({
    "code/one.ts": "export const pick = 1; export default 'one';",
    "code/two.ts": "export const pick = 'two'; export default 2;",
    "values.md": article(
      "const x = 1;\nconst other = true;\nconst old = () => x;",
      `const x = "new";\nconst { y = x } = { y: undefined };\nconsole.log(x, old(), other, { x }, y);${OUTPUT}`,
      `const { x } = { x: [3] };\nconst inner = (x: boolean) => x;\nconsole.log(x, inner(true), { x: 0 }.x);${OUTPUT}`,
    ),
    "functions.md": article(
      "function first(xs: any[]) { return xs[0]; }\nclass Box { size = 1; }\nconst twice = () => 2;",
      `function first<T>(xs: T[]) { return xs[0]; }\nclass Box { constructor(readonly first: string) {} }\nconst twice = () => 4;\nconst box: Box = new Box("a");\nconsole.log(first([7]), box, first.name === "first", Box.name.toUpperCase(), twice, String(first).split("(")[0]);${OUTPUT}`,
    ),
    "types.md": article(
      "const User = { name: 'a' };\ntype User = { name: string };\nconst a: User = User;",
      "type User = { age: number };\nconst b: User = { age: User.name.length };\n// @ts-expect-error\nconst c: User = a;",
    ),
    "imports.md": article(
      'import name, { pick } from "./one.ts";\nconst before = [name, pick];',
      `import name, { pick } from "./two.ts";\nconsole.log(before, name, pick);${OUTPUT}`,
      `const pick = null;\nexport { pick };\nconsole.log(pick);${OUTPUT}`,
    ),
    "merging.md": article(
      "interface User { name: string }\nenum E { A }\nconst n = 1;\nfunction f(a: string): string;",
      "function f(a: unknown) { return a; }",
      "interface User { age: number }\nenum E { B = 1 }\nconst n = 2;\nconst u: User = { name: f('a'), age: E.A + E.B };",
    ),
    "redefine.md": article("interface User { name: string }\nenum E { A }\nconst a: User = { name: '' };", [
      "ts redefine",
      `interface User { name: number }\nenum E { Z }\nconst b: User = { name: 1 };\nconsole.log(E);${OUTPUT}`,
    ]),
    "bad-merge.md": article("interface User { name: string }", "interface User { name: number }"),
    "expected.md": article(
      "// @errors: 2451\nlet a = 1;",
      "// @errors: 2451\nlet a = 2;",
      "const b = 1;",
      "const b = 2;",
    ),
    "same-fence.md": article("const a = 1;\nconst a = 2;"),
    "defaults.md": article(
      "export default function App() { return 1; }",
      "export default function App() { return 2; }",
      `export default { a: App() }\nconsole.log(App());${OUTPUT}`,
    ),
    "throwing.md": article(
      "const n = 1;\nconst f = () => 0;",
      "/*** throws ***/\nconst n = 2;\nconst f = () => n;\nthrow new Error(f.name);",
      "n; //=> 2\nconst m = { n }; //=> { n: 2 }",
    ),
    "shorthand-error.md": article("const a = 1;", "const a = '';\nconst o: { a: number } = { a };"),
    "mixed.md": article(
      "declare global { namespace JSX { interface IntrinsicElements { b: {} } interface Element {} } }\nconst id = <T>(x: T) => x;",
      ["tsx", "const Tag = () => <b>{id(1)}</b>;"],
      ["tsx", "const Tag = (props: { n: number }) => <b />;\nconst el = <Tag n={1}></Tag>;"],
    ),
    twice: `${header()}function first() {}\n/**\nBetter:\n*/\nfunction first() {}\n`,
    sections: `${header()}const shared = 10;
/*** scope ***/
{
  /**
  First, with *prose*.
  */
  const a = shared + 1; //=>
  if (a) {
    console.log(\`x
  y\`);
  }
  /*** include-output ***/
}
/*** scope ***/
{
  /*** hide ***/
  const secret = "s";
  /*** show ***/
  const a = secret; //=> 's'
  //    ^?
  /*** scope ***/
  {
    /*** throws ***/
    const a = 3;
    throw new Error("no");
    /*** include-value: a ***/
  }
  /*** include-value: a ***/
}
`,
    "no-braces": `${header()}/*** scope ***/\nconst a = 1;\n`,
    unchecked: `${header()}{\n  const b = 1 + 1; //=> 3\n}\n/*** do-not-eval ***/\n2; //=> 5\n`,
  });
});

describe("a later fence declares a name again", () => {
  test("earlier code keeps the old value, and shorthands keep their keys", () => {
    const post = blog.post("values.md");
    expect(post.outputs).toEqual(["new 1 true { x: 'new' } new", "[ 3 ] true 0"]);
    expect([0, 1, 2, 3].map((nth) => post.tip("x", nth).signature)).toEqual([
      "const x: 1",
      "const x: 1",
      'const x: "new"',
      'const x: "new"',
    ]);
    expect(post.tip("x", 1).symbol).toBe(post.tip("x", 0).symbol);
    expect(post.tip("x", 3).symbol).toBe(post.tip("x", 2).symbol);
    expect(post.tip("x", 2).symbol).not.toBe(post.tip("x", 0).symbol);
  });

  test("functions and classes keep their own names, in tooltips and in the run", () => {
    const post = blog.post("functions.md");
    expect(post.outputs).toEqual(["7 Box { first: 'a' } true BOX [Function: twice] function first"]);
    expect(post.tip("first", 1).signature).toBe("function first<T>(xs: T[]): T");
    expect(post.tip("box").signature).toBe("const box: Box");
    expect(post.text).not.toMatch(/[\u3400-\u4dbf]/);
  });

  test("a new type leaves the value of the same name in scope", () => {
    const post = blog.post("types.md");
    expect(post.tip("User", 6).signature).toContain("const User: {");
    expect(post.notes).toEqual([expect.stringContaining("Property 'age' is missing in type 'User'")]);
  });

  test("imports", () => expect(blog.post("imports.md").outputs).toEqual(["[ 'one', 1 ] 2 two", "null"]));
  test("default exports", () => expect(blog.post("defaults.md").outputs).toEqual(["2"]));
  test("in a block that throws", () => expect(blog.post("throwing.md").outputs).toEqual(["Error: f"]));

  test("interfaces, enums and overloads merge, unless the fence says `redefine`", () => {
    expect(blog.about("merging.md")).toBe("");
    expect(blog.post("redefine.md").outputs).toEqual(["{ '0': 'Z', Z: 0 }"]);
    expect(blog.about("bad-merge.md")).toMatch(/TS2717[\s\S]*`ts redefine`/);
  });

  test("a duplicate that the post expects is still shown", () => {
    expect(blog.post("expected.md").notes).toEqual(
      Array(2).fill(expect.stringContaining("redeclare block-scoped variable 'a'")),
    );
  });

  test("real errors are told at the author's own text", () => {
    expect(blog.about("same-fence.md")).toMatch(/TS2451[\s\S]*a later fence/);
    expect(blog.about("shorthand-error.md")).toMatch(/:16:28: error: Type 'string' is not assignable to type 'number'/);
  });

  test("a `tsx` fence leaves the generic arrow of a `ts` fence alone", () => {
    const post = blog.post("mixed.md");
    expect(post.tip("id").signature).toBe("const id: <T>(x: T) => T");
    expect(post.code[0]).toContain("<T>(x: T)");
    expect(post.tip("Tag", -1).signature).toContain("n: number");
  });
});

describe("sections of a TypeScript post", () => {
  test("show neither braces nor indentation, and take prose, commands and values", () => {
    const post = blog.post("sections");
    expect(blog.about("sections")).toBe("");
    expect(post.code).toEqual([
      "const shared = 10;",
      "const a = shared + 1; //=> 11\nif (a) {\n  console.log(`x\n  y`);\n}",
      "const a = secret; //=> 's'",
      'const a = 3;\nthrow new Error("no");',
    ]);
    expect(post.texts("em")).toEqual(["prose"]);
    expect(post.outputs).toEqual(["x\n  y", "Error: no", "3", "'s'"]);
    expect(post.notes).toEqual([expect.stringContaining('const a: "s"')]);
  });

  test("are what the error for a second declaration suggests", () => {
    expect(blog.about("twice")).toMatch(/TS2393[\s\S]*\/\*\*\* scope \*\*\*\//);
    expect(blog.about("no-braces")).toContain("No `{ … }` follows this `scope`.");
  });
});

test("a written value that nothing checks gets a warning", () => {
  expect(blog.about("unchecked")).toMatch(/:9:20: warning: .*top-level[\s\S]*:12:4: warning: .*not run/);
});
