// Bundles the command line, the API, the plugins and the process that runs a post.
import { readFileSync } from "node:fs";

const { dependencies } = JSON.parse(readFileSync(new URL("../../package.json", import.meta.url), "utf8"));
// Every build loads these packages, and Node loads a few chunks far faster than their many files.
const BUNDLED = new Set([
  "typescript",
  "markdown-it",
  "markdown-it-abbr",
  "markdown-it-cjk-friendly",
  "markdown-it-deflist",
  "markdown-it-footnote",
  "js-yaml",
  "jsonc-parser",
  "fastest-levenshtein",
]);

// If the compiler's process ends in the middle of a message, its client sets a timer for the rest again and again, and
// ours would never exit. The API has no option for that timer, and 0 turns it off.
const withoutPartialMessageTimer = {
  name: "without-partial-message-timer",
  setup(build) {
    build.onLoad({ filter: /typescript[\\/]vendor[\\/].*messageReader\.js$/ }, ({ path }) => {
      const source = readFileSync(path, "utf8");
      const contents = source.replace("_partialMessageTimeout = 10000", "_partialMessageTimeout = 0");
      if (contents === source) throw new Error(`${path} has changed. See whether its timer still needs turning off.`);
      return { contents };
    });
  },
};

export default [
  // Split at each dynamic import, so that a command loads only what it uses.
  {
    entryPoints: {
      cli: "src/cli/main.ts",
      api: "src/api.ts",
      engine: "src/engine-api.ts",
      astro: "src/hosts/astro.ts",
      eleventy: "src/hosts/eleventy.ts",
      remark: "src/hosts/remark.ts",
      "remark-loader": "src/hosts/remark-loader.ts",
      vitepress: "src/hosts/vitepress.ts",
      "older-compiler": "src/engine/compiler/older/thread.ts",
      runner: "src/engine/run/child/main.ts",
      "runner-thread": "src/engine/run/child/thread.ts",
    },
    outdir: "dist",
    platform: "node",
    target: "node20",
    format: "esm",
    splitting: true,
    plugins: [withoutPartialMessageTimer],
    // For TSBLOG_DEBUG.
    sourcemap: true,
    sourcesContent: false,
    // The CommonJS form of jsonc-parser cannot be bundled.
    mainFields: ["module", "main"],
    external: Object.keys(dependencies).filter((name) => !BUNDLED.has(name)),
  },
];
