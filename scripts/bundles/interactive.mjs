// What live and editable posts load: the demos' script, the Edit buttons, and the editor with TypeScript 6.

import { hash } from "node:crypto";
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { build, version as esbuildVersion } from "esbuild";

const root = fileURLToPath(new URL("../..", import.meta.url));
const typescriptManifest = createRequire(import.meta.url).resolve("typescript6/package.json");
const forBrowsers = { target: "es2022", minify: true };

/** `import source from "./file.ts?bundled"` gives that file's bundle as a string, to run in a sandbox. */
const bundledAsText = {
  name: "bundled-as-text",
  setup(bundling) {
    const inputs = {};
    bundling.onLoad({ filter: /\.ts$/ }, async ({ path, suffix }) => {
      if (suffix !== "?bundled") return undefined;
      const { outputFiles, metafile } = await build({
        ...forBrowsers,
        absWorkingDir: root,
        entryPoints: [path],
        bundle: true,
        write: false,
        metafile: true,
        alias: { "node:util": "./src/browser/interactive/sandbox/node-util.ts" },
      });
      Object.assign(inputs, metafile.inputs);
      return { contents: outputFiles[0].text, loader: "text" };
    });
    // So that their licences are listed too.
    bundling.onEnd(({ metafile }) => void Object.assign(metafile?.inputs ?? {}, inputs));
  },
};

/** TypeScript is a file of its own, which Node loads too. Minifying it takes seconds, so that is done once. */
const typescriptBeside = {
  name: "typescript-beside",
  setup(bundling) {
    bundling.onResolve({ filter: /^typescript6$/ }, () => ({ path: "./typescript.js", external: true }));
    bundling.onEnd(async ({ metafile }) => {
      const recipe = [typescriptManifest, fileURLToPath(import.meta.url)].map((path) => readFileSync(path)).join();
      const cache = join(root, "node_modules/.cache/tsblog", hash("sha256", recipe + esbuildVersion).slice(0, 12));
      if (!existsSync(cache)) renameSync(await prepareTypeScript(`${cache}-${process.pid}`), cache);
      cpSync(cache, join(root, "dist/browser/editor"), { recursive: true });
      Object.assign(metafile?.inputs ?? {}, { "node_modules/typescript6/package.json": {} });
    });
  },
};

async function prepareTypeScript(folder) {
  mkdirSync(folder, { recursive: true });
  const lib = join(dirname(typescriptManifest), "lib");
  await build({
    ...forBrowsers,
    entryPoints: [join(lib, "typescript.js")],
    outdir: folder,
    bundle: true,
    format: "esm",
    // Without these it takes itself to be in Node.
    define: { process: "undefined", require: "undefined" },
    logLevel: "error",
  });
  const names = readdirSync(lib).filter((name) => /^lib\b.*\.d\.ts$/.test(name));
  const isForWorkers = (name) => /webworker(?!\.importscripts)/.test(name);
  const write = (file, kept) => {
    const entries = kept.sort().map((name) => [`/lib/${name}`, { text: readFileSync(join(lib, name), "utf8") }]);
    writeFileSync(join(folder, file), JSON.stringify(Object.fromEntries(entries)));
  };
  write(
    "lib.json",
    names.filter((name) => !isForWorkers(name)),
  );
  write("lib-worker.json", names.filter(isForWorkers));
  return folder;
}

const NOTICE = "/*! Prints values with node-inspect-extracted. Copyright Node.js contributors, MIT licence. */";

export default [
  {
    ...forBrowsers,
    entryPoints: ["src/browser/interactive/demo.ts"],
    outdir: "dist/browser",
    banner: { js: NOTICE },
    plugins: [bundledAsText],
  },
  {
    ...forBrowsers,
    entryPoints: ["src/browser/interactive/edit.ts", "src/browser/interactive/live.css"],
    outdir: "dist/browser",
  },
  {
    ...forBrowsers,
    entryPoints: [
      { in: "src/browser/editor/main.ts", out: "editor" },
      { in: "src/browser/editor/editor.css", out: "editor" },
    ],
    outdir: "dist/browser/editor",
    format: "esm",
    plugins: [bundledAsText],
  },
  {
    ...forBrowsers,
    entryPoints: { checker: "src/browser/editor/checker/worker.ts" },
    outdir: "dist/browser/editor",
    format: "esm",
    // The worker starts its downloads before it has the part that imports TypeScript.
    splitting: true,
    chunkNames: "checker-[name]",
    plugins: [typescriptBeside],
  },
];
