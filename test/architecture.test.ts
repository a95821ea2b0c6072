import { posix } from "node:path";
import { expect, test } from "vitest";
import { listFiles, projectRoot, read } from "./support/files.ts";

/**
 * For src/ and each folder in it, its parts from the bottom up. A part imports only from earlier rows. Folders that
 * are joined by `+` are one part. Inside a folder, loose files are either shared by its parts or put them together.
 */
const LAYERS = {
  "": [
    ["base"],
    ["jekyll", "engine"],
    ["document"],
    ["formats"],
    ["blog", "hosts"],
    ["commands"],
    ["language-server"],
    ["cli", "api.ts", "engine-api.ts", "browser"],
  ],
  "base/": [["text", "highlight"], ["diagnostics"], ["files"]],
  "engine/": [["model", "dependencies"], ["read"], ["compiler"], ["draw", "run", "queries"], ["memo", "interactive"]],
  "jekyll/": [["ruby", "conventions"], ["source", "liquid"], ["model+theme+plugins+markdown+render+sass"]],
  "document/": [["prose"], ["front-matter"]],
  "formats/": [["math", "diagrams", "html"], ["page"], ["latex", "markdown", "slides"], ["notebook"]],
  "blog/": [["sources", "cards", "repository"], ["freshness"], ["output", "results"]],
  "hosts/": [["site"], ["mdx"]],
  "commands/": [["export", "diff"], ["check"], ["preview", "publish", "scaffold"], ["theme"]],
  "language-server/": [["sites"], ["vocabulary"], ["features"]],
  "browser/": [
    ["reader", "export", "preview", "prose", "site"],
    ["explain", "search", "interactive+editor"],
  ],
};

/** The packages that each folder may import. */
const PACKAGES = {
  base: /^(?:fastest-levenshtein|shiki)$/,
  jekyll: /^(?:gemoji|htmlparser2|js-yaml|liquidjs|markdown-it|sass)$/,
  engine: /^(?:acorn|diff|es-module-lexer|esbuild|eslint-scope|jsonc-parser|lz-string|pidusage|typescript6?)$/,
  document: /^(?:gray-matter|markdown-it[\w-]*|smol-toml)$/,
  formats: /^(?:htmlparser2|image-meta|js-yaml|markdown-it|mermaid|temml)$/,
  blog: /^(?:@resvg\/resvg-wasm|htmlparser2|image-meta)$/,
  hosts: /^(?:markdown-it|mrmime)$/,
  commands: /^(?:chokidar|diff|launch-editor|mrmime|sirv)$/,
  "language-server": /^(?:markdown-it|vscode-languageserver[\w-]*)$/,
  cli: /^diff$/,
  browser: /^(?:@codemirror\/\w+|acorn|minisearch|node-inspect-extracted|reveal\.js|typescript6)$/,
};

const source = posix.join(projectRoot, "src");
const specifiers = new Map(
  listFiles(source)
    .filter((file) => file.endsWith(".ts"))
    .map((file) => [
      file,
      [...read(source, file).matchAll(/(?:^(?:import|export|\})[^\n"]*from |import\(|^import )"([^"$]+)"/gm)].map(
        ([, specifier]) => specifier,
      ),
    ]),
);
const imports = new Map(
  [...specifiers].map(([file, all]) => [
    file,
    all.filter((each) => /^\..*\.ts$/.test(each)).map((each) => posix.join(posix.dirname(file), each)),
  ]),
);

test("src/ has at most twelve folders", () => {
  const folders = new Set([...imports.keys()].flatMap((file) => /^[^/]+\//.exec(file) ?? []));
  expect(folders.size).toBeLessThanOrEqual(12);
});

test.each(Object.entries(LAYERS))("in src/%s, each part has a layer, and imports point only downward", (top, rows) => {
  const isInPart = (file) => file.startsWith(top) && (top === "" || file.slice(top.length).includes("/"));
  const partOf = (file) => rows.flat().find((part) => part.split("+").includes(file.slice(top.length).split("/")[0]));
  const rowOf = (file) => rows.findIndex((row) => row.includes(partOf(file)));
  const files = [...imports.keys()].filter(isInPart);
  expect(files.length).toBeGreaterThan(5);
  expect(files.filter((file) => !partOf(file))).toEqual([]);
  const upward = files.flatMap((file) =>
    imports
      .get(file)
      .filter((target) => isInPart(target) && partOf(target) !== partOf(file) && rowOf(target) >= rowOf(file))
      .map((target) => `${file} imports ${target}`),
  );
  expect(upward).toEqual([]);
});

// The engine imports only from base/, so this also keeps Markdown, Liquid and front matter out of all that it reaches.
test("each folder imports only its own packages", () => {
  const strays = [...specifiers].flatMap(([file, all]) =>
    all
      .filter((each) => !/^(?:\.|node:)/.test(each))
      .map((each) => /^(?:@[^/]+\/)?[^/]+/.exec(each)[0])
      .filter((name) => !PACKAGES[file.split("/")[0]]?.test(name))
      .map((name) => `${file} imports ${name}`),
  );
  expect(strays).toEqual([]);
});

test("no import is part of a cycle, even of types alone", () => {
  const cycles = [];
  const finished = new Set();
  const visit = (file, trail) => {
    if (trail.includes(file)) return void cycles.push([...trail.slice(trail.indexOf(file)), file].join(" > "));
    if (finished.has(file)) return;
    for (const target of imports.get(file) ?? []) visit(target, [...trail, file]);
    finished.add(file);
  };
  for (const file of imports.keys()) visit(file, []);
  expect(cycles).toEqual([]);
});
