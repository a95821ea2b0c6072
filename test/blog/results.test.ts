// One run, one result: what a change to prose keeps, and how a change to results is told.
import { execFileSync, spawn } from "node:child_process";
import { cpSync, rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { withFreezeOption } from "../../src/blog/freezing.ts";
import { commitAll, repository } from "../publish/support.ts";
import { cli, inspectPost, markdownHeader, tsblog, withoutTrailer } from "../support/blog.ts";
import { listFiles, projectRoot, read, scratch, writeFiles } from "../support/files.ts";
import { describeWith } from "../support/tools.ts";

const [SOURCE, POST] = ["code/2026-01-06-x.md", "_posts/2026-01-06-x.html"];
const FROZEN = "tsblog:\n  freeze: true\n";
const lib = (version, word) => ({
  "node_modules/lib/package.json": JSON.stringify({ name: "lib", version, type: "module", main: "index.js" }),
  "node_modules/lib/index.js": `export const word = "${word}", other = 1;`,
  "node_modules/lib/index.d.ts": `export const word: "${word}";\n/** Since ${version}. */\nexport const other: 1;`,
});
const source = ({ prose = "Prose.", head = "", last = "" } = {}) =>
  `${markdownHeader(head)}${prose}\n\n\`\`\`ts\nimport { other, word } from "lib";\nconst said = word; //=>\n//    ^?\nconsole.log(word, other);\n/*** include-output ***/\n${last}\`\`\`\n`;
const RANDOM =
  'Math.random(); //=>\n/*** include-table: [{ a: Math.random() }] ***/\n({ [Symbol.for("Jupyter.display")]: () => ({ "image/png": btoa(String(Math.random())) }) });\n/*** include-it ***/\n';
const CONFIG = {
  "_config.yml": "title: T\nexclude: [code/, node_modules/]",
  ".gitignore": "node_modules/",
  "_layouts/post.html": "{{ content }}",
};

function built(options, make = scratch) {
  const root = make({ ...CONFIG, ...lib("1.0.0", "Required"), [SOURCE]: source(options) });
  expect(tsblog(root, "build")).toMatchObject({ status: 0, stderr: "" });
  return root;
}
const snapshot = (root) => listFiles(root).map((file) => [file, read(root, file)]);
const page = (root) => withoutTrailer(read(root, POST));

describe("a change to prose", () => {
  test("keeps every result in a fresh clone, is exported so, and publishes no more files", () => {
    const root = built({ last: RANDOM });
    const clone = scratch();
    cpSync(root, clone, { recursive: true });
    writeFiles(clone, { [SOURCE]: source({ prose: "Other.", last: RANDOM }) });
    expect(tsblog(clone, "build", "--site", "_site").stdout).toContain("1 post written");
    expect(page(clone)).toBe(page(root).replace("Prose.", "Other."));
    expect(listFiles(join(clone, "_site")).filter((file) => /results|json/.test(file))).toEqual([]);
    tsblog(clone, "export", SOURCE, "--to", "markdown", "-o", "out.md");
    for (const number of page(root).match(/0\.\d{6,}/g)) expect(read(clone, "out.md")).toContain(number);
  });

  test("of an imported post, or an upgrade of types alone, runs nothing again", () => {
    const other = (prose) => `/**\n${prose}\n*/\n\nexport const one = 1;\n`;
    const root = scratch({
      ...CONFIG,
      ...lib("1.0.0", "A"),
      "code/2026-01-01-b.ts": other("One."),
      [SOURCE]: `${markdownHeader()}\`\`\`ts\nimport type { word } from "lib";\nimport { one } from "./2026-01-01-b.ts";\none * Math.random(); //=>\n\`\`\``,
    });
    tsblog(root, "build");
    const value = inspectPost(page(root)).texts("samp");
    writeFiles(root, { "code/2026-01-01-b.ts": other("Two,\n\nlonger."), ...lib("2.0.0", "B") });
    tsblog(root, "build");
    expect(inspectPost(page(root)).tip("word").signature).toContain('"B"');
    expect(inspectPost(page(root)).texts("samp")).toEqual(value);
  });

  test("of a frozen post needs no packages, but a change to its code is checked", () => {
    const root = built({ last: RANDOM });
    const before = page(root);
    rmSync(join(root, "node_modules/lib"), { recursive: true });
    writeFiles(root, { [SOURCE]: source({ prose: "Other.", head: FROZEN, last: RANDOM }) });
    expect(tsblog(root, "build")).toMatchObject({ status: 0, stderr: "" });
    expect(page(root)).toBe(before.replace("Prose.", "Other.").replace("title: T\n", `title: T\n${FROZEN}`));
    writeFiles(root, { [SOURCE]: source({ head: FROZEN, last: `${RANDOM}1;\n` }) });
    expect(tsblog(root, "build").stderr).toContain("Cannot find module 'lib'");
  });

  test.each([
    ["format-1", "code/2026-01-06-frozen.ts", "A post in format 1.", "code/sizes.ts"],
    ["format-2", "code/2026-01-06-frozen/index.md", "comes", "tsconfig.json"],
  ])("of a frozen post of %s recovers its results from its page", (fixture, file, prose, gone) => {
    const root = scratch();
    cpSync(join(projectRoot, "test/fixtures", fixture), root, { recursive: true });
    const shown = () => {
      const { names, outputs, notes, code, document } = inspectPost(read(root, "_posts/2026-01-06-frozen.html"));
      return {
        names,
        outputs,
        notes,
        code,
        scripts: [...document.querySelectorAll("[data-src], [data-post]")].map(
          ({ attributes }) => `${[...attributes].map(({ value }) => value)}`,
        ),
      };
    };
    const before = shown();
    rmSync(join(root, "code/2026-01-05-kept.ts"), { force: true });
    writeFiles(root, { [file]: read(root, file).replace(prose, "New prose."), [gone]: "{ broken" });
    tsblog(root, "build");
    expect(read(root, "_posts/2026-01-06-frozen.html")).toContain("New prose.");
    expect(shown()).toEqual(before);
  });

  test("of a frozen post with no memo recovers every kind of figure, and says what it cannot know", () => {
    const last = `${RANDOM}// @errors: 2322\nconst n: string = 1;\n/*** hide ***/\nconst hidden = 1;\n\`\`\`\n\n\`\`\`ts twoslash\n// @noErrors\nMath.a\n//    ^|\n\`\`\`\n\n\`\`\`ts twoslash\n// @showEmit\nenum A {}\n`;
    const root = built({ head: FROZEN, last });
    const before = page(root);
    for (const folder of [".tsblog", "node_modules/lib"]) rmSync(join(root, folder), { recursive: true });
    writeFiles(root, { [SOURCE]: source({ prose: "Other.", head: FROZEN, last }) });
    expect(tsblog(root, "build").stderr).toContain("a change to hidden code could not be noticed");
    expect(page(root)).toBe(before.replace("Prose.", "Other."));
    rmSync(join(root, ".tsblog"), { recursive: true });
    writeFiles(root, { [SOURCE]: source({ head: FROZEN }) });
    expect(tsblog(root, "build").stderr).toContain("could not be recovered from its published page");
  });
});

describe("after an upgrade", () => {
  const DIFFERENCES = `${SOURCE}: lib 1.0.0 → 2.0.0
  ${SOURCE}:10: value
    - 'Required'
    + 'Invalid'
  ${SOURCE}:10: pinned type
    - const said: "Required"
    + const said: "Invalid"
  ${SOURCE}:13: output
    - Required 1
    + Invalid 1
  5 other tooltips changed.
`;
  const upgraded = (make) => {
    const root = built({}, make);
    if (make) commitAll(root);
    writeFiles(root, lib("2.0.0", "Invalid"));
    return root;
  };
  const lastMessage = (root) =>
    execFileSync("git", ["log", "-1", "--format=%s"], { cwd: root, encoding: "utf8" }).trim();

  test("`diff` shows old beside new and writes nothing, an export warns, and `build` names the post", () => {
    const root = upgraded();
    const before = snapshot(root);
    expect(tsblog(root, "diff", "x")).toMatchObject({ status: 1, stdout: expect.stringContaining(DIFFERENCES) });
    expect(snapshot(root)).toEqual(before);
    expect(tsblog(root, "diff", "b").status).toBe(2);
    expect(tsblog(root, "export", SOURCE, "--to", "markdown", "-o", "code/out.txt").stderr).toContain(
      "out of date: lib 1.0.0 → 2.0.0",
    );
    expect(read(root, "code/out.txt")).toContain("Required 1");
    expect(tsblog(root, "build").stdout).toContain(
      `${SOURCE}: 3 results changed although its code did not: lib 1.0.0 → 2.0.0`,
    );
    expect(tsblog(root, "diff", "--all")).toMatchObject({ status: 0, stdout: expect.stringContaining("no change") });
  });

  test("`diff --all` finds a result that varies", () => {
    const root = built({ last: "Math.random(); //=>\n" });
    expect(tsblog(root, "diff").status).toBe(0);
    expect(tsblog(root, "diff", "--all")).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/varies from run to run\n.*:14: value/),
    });
  });

  test("`publish` with no terminal shows the change, also after a build, and goes on", () => {
    const root = upgraded((files) => repository(files).root);
    tsblog(root, "build");
    expect(tsblog(root, "publish", "--no-push")).toMatchObject({
      status: 0,
      stdout: expect.stringContaining(DIFFERENCES),
    });
    expect(lastMessage(root)).toBe('Rebuild "T"');
  });

  describeWith(["script"], "`publish` in a terminal", () => {
    test.each([
      ["freeze", "Required 1"],
      ["t", "Invalid 1"],
    ])("takes the answer %s", async (answer, output) => {
      const root = upgraded((files) => repository(files).root);
      const child = spawn("script", ["-qec", `'${process.execPath}' '${cli}' publish --no-push`, "/dev/null"], {
        cwd: root,
      });
      child.stdout.on("data", (chunk) => String(chunk).includes("[take/freeze]") && child.stdin.write(`${answer}\n`));
      expect(await new Promise((resolve) => child.on("close", resolve))).toBe(0);
      expect(inspectPost(read(root, POST)).outputs).toEqual([output]);
      expect(read(root, SOURCE).includes(FROZEN)).toBe(answer === "freeze");
      expect(tsblog(root, "check").status).toBe(0);
      expect(execFileSync("git", ["status", "--porcelain"], { cwd: root, encoding: "utf8" })).toBe("");
    });
  });
});

test.each([
  ["/**\n * ---\n * title: T\n * ---\n */\n", "/**\n * ---\n * title: T\n * tsblog:\n *   freeze: true\n * ---\n */\n"],
  [
    "// ---\n// tsblog:\n//     run: true\n// ---\n",
    "// ---\n// tsblog:\n//     freeze: true\n//     run: true\n// ---\n",
  ],
  ["/*** raw\n---\ntsblog: { run: true }\n---\n***/", "/*** raw\n---\ntsblog: { freeze: true, run: true }\n---\n***/"],
  ["/*** raw\n---\ntsblog:\n  freeze: false\n---\n***/", "/*** raw\n---\ntsblog:\n  freeze: true\n---\n***/"],
  ["const a = 1;", undefined],
])("freezing %j", (text, frozen) => expect(withFreezeOption(text, false)).toBe(frozen));
