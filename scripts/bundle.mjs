// Builds dist/: the command line and the API for Node, and the reader's two files for browsers.
import { execFileSync } from "node:child_process";
import { readFileSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const root = fileURLToPath(new URL("..", import.meta.url));
const { dependencies } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
const shared = { absWorkingDir: root, bundle: true, logLevel: "warning" };

rmSync(join(root, "dist"), { recursive: true, force: true });
await Promise.all([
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
    external: Object.keys(dependencies),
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

const tsc = join(dirname(createRequire(import.meta.url).resolve("typescript/package.json")), "bin/tsc");
execFileSync(process.execPath, [tsc, "-p", join(root, "src/tsconfig.api.json")], { stdio: "inherit" });
