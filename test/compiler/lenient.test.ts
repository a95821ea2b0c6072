import { beforeAll, expect, test } from "vitest";
import { article, buildPosts, tsblog } from "../support/blog.ts";
import { read, writeFiles } from "../support/files.ts";

let blog;
beforeAll(() => {
  blog = buildPosts({
    "./_config.yml": "tsblog:\n  checkFences: lenient\n",
    "fragments.md": article(
      "interface User { name: string }\nconst user: User = { name: 'a' };\nlet total = 0;",
      "function broken(a: number) {\n  if (a) {\n    ...",
      "const id = <T>(x: T) => x;\ntotal += id(user).name.length;",
      ["tsx", "const View = () => <b>{id(total)}</b>;"],
      ["js", "const shout = user.name.toUpperCase();"],
      "interface User { age: number }\ndeclare const older: User;\nolder.age;\nshout;",
      "type user = 1;\nconst copy = user;",
    ),
    "missing.md": article(
      'import { useQuery } from "absent";\nconst data = useQuery();\nconst count = 1;\nconst loose: any = nowhere;',
      "const items = data.items.map((item) => item.id);\nconsole.log(items, count);\nconst made = () => build();",
      "function plain(value) { return value; }\nconst parsed = JSON.parse('1');",
    ),
    "asks.md": article(
      "// @ts-expect-error\nconst a: string = 1;\nconst b: string = 2;",
      "const c = 1;\n//    ^? const c: 1\n//                  ^^^ far right\nc; //=> 2\n// @target: es5",
    ),
    "results.md": article("const a = 1;", "const a = 2;\na; //=>"),
    "strict-twoslash.md": article(["ts twoslash", "const a: string = 1;"]),
    "twoslash-package.md": article(["ts twoslash", 'import { a } from "absent";\nconst b = a;\n//    ^?']),
    "directive.md": article(["ts twoslash", "// @errors: 2578\n// @ts-expect-error\nconst n: number = 1;"]),
  });
});

test("each fence sees those before it, and a fragment spoils no other", () => {
  const post = blog.post("fragments.md");
  expect(blog.about("fragments.md")).toBe("");
  expect(post.notes).toEqual([]);
  expect(post.tip("id").signature).toBe("const id: <T>(x: T) => T");
  expect(post.tip("total", -1).signature).toBe("let total: number");
  expect(post.tip("shout", -1).signature).toBe("const shout: string");
  expect(post.tip("age", -1).signature).toBe("(property) User.age: number");
  expect(post.tip("copy").signature).toBe("const copy: User");
  expect(post.tip("user", 1).symbol).toBe(post.tip("user", 0).symbol);
  expect(post.tip("User", -1).symbol).not.toBe(post.tip("User", 0).symbol);
  expect(post.text).not.toMatch(/alias|__tsblog|\.part\d/);
});

test("a name that is `any` only because something is missing has no tooltip", () => {
  const { names, tip } = blog.post("missing.md");
  expect([...new Set(names.map(({ name }) => name))]).toEqual([
    "count",
    "loose",
    "console",
    "log",
    "plain",
    "value",
    "parsed",
    "JSON",
    "parse",
  ]);
  expect(tip("parsed").signature).toBe("const parsed: any");
});

test("only errors that are asked for are shown, and no comment is lost", () => {
  const post = blog.post("asks.md");
  expect(post.notes).toEqual([expect.stringContaining("TS2322")]);
  expect(post.code[1]).toBe(
    "const c = 1;\n//    ^? const c: 1\n//                  ^^^ far right\nc; //=> 2\n// @target: es5",
  );
  expect(blog.about("asks.md")).toMatch(/warning: This `\/\/=>` is neither checked/);
});

test("a post that asks for a result is checked strictly, and runs", () => {
  expect(blog.post("results.md").code[1]).toBe("const a = 2;\na; //=> 2");
});

test("twoslash fences are still checked, unless they need a package that is not installed", () => {
  expect(blog.about("strict-twoslash.md")).toContain("error: Type 'number' is not assignable");
  expect(blog.about("twoslash-package.md")).toMatch(/warning: [\s\S]*npm install absent/);
  expect(blog.post("twoslash-package.md").names).toEqual([]);
  expect(blog.post("directive.md").notes).toEqual([expect.stringContaining("Unused '@ts-expect-error' directive")]);
});

test("the build says how many fences compile", () => {
  expect(blog.stdout).toContain(" 6 of 12 fences compile.");
});

test("installing a missing package gives its names their tooltips", () => {
  writeFiles(blog.root, {
    "node_modules/absent/package.json": '{ "name": "absent", "version": "1.0.0" }',
    "node_modules/absent/index.d.ts": "export const a: 1; export function useQuery(): { items: { id: 7 }[] };",
  });
  expect(tsblog(blog.root, "build").stdout).toContain("2 posts written");
  expect(read(blog.root, "_posts/2026-01-05-missing.html")).toContain("const items: 7[]");
});

test("in a fragment, `this` and what is made of it are not said to be undefined", () => {
  const { post } = buildPosts({
    "./_config.yml": "tsblog:\n  checkFences: lenient\n",
    "this.md": article(
      '  private name: string;\n  constructor() { this.name = ""; }',
      ["js", "const self = this;\nconst get = () => self;\nconst none = undefined;"],
      "class A { n = 1; m() { return this.n } }",
    ),
  });
  const { names } = post("this.md");
  expect(names.filter(({ signature }) => signature.includes("undefined")).map(({ name }) => name)).toEqual([
    "none",
    "undefined",
  ]);
  expect(names.filter(({ name }) => name === "this")).toMatchObject([{ signature: "this: this" }]);
});
