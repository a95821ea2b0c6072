// Inputs change between the builds of one warm compiler, or in the middle of one. No watcher helps here.
import { rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { Builder } from "../../src/blog/builder.ts";
import { header, inspectPost } from "../support/blog.ts";
import { read, scratch, writeFiles } from "../support/files.ts";

const POST = "code/2026-01-05-a.ts";
const CHECKED = '{ "compilerOptions": { "types": ["node"], "noUncheckedIndexedAccess": true } }';
const UNCHECKED = CHECKED.replace("true", "false");
const EXTENDS = '{ "extends": "./base.json" }';
const INDEXING = 'const value = ["x"][0];';
const IMPORTING = 'import type { Tiny } from "tiny";\nconst value = {} as Tiny;';
const tiny = (version, type) => ({
  "node_modules/tiny/package.json": JSON.stringify({ name: "tiny", version }),
  "node_modules/tiny/index.d.ts": `export type Tiny = ${type};`,
});

function warmBlog(code, files) {
  const root = scratch({ "_config.yml": "title: T", [POST]: `${header()}${code}\n`, ...files });
  const builder = new Builder(root);
  onTestFinished(() => builder.close());
  const typeAfterBuild = async () => {
    const { diagnostics } = await builder.build();
    if (diagnostics.length > 0) return diagnostics[0].message;
    return inspectPost(read(root, "_posts/2026-01-05-a.html")).tip("value").signature.replace("const value: ", "");
  };
  return { root, builder, typeAfterBuild };
}

describe("between two builds", () => {
  const MAYBE = "string | undefined";
  const wrapper = {
    "node_modules/wrapper/package.json": '{ "name": "wrapper", "version": "1.0.0" }',
    "node_modules/wrapper/index.d.ts": 'export type { Tiny } from "tiny";',
  };
  test.each([
    ["a new tsconfig.json", INDEXING, {}, "string", { "tsconfig.json": CHECKED }, MAYBE],
    ["a nearer one", INDEXING, { "tsconfig.json": UNCHECKED }, "string", { "code/tsconfig.json": CHECKED }, MAYBE],
    [
      "a file that it extends",
      INDEXING,
      { "tsconfig.json": EXTENDS, "base.json": UNCHECKED },
      "string",
      { "base.json": CHECKED },
      MAYBE,
    ],
    [
      "a file that it extends, which was missing",
      INDEXING,
      { "tsconfig.json": EXTENDS },
      expect.stringContaining("base.json"),
      { "base.json": CHECKED },
      MAYBE,
    ],
    [
      "a file that it refers to",
      INDEXING,
      { "tsconfig.json": '{ "files": [], "references": [{ "path": "posts.json" }] }', "posts.json": UNCHECKED },
      "string",
      { "posts.json": CHECKED },
      MAYBE,
    ],
    [
      "a new declaration file",
      "const value = late;",
      {},
      expect.stringContaining("late"),
      { "code/late.d.ts": "declare const late: string;" },
      "string",
    ],
    ["a package's version", IMPORTING, tiny("1.0.0", "string"), "string", tiny("2.0.0", "number"), "number"],
    ["a new package", IMPORTING, {}, expect.stringContaining("Cannot find module"), tiny("1.0.0", "string"), "string"],
    [
      "a package that was seen only through another",
      IMPORTING.replace('"tiny"', '"wrapper"'),
      { ...wrapper, ...tiny("1.0.0", "string") },
      "string",
      { ...tiny("2.0.0", "number"), "node_modules/.package-lock.json": "{}", [POST]: `${header()}${IMPORTING}\n` },
      "number",
    ],
  ])("%s", async (_, code, files, before, changes, after) => {
    const { root, builder, typeAfterBuild } = warmBlog(code, files);
    expect(await typeAfterBuild()).toEqual(before);
    writeFiles(root, changes);
    expect(await typeAfterBuild()).toBe(after);
    expect((await builder.readState()).plan.posts[0].state).toBe("current");
  });
});

describe("during a build", () => {
  /** A post runs after it is checked and before it is written, so its run can make the change, once. */
  function changingBlog(code, files, changes) {
    const statements = changes.map(([file, text]) =>
      text === null ? `fs.rmSync("../${file}");` : `fs.writeFileSync("../${file}", ${JSON.stringify(text)});`,
    );
    const flag = join(scratch({ flag: "" }), "flag");
    const run = `if (fs.existsSync(${JSON.stringify(flag)})) { ${statements.join(" ")} }\n1; //=>`;
    return { flag, ...warmBlog(`import fs from "node:fs";\n${code}\n${run}`, files) };
  }

  test.each([
    ["tsconfig.json appears", INDEXING, {}, [["tsconfig.json", CHECKED]], "string | undefined"],
    [
      "it is caught half saved",
      INDEXING,
      { "tsconfig.json": '{ "compilerOptions": { "types": ["node"] } }' },
      [["tsconfig.json", CHECKED]],
      "string | undefined",
    ],
    [
      "a file that it extends is saved",
      INDEXING,
      { "tsconfig.json": EXTENDS, "base.json": UNCHECKED },
      [["base.json", CHECKED]],
      "string | undefined",
    ],
    [
      "that file is saved as it was, so the compiler may have found it empty",
      INDEXING,
      { "tsconfig.json": EXTENDS, "base.json": UNCHECKED },
      [["base.json", UNCHECKED]],
      "string",
    ],
    [
      "the nearer of two goes",
      INDEXING,
      { "tsconfig.json": CHECKED, "code/tsconfig.json": UNCHECKED },
      [["code/tsconfig.json", null]],
      "string | undefined",
    ],
    ["a package is upgraded", IMPORTING, tiny("1.0.0", "string"), Object.entries(tiny("2.0.0", "number")), "number"],
  ])("the post is left stale when %s", async (_, code, files, changes, after) => {
    const { flag, builder, typeAfterBuild } = changingBlog(code, files, changes);
    const state = async () => (await builder.readState()).plan.posts[0].state;
    expect(await typeAfterBuild()).toBe("string");
    expect(await state()).toBe("stale");
    rmSync(flag);
    expect(await typeAfterBuild()).toBe(after);
    expect(await state()).toBe("current");
  });
});
