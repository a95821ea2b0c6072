// Builds dist/: the command line and the API for Node, and the reader's two files for browsers.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const root = fileURLToPath(new URL("..", import.meta.url));
const { dependencies } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
const shared = { absWorkingDir: root, bundle: true, logLevel: "warning" };
// Every build loads these, and Node takes far longer over their many files than over a few chunks.
const BUNDLED = new Set([
  "typescript",
  "markdown-it",
  "markdown-it-footnote",
  "js-yaml",
  "jsonc-parser",
  "fastest-levenshtein",
]);

rmSync(join(root, "dist"), { recursive: true, force: true });
const [{ metafile }] = await Promise.all([
  // Split at each dynamic import, so that a command loads only what it uses.
  build({
    ...shared,
    entryPoints: {
      cli: "src/cli/main.ts",
      api: "src/api.ts",
      runner: "src/run/child/main.ts",
      "runner-hooks": "src/run/child/hooks.ts",
    },
    outdir: "dist",
    platform: "node",
    target: "node20",
    format: "esm",
    splitting: true,
    // The CommonJS form of jsonc-parser cannot be bundled.
    mainFields: ["module", "main"],
    external: Object.keys(dependencies).filter((name) => !BUNDLED.has(name)),
    metafile: true,
  }),
  build({
    ...shared,
    entryPoints: ["src/browser/tsblog.ts", "src/browser/tsblog.css", "src/browser/preview.ts"],
    outdir: "dist/browser",
    target: "es2020",
    minify: true,
  }),
  // What `export` puts inside a page or a deck.
  build({
    ...shared,
    entryPoints: ["src/browser/export/page.css", "src/browser/export/deck.css", "src/browser/export/deck.ts"],
    outdir: "dist/browser/export",
    target: "es2020",
    minify: true,
  }),
]);

const packageFolders = Object.keys(metafile.inputs).flatMap(
  (path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? [],
);
const licences = [...new Set(packageFolders)].sort().map((folder) => {
  const files = readdirSync(join(root, folder)).filter((name) => /^(?:licen[cs]e|notice)/i.test(name));
  if (files.length === 0) throw new Error(`${folder} is bundled, and has no licence file.`);
  const texts = files.map((name) => readFileSync(join(root, folder, name), "utf8"));
  return [`=== ${folder.split("node_modules/").at(-1)} ===`, ...texts].join("\n\n");
});
writeFileSync(join(root, "dist/LICENSES.txt"), licences.join("\n\n"));

const tsc = join(dirname(createRequire(import.meta.url).resolve("typescript/package.json")), "bin/tsc");
execFileSync(process.execPath, [tsc, "-p", join(root, "src/tsconfig.api.json")], { stdio: "inherit" });
