// The language server is the judge of every hover that it is not asked for.
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { Compiler } from "../../src/engine/compiler/process/compiler.ts";
import { listFiles, projectRoot, read, scratch } from "../support/files.ts";
import { compareHovers } from "./hover-oracle.ts";

const root = scratch();
const compiler = new Compiler(root);
afterAll(() => compiler.close());

const NODE_TYPES = { types: ["node"], typeRoots: [join(projectRoot, "node_modules/@types")] };

test.each([
  ["a parameter", "a a", "(a: number) => a + a;"],
  ["a type", "T T A", "type A<T> = [T, T]; type B = A<1>;"],
  ["narrowing", "a a", "(a: string | 1) => typeof a === 'string' ? a + a : a;"],
  ["an assignment", "a", "let a: string | number = 1; a; a = ''; a;"],
  ["an assertion", "a", "declare function is(x: unknown): asserts x is 1; (a: number) => { is(a); a; };"],
  ["a sibling that narrows", "k", "({ k, v }: { k: 1; v: 1 } | { k: 2; v: 2 }) => (k === 1 ? v : v);"],
  ["a constraint in place of a type parameter", "T", "<T extends string | 1[]>(a: T) => a.length;"],
  ["an array that evolves", "a", "const a = []; a[0] = 1; a;"],
  ["two variables of one name", "", "{ const a = 1; } { const a = 1; }"],
  ["two members of one name", "", "interface A { x: 1 } ({ x: 1 }).x; ({ x: 1 }).x;"],
  ["a narrowed property", "o x o o", "(o: { x: 1 | 2 }) => (o.x === 1 ? o.x : o.x);"],
  ["a narrowed private name", "", "class A { #x: 1 | 2 = 1; m() { return this.#x === 1 ? this.#x : 0; } }"],
  ["a setter's type", "o o", "declare const o: { get x(): 1; set x(v: 1 | 2) }; o.x = 2; o.x;"],
  ["an optional property", "o", "declare const o: { x?: 1 }; o.x;"],
  ["a plain function", "f", "function f(a: 1) {} f(1); f(1);"],
  ["a generic function", "T", "function f<T>(a: T) {} f(1); f('');"],
  ["overloads", "", "declare function f(a: 1): 1; declare function f(b: 2): 2; f(1); f(2);"],
  ["overloads and one literal", "f", "declare function f(a: 1): 1; declare function f(b: '1'): 2; f(1); f('1'); f(1);"],
  ["overloads that take anything", "f", "declare const f: { (a: any): 1; (a: any, b: any): 2 }; f(1); f(1, 2); f([]);"],
  ["overloads and variables", "", "declare const f: { (a: any[]): 1; (a: any): 2 }; f([]); f({});"],
  ["overloads and a spread", "", "declare const f: { (a: any): 1; (...a: any[]): 2 }; f(1); f(...[1, 2]);"],
  ["overloads and type arguments", "", "declare const f: { (a: 1): 1; (a: 2): 2 }; f(2); f<2>(2);"],
  [
    "overloads by their receivers",
    "O o p",
    "interface O { m(this: { b: 1 }): 1; m(): 2 } declare const o: O, p: O & { b: 1 }; o.m(); p.m();",
  ],
  ["overloads in an optional chain", "s", "(s?: string) => [s?.split(','), ''.split(',')];"],
  ["a narrowed callee", "f", "(f: (() => 1) | (() => 2), is: (f: unknown) => f is () => 1) => (is(f) ? f() : f());"],
  ["a called parameter", "f", "(f: (a: 1) => 1) => f(1) + f(2);"],
  ["a counter", "i i i", "for (let i = 0; i < 1; i++) i += 1;"],
  ["a written union", "a", "let a: 1 | 2 = 1; a; a = 2; a++;"],
  ["a written constant", "", "const a = 1; a = 2;"],
  [
    "an element and a target",
    "o o o",
    "declare const o: { get x(): 1; set x(v: 1 | 2) }; [o.x]; [o.x] = [2]; ({ a: o.x } = { a: 2 });",
  ],
  ["a variable with overloads", "", "declare const f: { (a: 1): 1; (b: 2): 2 }; f(1); f(2);"],
  ["a callee and a value", "f", "declare const f: { (a: 1): 1; b: 1 }; f(1); f;"],
  ["an optional call", "o o", "declare const o: { f: () => 1 } | undefined; o?.f(); if (o) 1;"],
  ["an optional method", "o o", "declare const o: { m?(): 1 }; o.m?.(); o.m();"],
  [
    "methods that an intersection joins",
    "T A A p p m o o",
    "interface A<T> { m(a: T): T } declare const p: A<0>, o: A<1> & A<2>; p.m(0); p.m(0); o.m(1); o.m(2);",
  ],
  [
    "a function and a namespace",
    "",
    "function N() {} namespace N { export interface I {} } class A implements N.I { x = N.name }",
  ],
  ["as const", "", "[1] as const; [2] as const;"],
  ["a constructor", "", "class A<T> { constructor(a?: unknown) {} } new A<1>(); new A<2>();"],
  ["a distributed type parameter", "", "type A<T> = T extends 1 ? T : [T];"],
  ["a type and a value of one name", "A A", "type A = 1; const A: A = [1].length as never; A;"],
  ["inside and outside a namespace", "", "namespace N { export interface I {} export let a: I; } N.a;"],
  ["a shadowed global", "a", "let a = new Date(); a; function f<Date>() { a; }"],
  ["a key with an expected type", "", "const o: { /** Docs. */ x: 1 }[] = [{ x: 1 }];"],
  ["a name that is not declared", "", "nothing; nothing;"],
])("%s: only [%s] go without a request, and have the server's hover", async (_, expected, text) => {
  const { spared, wrong } = await compareHovers(
    compiler,
    root,
    { "post.tsx": text },
    { exactOptionalPropertyTypes: true },
  );
  expect(wrong).toEqual([]);
  expect(spared.join(" ")).toBe(expected);
});

