// Holds shared hovers against the language server, which is asked for every name.
import { join } from "node:path";
import { wholeFile } from "../../src/engine/compiler/project/file-text.ts";
import { isGenericMember } from "../../src/engine/compiler/tooltips/generic-members.ts";
import { createHoverer } from "../../src/engine/compiler/tooltips/hovers.ts";
import { sharedHovers } from "../../src/engine/compiler/tooltips/shared-hovers.ts";

const OPTIONS = { strict: true, target: "esnext", module: "preserve", jsx: "preserve", moduleDetection: "force" };

/** A member's owner is written in a way that depends on what the compiler checked before. */
function comparable(hover) {
  if (!hover) return "none";
  const { signature, docs } = hover.tooltip;
  const settled = isGenericMember(signature)
    ? signature.replace(/<[\s\S]*?>(?=(?:\.[\w$#]+|\[[^\]]*\])\??: )/, "<…>")
    : signature;
  return `${settled.replace(/^\(index\) \w+/, "(index) …")} | ${docs} | ${hover.canExpand}`;
}

/** Checks `files`, a map from names to texts, in one project. `spared` has the names that needed no request. */
export async function compareHovers(compiler, root, files, options = {}) {
  const placed = await Promise.all(
    Object.entries(files).map(async ([name, text]) => {
      const syntax = await compiler.parse(text, name.split(".").at(-1));
      return { ...wholeFile(text), start: 0, end: text.length, name, path: join(root, name), syntax };
    }),
  );
  const unit = {
    key: String(Math.random()),
    config: { path: join(root, "tsconfig.json"), json: { compilerOptions: { ...OPTIONS, ...options } } },
    files: new Map(placed.map(({ path, text }) => [path, text])),
    roots: placed.map(({ path }) => path),
  };
  const results = await compiler.inProject(unit, ({ project, server }) =>
    Promise.all(
      placed.map(async (file) => {
        const { text, syntax } = file;
        const direct = createHoverer(server.lsp, file, (each) => each);
        const asked = new Set();
        const ask = (names) => {
          for (const name of names) asked.add(name);
          return direct.ask(names);
        };
        const known = { has: () => false, symbols: Promise.resolve(new Map()) };
        const shared = await sharedHovers(syntax.names, {
          project,
          server,
          file,
          text,
          hoverer: { ...direct, ask },
          known,
        });
        const expected = await direct.ask(syntax.names);
        return syntax.names.map((name, index) => ({
          place: `${file.name}:${text.slice(0, name.start).split("\n").length}`,
          spelling: text.slice(name.start, name.end),
          isSpared: !asked.has(name),
          shared: comparable(shared[index]),
          expected: comparable(expected[index]),
        }));
      }),
    ),
  );
  const names = results.flat();
  return {
    count: names.length,
    spared: names.filter(({ isSpared }) => isSpared).map(({ spelling }) => spelling),
    wrong: names.filter(({ isSpared, shared, expected }) => isSpared && shared !== expected),
  };
}
