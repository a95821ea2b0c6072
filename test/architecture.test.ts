import { posix } from "node:path";
import { expect, test } from "vitest";
import { listFiles, projectRoot, read } from "./support/files.ts";

/** From the bottom up. A folder imports only from the layers before its own. */
const LAYERS = [
  ["base"],
  ["jekyll", "engine", "document", "formats"],
  ["blog"],
  ["commands", "hosts", "language-server"],
  ["cli", "api.ts", "engine-api.ts", "browser"],
];

const source = posix.join(projectRoot, "src");
const imports = new Map(
  listFiles(source)
    .filter((file) => file.endsWith(".ts"))
    .map((file) => [
      file,
      [...read(source, file).matchAll(/(?:from |import\(|import )"(\.\.?\/[^"]+\.ts)"/g)].map(([, specifier]) =>
        posix.join(posix.dirname(file), specifier),
      ),
    ]),
);
const folderOf = (file) => file.split("/")[0];
const layerOf = (file) => LAYERS.findIndex((layer) => layer.includes(folderOf(file)));

test("every source file belongs to a layer", () => {
  expect(imports.size).toBeGreaterThan(100);
  expect([...imports.keys()].filter((file) => layerOf(file) < 0)).toEqual([]);
});

test("imports point only downward", () => {
  const upward = [...imports].flatMap(([file, targets]) =>
    targets
      .filter((target) => folderOf(target) !== folderOf(file) && layerOf(target) > layerOf(file))
      .map((target) => `${file} imports ${target}`),
  );
  expect(upward).toEqual([]);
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
