import { beforeAll, expect, test } from "vitest";
import { article, buildPosts, header } from "../support/blog.ts";

let blog;
beforeAll(() => {
  blog = buildPosts({
    "node_modules/lib/package.json": '{ "name": "lib", "version": "1.0.0", "exports": { ".": "./index.js" } }',
    "node_modules/lib/deep/inner.d.ts": "export const one: 1;",
    "node_modules/lib/index.d.ts": `import * as l from "./deep/inner.js";
export { l };
/**
 * <span class="informal">Emits <b>numbers</b>.</span>
 *
 * ![](marbles.png)
 *
 * ## Example
 * Returns a Promise<T> for a <button>.<br>See [the guide](./guide.md).
 */
export function tick(): void;
/** @deprecated Use a closure. */
export function keep(test: () => boolean, self: object): void;
export function keep(test: () => boolean): void;`,
    "node_modules/untyped/package.json": '{ "name": "untyped", "version": "1.0.0" }',
    "node_modules/untyped/index.js": "",
    docs: `${header()}import { l, tick, keep } from "lib";
tick(); l.one;
keep(() => true);
keep(() => true, {});
/** @deprecated Pass a list. */
function size(a: string): number;
function size(a: number[]): number;
function size(a: string | number[]) { return a.length; }
size([1]); size("");
interface Job {
  /** Stops it. */
  stop(): void;
}
class A {
  /**
   * Starts the job.
   * @returns nothing
   */
  go() {}
}
class B extends A implements Job {
  /** @inheritDoc */
  override go() {}
  /** {@inheritDoc} */
  stop() {}
}
class C extends B {
  /** @inheritdoc */
  override go() {}
}
new C().go();
`,
    "not-installed": `${header()}import { type } from "@scope/arktype/sub";\nimport u from "untyped";\nimport "./gone.ts";\n`,
    "many.md": article("a;", "b;", "c;"),
    "few.md": article("a;"),
  });
});

test("a package's docs read as in an editor", () => {
  const { tip } = blog.post("docs");
  expect(tip("tick", 1).docs).toBe(
    "<p>Emits numbers.<p><strong>Example</strong><p>Returns a Promise&lt;T&gt; for a &lt;button&gt;.<br>See the guide.",
  );
  expect(tip("l", 1).signature).toBe('(alias) module "lib"');
});

test("only a deprecated overload says that it is", () => {
  const { names } = blog.post("docs");
  const deprecations = (name) =>
    names.filter((each) => each.name === name).map(({ docs = "" }) => docs.includes("@deprecated"));
  expect(deprecations("keep")).toEqual([false, false, true]);
  expect(deprecations("size")).toEqual([true, false, false, false, true]);
});

test("@inheritDoc shows the docs of the base class or interface", () => {
  const { tip } = blog.post("docs");
  for (const nth of [1, 2, 3]) expect(tip("go", nth).docs).toBe(tip("go", 0).docs);
  expect(tip("go", 0).docs).toContain("Starts the job.");
  expect(tip("stop", 1).docs).toBe("<p>Stops it.");
});

test("a remedy fits its error's cause", () => {
  const report = blog.about("not-installed");
  expect(report).toMatch(
    /install it: npm install @scope\/arktype\n[\s\S]*--save-dev @types\/untyped[\s\S]*Check the path/,
  );
  expect(report).not.toContain("@ts-expect-error");
  expect(blog.about("many.md")).toContain("`checkFences: lenient`");
  expect(blog.about("few.md")).not.toContain("lenient");
});
