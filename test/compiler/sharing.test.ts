// Which fences share a project, and that neither sharing nor a large library changes what a fence shows.
import { expect, onTestFinished, test, vi } from "vitest";
import { Compiler } from "../../src/engine/compiler/process/compiler.ts";
import { createEngine } from "../../src/engine-api.ts";
import { scratch } from "../support/files.ts";

/** Gives what the page shows, and the project in which each fence was checked. */
async function check(codes, files = {}) {
  const opened = [];
  const { inProject } = Compiler.prototype;
  const spy = vi.spyOn(Compiler.prototype, "inProject").mockImplementation(function (unit, work) {
    return inProject.call(this, unit, (open) => {
      opened.push({ key: unit.key, isLarge: open.isLarge });
      return work(open);
    });
  });
  const engine = createEngine({ root: scratch(files) });
  onTestFinished(() => engine.close());
  let text = "";
  const fences = codes.map((code) => {
    const line = text.split("\n").length - 1;
    text += `\`\`\`ts twoslash\n${code}\n\`\`\`\n\n`;
    return { info: "ts twoslash", code, line };
  });
  const page = await engine.process({ path: "page.md", text, fences });
  spy.mockRestore();
  expect(page.diagnostics).toEqual([]);
  return { ...page, opened };
}

const twoFiles = (value, more = "") =>
  `// @filename: lib.ts\nexport const own = ${value};\n${more}// @filename: main.ts\nimport { own } from "./lib";\nconst seen: ${value} = own;`;

test("fences of plain modules may share a project, and each sees its own files", async () => {
  const { opened, tooltips } = await check([twoFiles(1), twoFiles(2), "const alone = 3;"]);
  expect(new Set(opened.map(({ key }) => key)).size).toBe(1);
  for (const signature of ["const own: 1", "const own: 2"]) expect(tooltips).toContain(signature);
});

test("what a fence of several files declares reaches no other fence", async () => {
  const withPackage = (value) =>
    `// @filename: node_modules/p/package.json\n{ "name": "p", "version": "1.0.0" }\n// @filename: node_modules/p/index.ts\nexport const p = ${value};\n// @filename: main.ts\nimport { p } from "p";\nconst seen: ${value} = p;`;
  const { ok } = await check([
    twoFiles(1, "declare global { var leak: 1 }\n"),
    twoFiles(2, "// @filename: all.d.ts\ndeclare var leak: 2;\n"),
    twoFiles(3, "// @ts-expect-error\nleak;\n"),
    withPackage(4),
    withPackage(5),
  ]);
  expect(ok).toBe(true);
});

test("a library of many files gives the same page as one of few", async () => {
  const library = (count) => {
    const parts = Array.from({ length: count }, (_, index) => `part${index}`);
    return {
      ...Object.fromEntries(parts.map((part) => [`node_modules/p/${part}.d.ts`, `export const ${part}: "${part}";`])),
      "node_modules/p/package.json": '{ "name": "p", "version": "1.0.0" }',
      "node_modules/p/index.d.ts": parts.map((part) => `export * from "./${part}.js";`).join("\n"),
    };
  };
  const codes = [0, 1].map(
    (n) => `import { part${n} } from "p";\ninterface Box { n: ${n} }\nconst size = part${n}.length;`,
  );
  const [few, many] = [await check(codes, library(2)), await check(codes, library(500))];
  expect([few, many].map(({ opened }) => opened[0].isLarge)).toEqual([false, true]);
  expect(many.tooltips).toContain("const size: number");
  expect([many.html, many.tooltips]).toEqual([few.html, few.tooltips]);
});
