import { existsSync, linkSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { exportFile } from "../../src/commands/export/export-file.ts";
import { tsblog } from "../support/blog.ts";
import { listFiles, read, scratch } from "../support/files.ts";
import { exported, harbour, png, TIDES } from "./support.ts";

const SCRIPT = "/**\n# Sums\n\nAdding up.\n*/\n\nconsole.log(1 + 2);\n/*** include-output ***/\n";

test("exports an undated file outside any blog, under its own name", () => {
  const root = scratch({ "sums.ts": SCRIPT });
  const printed = ["html", "latex", "slides"].map((to) => tsblog(root, "export", "sums.ts", "--to", to));
  expect(printed).toEqual(
    ["sums.html", "sums.tex", "sums.slides.html"].map((name) => ({ status: 0, stdout: `wrote ${name}\n`, stderr: "" })),
  );
  expect(listFiles(root)).toEqual(["sums.html", "sums.slides.html", "sums.tex", "sums.ts"]);
  expect(read(root, "sums.html")).toContain("<title>Sums</title>");
  expect(read(root, "sums.html")).toContain("<samp>3</samp>");
});

test("puts the usual name into a folder given to -o, and finds a post from --root", () => {
  const [root, elsewhere] = [harbour(), scratch()];
  const { status } = tsblog(elsewhere, "export", "code/2026-01-04-moon.md", "--root", root, "--to", "html", "-o", "a/");
  expect([status, listFiles(elsewhere)]).toEqual([0, ["a/2026-01-04-moon.html"]]);
});

test.for(["--quiet", "--to=pdf", "--to=constructor"])("takes %s alone for wrong usage", (flag) => {
  const { status, stderr } = tsblog(scratch({ "sums.ts": SCRIPT }), "export", "sums.ts", flag);
  expect([status, stderr]).toEqual([
    2,
    expect.stringContaining("--to html, --to latex, --to markdown, --to notebook or --to slides"),
  ]);
});

test("never overwrites a source, by any of its names", () => {
  const root = scratch({ "sums.ts": SCRIPT, "other.md": "Another post." });
  symlinkSync("sums.ts", join(root, "soft.html"));
  linkSync(join(root, "sums.ts"), join(root, "hard.html"));
  for (const output of ["sums.ts", "./a/../sums.ts", "soft.html", "hard.html", "other.md"]) {
    const { status, stderr } = tsblog(root, "export", "sums.ts", "--to", "html", "-o", output);
    expect([output, status, stderr]).toEqual([output, 2, expect.stringContaining("is never overwritten")]);
  }
  expect([read(root, "sums.ts"), read(root, "other.md")]).toEqual([SCRIPT, "Another post."]);
});

test("writes nothing when the post has an error", () => {
  const root = scratch({
    "bad.ts": "/**\n![a](a.png)\n*/\n\nconst n: number = 'one';\n",
    "a.png": png(2, 2),
    "bad.tex": "old",
  });
  const { status, stderr } = tsblog(root, "export", "bad.ts", "--to", "latex");
  expect([status, stderr]).toEqual([1, expect.stringContaining("bad.ts:5:7: error")]);
  expect([listFiles(root), read(root, "bad.tex")]).toEqual([["a.png", "bad.tex", "bad.ts"], "old"]);
});

test("writes no document when its images cannot be written", () => {
  const root = scratch({ "a.md": "![a](a.png)", "a.png": png(2, 2), "a-images": "in the way" });
  const { status, stderr } = tsblog(root, "export", "a.md", "--to", "latex");
  expect([status, stderr]).toEqual([1, expect.stringContaining("cannot be written")]);
  expect(existsSync(join(root, "a.tex"))).toBe(false);
});

test.for([
  ["gone/away.ts", "gone/away.ts: error: This cannot be read"],
  ["notes.txt", "notes.txt: error: This is not a literate file"],
])("says what is wrong with %s", ([post, message]) => {
  const { status, stderr } = tsblog(scratch({ "notes.txt": "x" }), "export", post, "--to", "html");
  expect([status, stderr]).toEqual([1, expect.stringContaining(message)]);
});

test.for(["html", "latex", "slides"])("gives the same %s from any folder, with no path in it", (to) => {
  const [first, second] = [harbour(), harbour()].map((root) => exported(root, TIDES, to));
  expect(first.text).toBe(second.text);
  expect(first.text).not.toContain(first.root);
});

test("exportFile returns the text, the assets and the diagnostics, and writes nothing", async () => {
  const root = scratch({ "a.md": "![a](a.png) ![b](b.png)", "a.png": png(2, 2) });
  const { text, assets, diagnostics } = await exportFile({ path: join(root, "a.md"), to: "latex", name: "My paper" });
  const [[file, bytes]] = assets;
  expect([file, bytes]).toEqual([expect.stringMatching(/^My-paper-images\/\w+\.png$/), png(2, 2)]);
  expect(text).toContain(`{${file}}`);
  expect(diagnostics).toMatchObject([{ severity: "warning", file: "a.md", line: 1, column: 18 }]);
  expect(listFiles(root)).toEqual(["a.md", "a.png"]);
});

test.each([
  ["html", "sums.html"],
  ["latex", "sums.tex"],
])("without -o, --to %s replaces an earlier export and no other file", (to, output) => {
  const root = scratch({ "sums.ts": SCRIPT, [output]: "Mine." });
  expect(tsblog(root, "export", "sums.ts", "--to", to).stderr).toContain("is not an export");
  expect(read(root, output)).toBe("Mine.");
  expect(tsblog(root, "export", "sums.ts", "--to", to, "-o", output).status).toBe(0);
  expect(tsblog(root, "export", "sums.ts", "--to", to).status).toBe(0);
});
