// The checker is the judge of every link that is made from the tree alone.
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { Compiler } from "../../src/engine/compiler/process/compiler.ts";
import { wholeFile } from "../../src/engine/compiler/project/file-text.ts";
import { keyOf, symbolsOf } from "../../src/engine/compiler/tooltips/symbols.ts";
import { listFiles, projectRoot, read, scratch } from "../support/files.ts";

const root = scratch();
const compiler = new Compiler(root);
afterAll(() => compiler.close());

/** For each name that the tree ties to a declaration: the names that the tree links it with, and those that the checker does. */
async function linksIn(text, fileName) {
  const path = join(root, fileName);
  const { names } = await compiler.parse(text, fileName.split(".").at(-1));
  const compilerOptions = { target: "esnext", jsx: "preserve", moduleDetection: "force", experimentalDecorators: true };
  const config = { path: join(root, "tsconfig.json"), json: { compilerOptions } };
  const symbols = await compiler.inProject(
    { key: "", config, files: new Map([[path, text]]), roots: [path] },
    ({ project }) => symbolsOf(project, { path, ...wholeFile(text) }, text, names),
  );
  const locals = names.filter(({ declaredAt }) => declaredAt !== undefined);
  const linkedBy = (symbolOf) =>
    locals.map((local) =>
      names
        .filter((name) => symbolOf(name) === symbolOf(local))
        .map(({ start, end }) => `${text.slice(start, end)} at ${start}`)
        .join(", "),
    );
  const keys = new Map(names.map((name) => [name, keyOf(symbols.get(name))]));
  return {
    count: locals.length,
    byTree: linkedBy((name) => name.declaredAt),
    byChecker: linkedBy((name) => keys.get(name)),
  };
}

test.each([
  ["shadowing", 8, "(a) => { a; { a; const a = 1; a; } (a) => a; return a; };"],
  ["a use outside its scope", 2, "(name) => name; name;"],
  ["a default that cannot see the body", 4, "(b) => (a = b) => { const b = 1; return b; };"],
  ["loops", 7, "for (let i = 0; i < 1; i++) for (const i of [1]) i; for (const i in {}) i;"],
  ["patterns and shorthands", 6, "({ a, b: [c], c: d }) => ({ a, c, d: 1, b: c }).a;"],
  ["a type and a value of one name", 0, "<T,>(T: T, other: typeof T) => T;"],
  ["a global type beside a local value", 2, "(Map: Map<1, 1>) => Map;"],
  ["a computed name, outside its method", 4, "(key) => ({ [key](key) { return key; } });"],
  ["signatures and predicates", 6, "type A<T> = (x: T) => x is T; type C = { [x: string]: 1 };"],
  ["a mapped type", 5, "type A<T> = { [K in keyof T]: T[K] };"],
  ["a class", 4, "class A<T> { a?: T; b<T>(): T {} }"],
  ["a decorator, outside its class", 4, "function f<T>() { @mark<T>() class A<T> { a?: T } }"],
  ["a computed name, outside its generic method", 4, "<T,>() => ({ [null as T]<T>(): T {} });"],
  ["an escape in a name", 2, "(a) => \\u0061;"],
  ["a static member", 0, "class A<T> { static a: T; b: T }"],
  ["interfaces that merge", 0, "interface A<T> { a: T } interface A<T> { b: T }"],
  ["infer", 0, "type A<T> = T extends (infer T)[] ? T : T;"],
  ["var", 0, "(a) => { { var a; } a; };"],
  ["a function in a block", 0, "(a) => { { function a() {} a; } a; };"],
  ["a named class expression", 0, "(a) => class a { b = a };"],
  ["an enum member", 0, "(a) => { enum E { a, b = a } };"],
  ["catch", 0, "(e) => { try {} catch (e) { e; } };"],
  ["a switch", 0, "(a) => { switch (a) { case 1: const a = 1; case 2: a; } };"],
  ["a label", 0, "(a) => { a: for (;;) break a; };"],
  ["a parameter property", 0, "class A { constructor(public a) { this.a; a; } }"],
  ["a decorator", 0, "(b) => { class A { m(@b a, b) {} } };"],
  ["this", 0, "function f(this: 1) { this; } function g(this: 2) { this; }"],
  ["JSX", 0, "(div, Item) => <div><Item /></div>;"],
  ["typeof a member, and a base class", 0, "(a, b) => { let c: typeof a.x; class D extends b {} };"],
  ["the top level", 10, "f(a); const a = 1, { b } = { b: a }; let c: T = b; type T = 1; () => { c; (c) => 1; };"],
  ["an interface that hides a global", 2, "interface Request {} let a: Request; new Request('');"],
  ["a type parameter that hides an alias", 4, "type T = 1; <T,>(a: T) => 1; let b: T;"],
  ["interfaces that merge at the top level", 0, "interface A {} interface A {} let a: A;"],
  ["constants that clash", 0, "const a = 1; a; const a = 2; a;"],
  ["an interface and a class that merge", 0, "interface A {} class A {} let a: A;"],
  ["a type in a block", 0, "type A = 1; { type A = 2; let a: A; }"],
  ["a namespace's own", 0, "const a = 1; namespace N { export const a = 2; } namespace N { a; }"],
  ["exports", 0, "export const a = 1; const b = a; type C = 1; export { b }; export default C;"],
  ["an alias", 0, "const a = 1; import b = a;"],
])("%s: %i names are linked from the tree, as the checker links them", async (_, expected, text) => {
  const { count, byTree, byChecker } = await linksIn(text, "post.tsx");
  expect(byTree).toEqual(byChecker);
  expect(count).toBe(expected);
});

test("the tree and the checker agree on all of tsblog's own reading and compiling", async () => {
  const files = listFiles(join(projectRoot, "src")).filter((file) => /^engine\/(read|compiler)\//.test(file));
  const found = await Promise.all(files.map((file, index) => linksIn(read(projectRoot, `src/${file}`), `${index}.ts`)));
  expect(found.flatMap(({ byTree }) => byTree)).toEqual(found.flatMap(({ byChecker }) => byChecker));
  expect(found.reduce((sum, { count }) => sum + count, 0)).toBeGreaterThan(1000);
});
