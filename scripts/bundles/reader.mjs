// The browser bundles: the files that readers load, and those that `export` embeds in a page or a slide deck.
export default [
  {
    entryPoints: [
      { in: "src/browser/reader/main.ts", out: "tsblog" },
      { in: "src/browser/styles/main.css", out: "tsblog" },
      { in: "src/browser/site/main.ts", out: "site" },
      { in: "src/browser/site/site.css", out: "site" },
      { in: "src/browser/explain/main.ts", out: "explain" },
      { in: "src/browser/explain/explain.css", out: "explain" },
      { in: "src/browser/search/main.ts", out: "search" },
      { in: "src/browser/preview/reload.ts", out: "preview" },
    ],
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
