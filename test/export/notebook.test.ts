import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { header, tsblog } from "../support/blog.ts";
import { projectRoot, read, scratch } from "../support/files.ts";
import { describeWith } from "../support/tools.ts";

const SCRIPT = `${header()}/** A Promise<string> in *prose*. */

/*** hide ***/
import { basename } from "path";
const secret: number = 20;

/*** define: helper ***/
const twice = (n: number) => n * 2;

/** Then: */

const total = twice(secret) + (await Promise.resolve(2));
//    ^?
console.log(basename("/a/b.txt"), { total });
/*** include-output ***/

/*** include: helper ***/

const unseen = 1;
// ---cut---
console.log(unseen + total);
/*** include-output ***/

/*** do-not-eval ***/
process.exit(1);

/*** throws ***/
throw new RangeError("too far");

/** Last: */

[total, "a"];
/*** include-it ***/

/*** include-value: total + 1 ***/
`;
const FENCES = `# Steps

1. First

   \`\`\`ts
   import { one } from "tiny/part.js";
   import { two } from "./two.ts";
   const n = one + two; //=>
   \`\`\`

   More.

\`\`\`sh
ls
\`\`\`
`;

let root;
const exportOf = (file) => {
  const { status, stderr } = tsblog(root, "export", file, "--to", "notebook");
  expect(status, stderr).toBe(0);
  const { cells } = JSON.parse(read(root, file.replace(/\.\w+$/, ".ipynb")));
  const kindOf = ({ cell_type, metadata }) => (metadata.jupyter?.source_hidden ? "collapsed" : cell_type);
  return { stderr, cells, outline: cells.map((cell) => [kindOf(cell), cell.source.join("")]) };
};
let script;
beforeAll(() => {
  root = scratch({
    "a.ts": SCRIPT,
    "b.md": FENCES,
    "two.ts": "export const two = 2;\n",
    "node_modules/tiny/package.json": '{ "name": "tiny", "version": "1.2.3", "type": "module" }',
    "node_modules/tiny/part.js": "export const one = 1;\n",
    "node_modules/tiny/part.d.ts": "export const one: number;\n",
  });
  script = exportOf("a.ts");
});

test("code keeps its source order, and what the post hides is collapsed", () => {
  expect(script.stderr).toBe("");
  expect(script.outline).toEqual([
    ["markdown", "# T\n\nA Promise\\<string> in *prose*.\n\nThen:"],
    ["collapsed", 'import { basename } from "node:path";\nconst secret: number = 20;'],
    ["collapsed", "const twice = (n: number) => n * 2;"],
    ["code", expect.stringContaining("//    ^? const total: number\nconsole.log(")],
    ["markdown", "```ts\nconst twice = (n: number) => n * 2;\n```\n\n```ts\nconsole.log(unseen + total);\n```"],
    ["collapsed", expect.stringMatching(/^const unseen = 1;\s+console/)],
    ["markdown", "```ts\nprocess.exit(1);\n```"],
    ["code", 'throw new RangeError("too far");'],
    ["markdown", "Last:"],
    ["code", '[total, "a"];'],
    ["code", "total + 1"],
  ]);
});

test("a package is pinned, a helper gets a warning, and a fence in a list becomes a cell", () => {
  const { outline, stderr } = exportOf("b.md");
  expect(outline).toEqual([
    ["markdown", "# Steps\n\n1. First"],
    [
      "code",
      'import { one } from "npm:tiny@1.2.3/part.js";\nimport { two } from "./two.ts";\nconst n = one + two; //=> 3',
    ],
    ["markdown", "More.\n\n```sh\nls\n```"],
  ]);
  expect(stderr).toMatch(/^b.md:7:24: warning: The notebook does not hold `.\/two.ts`/);
});

describeWith(["deno", "python:nbformat", "python:jupyter_client"], "in Jupyter", () => {
  test("it is valid, and Deno's kernel gives the outputs that it holds", { timeout: 300_000 }, () => {
    // Debian's own Python, which is the one that sees its packages.
    const args = [join(projectRoot, "test/export/run-notebook.py"), "a.ipynb"];
    const { status, stdout, stderr } = spawnSync("/usr/bin/python3", args, { cwd: root, encoding: "utf8" });
    expect(status, stderr).toBe(0);
    // Node and Deno quote strings differently.
    const textOf = (outputs) =>
      outputs
        .map(({ text, data, ename, evalue }) => text ?? data?.["text/plain"] ?? (ename ? `${ename}: ${evalue}` : ""))
        .join("")
        .replaceAll("'", '"');
    const held = script.cells.flatMap(({ outputs }) => (outputs ? textOf(outputs) : []));
    expect(JSON.parse(stdout).map(textOf)).toEqual(held);
    expect(held.filter(Boolean)).toEqual(["b.txt { total: 42 }\n", "43\n", "RangeError: too far", '[ 42, "a" ]', "43"]);
  });
});

test("keeps each footnote in the cell that first refers to it, and gives an alert its title", () => {
  const text =
    "# T\n\nClaim.[^n][^m]\n\n> [!NOTE]\n> Careful.\n\n```ts\nconst a = 1;\n```\n\n- Again[^n] and[^l]\n\n  ```ts\n  a;\n  ```\n\n[^n]: The note.[^d]\n[^m]: More.\n[^d]: Deep.\n[^l]:\n    - A list.\n";
  const root = scratch({ "a.md": text });
  tsblog(root, "export", "a.md", "--to", "notebook");
  expect(JSON.parse(read(root, "a.ipynb")).cells.map(({ source }) => source.join(""))).toEqual([
    "# T\n\nClaim.<sup>1, 2</sup>\n\n> **Note**\n>\n> Careful.\n\n***\n\n<sup>1</sup> The note.<sup>4</sup>\n\n<sup>4</sup> Deep.\n\n<sup>2</sup> More.",
    "const a = 1;",
    "- Again<sup>1</sup> and<sup>3</sup>\n\n***\n\n<sup>3</sup>\n\n- A list.",
    "a;",
  ]);
});