// The first file only makes the spellings common. The second is the first that can lend.
test.each([
  ["globals and their members", "Math max Date", "Math.max(1); let a: Date;", "Math.max(2); let b: Date;"],
  ["overloads", "JSON", "JSON.stringify(1, () => 1);", "JSON.stringify(1, [1]);"],
  ["overloads that take anything", "JSON stringify", "JSON.stringify(1);", "JSON.stringify([]);"],
  ["overloads and one literal", "split", "''.split(',');", "'a'.split(',');"],
  ["another instance of a member", "", "[1].includes(1);", "[''].includes('');"],
  ["a narrowed global", "onclick", "onclick;", "onclick = () => {}; onclick;"],
  ["a borrower that shadows a type", "document", "document.body;", "interface HTMLElement {} document.body;"],
  ["a borrower that shadows a type inside", "", "parent.origin; top;", "function f<Window>() { top; }"],
  ["a lender that shadows a type", "", "type PropertyKey = 1; ({}).hasOwnProperty('');", "({}).hasOwnProperty('');"],
  ["a word that is not a global", "Math max", "Math.max(1);", "const values = 1, number = 2; Math.max(values);"],
  ["a file that declares the spelling", "", "Math.PI;", "const Math = { PI: 3 }; Math.PI;"],
  ["an import that names a global", "", "Buffer.alloc(1);", "import * as b from 'node:buffer'; Buffer.alloc(1);"],
  ["an alias that names a global", "", "process.versions;", "import V = NodeJS.ProcessVersions; process.versions;"],
  ["a value that names a type", "", "window;", "const other = globalThis; window;"],
])("%s: a file borrows only [%s], and has the server's hovers", async (_, expected, lender, borrower) => {
  const files = { "first.ts": lender, "lender.ts": lender, "borrower.ts": borrower };
  const alone = await compareHovers(compiler, root, { "borrower.ts": borrower }, NODE_TYPES);
  const withoutBorrower = await compareHovers(compiler, root, { "first.ts": lender, "lender.ts": lender }, NODE_TYPES);
  const { spared, wrong } = await compareHovers(compiler, root, files, NODE_TYPES);
  expect(wrong).toEqual([]);
  const borrowed = spared.slice(withoutBorrower.spared.length).filter((name) => !alone.spared.includes(name));
  expect(borrowed.join(" ")).toBe(expected);
});

test("JavaScript shares nothing", async () => {
  const { count, spared } = await compareHovers(compiler, root, { "post.js": "(a) => a + a;" }, { allowJs: true });
  expect([count, spared]).toEqual([3, []]);
});

test("every shared hover in tsblog's own reading and compiling is the server's", async () => {
  const names = listFiles(join(projectRoot, "src")).filter((file) => /^(post|compiler|text|cache)\//.test(file));
  const files = Object.fromEntries(names.map((file) => [file, read(projectRoot, `src/${file}`)]));
  const { count, spared, wrong } = await compareHovers(compiler, root, files, { allowImportingTsExtensions: true });
  expect(wrong).toEqual([]);
  expect(spared.length).toBeGreaterThan(count / 5);
});
