// Changes that leave a document's own files as they were, and must still make its record stale.
import { statSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { SETTLING_MS } from "../../src/base/files/file-cache.ts";
import { Disk } from "../../src/engine/dependencies/disk.ts";
import { readPackageContents } from "../../src/engine/dependencies/package-contents.ts";
import { scratch, writeFiles } from "../support/files.ts";

const recordIn = (root, setup) =>
  new Disk(root, undefined, setup).observe(root, { files: [], packages: {}, indirect: [] });
const changesSince = (record, root, setup) =>
  new Disk(root, undefined, setup).changesSince(join(root, "page.md"), record).map(({ kind }) => kind);

test.each([
  [{ type: "module" }, ["project"]],
  [{ imports: { "#a": "./b.ts" } }, ["project"]],
  [{ exports: "./b.ts" }, ["project"]],
  [{ description: "Other." }, []],
])("a package.json that gains %j changes %j", (fields, expected) => {
  const root = scratch({ "package.json": "{}" });
  const record = recordIn(root);
  writeFiles(root, { "package.json": JSON.stringify(fields) });
  expect(changesSince(record, root)).toEqual(expected);
});

test("the caller's compiler options count", () => {
  const root = scratch();
  const setup = (strict) => ({ compilerOptions: { strict } });
  const record = recordIn(root, setup(true));
  expect([true, false].map((strict) => changesSince(record, root, setup(strict)))).toEqual([[], ["project"]]);
});

// Archives and some package managers give every file one fixed time.
test("a package's hash sees a patch that keeps the file's size and its time of modification", async () => {
  const folder = scratch();
  const file = join(folder, "index.js");
  const hashWith = async (text) => {
    writeFiles(folder, { "index.js": text });
    utimesSync(file, 1000, 1000);
    // Only the hash of settled files is cached.
    await expect.poll(() => Date.now() - statSync(file).ctimeMs).toBeGreaterThan(SETTLING_MS);
    return readPackageContents(folder, {}, { isWorkspace: false, saves: true }).hash;
  };
  const first = await hashWith("exports.n = 1;");
  expect(await hashWith("exports.n = 2;")).not.toBe(first);
  expect(await hashWith("exports.n = 1;")).toBe(first);
});
