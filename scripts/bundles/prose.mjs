// The files that a reader loads only for math, tables, charts and diagrams.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

const licence = readFileSync(createRequire(import.meta.url).resolve("temml/LICENSE"), "utf8");

/**
 * Temml's rules that would reach beyond its formulas. One replaces a theme's counters on `body`, and two lay out each
 * `math` element as a line of boxes, even MathML that an author wrote by hand.
 */
const TOO_WIDE = [
  /^body \{[^}]*\}/m,
  /^math \{\s*display: inline-flex[^}]*\}\s*math > mrow \{[^}]*\}/m,
  /^ *math \{ display: inline; \}/m,
];

function narrowed(css) {
  return TOO_WIDE.reduce((text, rule) => {
    if (!rule.test(text)) throw new Error(`Temml's stylesheet has changed, and has no rule like ${rule}.`);
    return text.replace(rule, "");
  }, css);
}

const temmlStyles = {
  name: "temml-styles",
  setup: (build) =>
    build.onLoad({ filter: /Temml-Local\.css$/ }, ({ path }) => ({
      contents: narrowed(readFileSync(path, "utf8")),
      loader: "css",
    })),
};

export default [
  {
    entryPoints: ["src/browser/styles/math.css", "src/browser/prose/wide.ts", "src/browser/prose/equations.ts"],
    entryNames: "[name]",
    outdir: "dist/browser",
    target: "es2020",
    minify: true,
    // A small font of script letters and primes. Inside the stylesheet, it gets into exports too.
    loader: { ".woff2": "dataurl" },
    banner: { css: `/*! Includes the styles of Temml.\n${licence}*/` },
    plugins: [temmlStyles],
  },
];
