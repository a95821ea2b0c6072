// The files that a reader loads only for math, tables, charts and diagrams.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import subsetFont from "subset-font";

const { resolve } = createRequire(import.meta.url);
const licences = ["temml", "@fontsource/stix-two-math"].map((name) => readFileSync(resolve(`${name}/LICENSE`), "utf8"));

/** The symbols of Temml that neither Latin Modern Math nor DejaVu has, and that many readers would see as blanks. */
const RARE_SYMBOLS = "⌽⎰⎱Ⓢ⟇⟑⟕⟖⟗⟤⟥⥼⥽⦂⦉⦊⦵⦶⦷⦸⦹⧀⧁⧄⧆⧇⧈⧖⧗⧟⧢⨇⨈⨪⨫⨬⨳⨶⨷⨸⨹⨺⨻⩀⩂⩃⩆⩇⩈⩊⩋⩌⩍⩎⩏⩓⩔⩕⩖⩞⩟⩠⩢⩣⩴⩵⩶⫅⫆⫋⫌⫫⫴⫶⫽";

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

const rareSymbols = {
  name: "rare-symbols",
  setup: (build) =>
    build.onLoad({ filter: /stix-two-math.*\.woff2$/ }, async ({ path }) => ({
      contents: await subsetFont(readFileSync(path), RARE_SYMBOLS, { targetFormat: "woff2", noLayoutClosure: true }),
      loader: "dataurl",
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
    banner: { css: `/*! Includes the styles of Temml, and some symbols of STIX Two Math.\n${licences.join("\n")}*/` },
    plugins: [temmlStyles, rareSymbols],
  },
];
