// After any sequence of changes to a blog, a build gives what a first build of the same files gives.
import { cpSync, rmSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { Builder } from "../../src/blog/builder.ts";
import { article } from "../support/blog.ts";
import { listFiles, read, scratch, writeFiles } from "../support/files.ts";

const json = JSON.stringify;
const shows = (imports, expression) => (n) =>
  article(`${imports}\nconst seen = ${expression};\nconsole.log(seen);\n/*** include-output ***/`).replace(
    "Text.",
    `Text ${n}.`,
  );
const POSTS = {
  deep: shows('import { value } from "outer";', "value"),
  required: shows(
    "",
    '[require("plain"), require("./legacy"), (() => { try { return require("optional"); } catch {} })()]',
  ),
  env: shows(
    'import fs from "node:fs";\nprocess.loadEnvFile();',
    '[process.env.SECRET, fs.readdirSync("data"), fs.existsSync("later")]',
  ),
  shadowed: shows(
    'import { h } from "./h";\nimport { alias } from "#alias";',
    "[h, alias, [1][0], {} as Ambient] as const",
  ),
};
const inner = (folder, version, n) => ({
  [`${folder}/package.json`]: json({ name: "inner", version, type: "module", main: "index.js" }),
  [`${folder}/index.js`]: `export const value = ${n};`,
  [`${folder}/index.d.ts`]: `export const value: ${n};`,
});
const tsconfig = json({ extends: "./base.json", include: ["code", "types"], compilerOptions: { strict: true } });
const base = (n) =>
  json({
    compilerOptions: { module: "preserve", types: ["node"], noEmit: true, noUncheckedIndexedAccess: n % 2 === 1 },
  });
const manifest = (n) => json({ type: "module", imports: { "#alias": `./code/alias${n % 2}.ts` } });

const START = {
  "_config.yml": "title: T",
  "package.json": manifest(0),
  "tsconfig.json": tsconfig,
  "base.json": base(0),
  "types/a.d.ts": "interface Ambient { a?: 0 }",
  ...Object.fromEntries(Object.entries(POSTS).map(([name, post]) => [`code/2026-01-05-${name}.md`, post(0)])),
  "code/h/index.ts": "export const h = 0;",
  "code/alias0.ts": "export const alias = 0;",
  "code/alias1.ts": "export const alias = 1;",
  "code/legacy/index.js": "module.exports = 0;",
  "code/legacy/package.json": "{}",
  "code/.env": "SECRET=0",
  "code/data/0": "",
  "node_modules/outer/package.json": json({
    name: "outer",
    version: "1.0.0",
    type: "module",
    main: "index.js",
    dependencies: { inner: "*" },
  }),
  "node_modules/outer/index.js": 'export { value } from "inner";',
  "node_modules/outer/index.d.ts": 'export { value } from "inner";',
  ...inner("node_modules/inner", "1.0.0", 0),
  "node_modules/plain/package.json": json({ name: "plain", version: "1.0.0" }),
  "node_modules/plain/index.js": "module.exports = 0;",
};

/** Each gives files to write, or `null` for those to remove. */
const CHANGES = {
  "a dependency's dependency is upgraded": (n) => inner("node_modules/inner", `${n}.1.0`, n),
  "it gets a copy of its own": (n) => inner("node_modules/outer/node_modules/inner", "9.0.0", n),
  "its code is patched": (n) => ({ "node_modules/inner/index.js": `export const value = ${n};` }),
  "its types are patched": (n) => ({ "node_modules/inner/index.d.ts": `export const value: ${n} | null;` }),
  "a required package is upgraded": (n) => ({
    "node_modules/plain/package.json": json({ name: "plain", version: `${n}.1.0` }),
    "node_modules/plain/index.js": `module.exports = ${n};`,
  }),
  "a package that was looked for comes": (n) => ({
    "node_modules/optional/package.json": "{}",
    "node_modules/optional/index.js": `module.exports = ${n};`,
  }),
  "a package is uninstalled": () => ({ "node_modules/optional": null, "node_modules/outer/node_modules": null }),
  "a required folder gets a file of its name": (n) => ({ "code/legacy.json": `${n}` }),
  "the env file changes": (n) => ({ "code/.env": `SECRET=${n}` }),
  "a listed folder grows": (n) => ({ [`code/data/${n}`]: "" }),
  "a folder that was looked for comes": () => ({ "code/later/a": "" }),
  "it goes": () => ({ "code/later": null, "code/h.ts": null }),
  "a file hides a folder's index": (n) => ({ "code/h.ts": `export const h = ${n};` }),
  "a helper changes": (n) => ({ "code/h/index.ts": `export const h = ${n};` }),
  "`imports` changes": (n) => ({ "package.json": manifest(n) }),
  "an extended tsconfig changes": (n) => ({ "base.json": base(n) }),
  "a declaration file comes outside code/": (n) => ({ [`types/b${n}.d.ts`]: `interface Ambient { b${n}?: 1 }` }),
  "the prose changes": (n) =>
    Object.fromEntries(Object.entries(POSTS).map(([name, post]) => [`code/2026-01-05-${name}.md`, post(n)])),
};

const isGenerated = (file) => /^(?:_posts|\.tsblog)\//.test(file);
const generated = (root) =>
  Object.fromEntries(
    listFiles(root)
      .filter(isGenerated)
      .map((file) => [file, read(root, file)]),
  );

async function firstBuild(root) {
  const copy = scratch();
  for (const file of listFiles(root))
    if (!isGenerated(file) && !file.startsWith("public/")) cpSync(join(root, file), join(copy, file));
  const builder = new Builder(copy);
  const { diagnostics } = await builder.build().finally(() => builder.close());
  expect(diagnostics).toEqual([]);
  return generated(copy);
}

const [from, to = from] = (process.env.ORACLE_SEEDS ?? "1").split("-").map(Number);
const seeds = Array.from({ length: to - from + 1 }, (_, index) => from + index);
const names = Object.keys(CHANGES);

// Each step makes two changes. A builder that stays has a warm compiler, and a process that waits for the next run.
test.each(seeds)("with the seed %i", { timeout: 600_000 }, async (seed) => {
  const [order] = fc.sample(fc.shuffledSubarray(names, { minLength: names.length }), { seed, numRuns: 1 });
  const root = scratch(START);
  let builder = new Builder(root);
  onTestFinished(() => builder.close());
  await builder.build({ isWatching: true });
  for (let step = 0; step < order.length; step += 2) {
    const made = order.slice(step, step + 2);
    for (const name of made) {
      for (const [file, text] of Object.entries(CHANGES[name](step + 1))) {
        if (text === null) rmSync(join(root, file), { recursive: true, force: true });
        else writeFiles(root, { [file]: text });
      }
    }
    if ((step + seed * 2) % 6 === 0) {
      await builder.close();
      builder = new Builder(root);
    }
    const [{ diagnostics }, expected] = await Promise.all([builder.build({ isWatching: true }), firstBuild(root)]);
    expect(diagnostics, made.join(" and ")).toEqual([]);
    expect(generated(root), made.join(" and ")).toEqual(expected);
    expect((await builder.readState()).plan.posts.map(({ state }) => state)).toEqual(Array(4).fill("current"));
  }
});
