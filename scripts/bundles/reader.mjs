// What readers load, and what `export` puts inside a page or a deck.
export default [
  {
    entryPoints: ["src/browser/tsblog.ts", "src/browser/tsblog.css", "src/browser/preview.ts"],
    outdir: "dist/browser",
    target: "es2020",
    minify: true,
  },
  {
    entryPoints: ["src/browser/export/page.css", "src/browser/export/deck.css", "src/browser/export/deck.ts"],
    outdir: "dist/browser/export",
    target: "es2020",
    minify: true,
  },
];
