import { spawnSync } from "node:child_process";
import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { header } from "./support/blog.ts";
import { projectRoot, scratch } from "./support/files.ts";

function consumer(files) {
  const root = scratch(files);
  mkdirSync(join(root, "node_modules"));
  symlinkSync(projectRoot, join(root, "node_modules/tsblog"), "junction");
  return root;
}

test("it exports three functions that return data, print nothing and let the process end", () => {
  const root = consumer({
    "code/2026-01-05-good.ts": `${header()}console.log("from the post");\n/*** include-output ***/\n`,
    "code/2026-01-06-bad.ts": `${header()}const a: string = 1;\n`,
    "main.mjs": `import * as api from "tsblog";
      const results = [Object.keys(api), await api.check(), await api.build(), await api.render("code/2026-01-05-good.ts", { to: "latex" }), await api.render("gone.ts"), await api.build({ root: "gone" })];
      process.stdout.write(JSON.stringify(results));`,
  });
  const { status, stdout, stderr } = spawnSync(process.execPath, ["main.mjs"], { cwd: root, encoding: "utf8" });
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  const [names, checked, built, rendered, missing, nowhere] = JSON.parse(stdout);
  expect(names).toEqual(["build", "check", "render"]);
  expect(checked.diagnostics.map(({ message }) => message)).toContain(
    "Its post _posts/2026-01-05-good.html is missing.",
  );
  expect(built).toMatchObject({ ok: false, written: ["_posts/2026-01-05-good.html"], removed: [] });
  expect(built.diagnostics).toMatchObject([{ severity: "error", file: "code/2026-01-06-bad.ts", line: 8, column: 7 }]);
  expect(rendered).toMatchObject({ ok: true, text: expect.stringContaining("\\documentclass") });
  expect([missing.ok, missing.text, nowhere.ok]).toEqual([false, undefined, false]);
});

test("it is typed", () => {
  const root = consumer({
    "tsconfig.json": '{ "compilerOptions": { "strict": true, "module": "nodenext", "noEmit": true } }',
    "main.mts":
      'import { build, type Diagnostic, render } from "tsblog";\nconst all: readonly Diagnostic[] = (await build()).diagnostics;\nconst line: string = all[0].line;\nawait render("a.ts", { to: "pdf" });\n',
  });
  const { stdout } = spawnSync(process.execPath, [join(projectRoot, "node_modules/typescript/bin/tsc")], {
    cwd: root,
    encoding: "utf8",
  });
  expect(stdout.match(/^\S+\(\d+/gm)).toEqual(["main.mts(3", "main.mts(4"]);
});
