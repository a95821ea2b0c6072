import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { Compiler } from "../../src/engine/compiler/process/compiler.ts";
import { uriOf } from "../../src/engine/compiler/process/documents.ts";
import { scratch } from "../support/files.ts";

const files = (padding) => ({
  "node_modules/lib/package.json": JSON.stringify({ name: "lib", version: "1.0.0", types: "index.d.ts" }),
  "node_modules/lib/index.d.ts": "/** Like {@link other}. */\nexport const one: 1;\nexport const other: 2;\n",
  "node_modules/lib/source.ts": "\n\nexport const other = 2;\n",
  "node_modules/lib/index.d.ts.map": JSON.stringify({
    version: 3,
    file: "index.d.ts",
    sources: ["source.ts"],
    names: ["padding".repeat(padding)],
    mappings: ";;aAEa,KAAK",
  }),
});

function hoverOfOne(padding) {
  const root = scratch(files(padding));
  const compiler = new Compiler(root);
  onTestFinished(() => compiler.close());
  const path = join(root, "post.ts");
  const config = { path: join(root, "tsconfig.json"), json: { compilerOptions: { module: "preserve" } } };
  const unit = { key: "", config, files: new Map([[path, 'import { one } from "lib";']]), roots: [path] };
  return compiler.inProject(unit, async ({ server }) => {
    const position = { line: 0, character: 10 };
    return (await server.lsp.request("textDocument/hover", { textDocument: { uri: uriOf(path) }, position })).contents
      .value;
  });
}

test("a package's large declaration map is not read, which changes only the address of a link", async () => {
  const mapped = await hoverOfOne(1);
  const hidden = await hoverOfOne(3000);
  expect(mapped).toMatch(/Like \[other\]\(file:.*\/source\.ts#/);
  expect(hidden).toMatch(/Like \[other\]\(file:.*\/index\.d\.ts#/);
  expect(hidden.replace(/file:[^)]*/, "")).toBe(mapped.replace(/file:[^)]*/, ""));
});
