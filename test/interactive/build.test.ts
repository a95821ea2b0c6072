import { existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { header, tsblog } from "../support/blog.ts";
import { listFiles, read, writeFiles } from "../support/files.ts";
import { blogWith, EDITABLE, fence, markdownPost } from "./support.ts";

const aPackage = (name, files, version = "1.0.0") =>
  Object.fromEntries(
    Object.entries({
      "package.json": JSON.stringify({ name, version, type: "module", main: "index.js" }),
      ...files,
    }).map(([file, text]) => [`node_modules/${name}/${file}`, text]),
  );
const live = (before, code) => `${header()}${before}\n/*** live ***/\n${code}\n`;
const INTERACTIVE = /\b(?:demo\.js|edit\.js|live\.css|editor\/|types\/)/;
const generated = (root) => listFiles(root).filter((file) => /^(?:_posts|public)\//.test(file));
const bundleOf = (root, slug) =>
  generated(root)
    .filter((file) => file.startsWith(`public/generated/2026-01-05-${slug}/`) && file.endsWith(".js"))
    .map((file) => read(root, file))
    .join();

describe("what a demo may need", () => {
  let root;
  let reports;
  const about = (slug) => reports.filter((report) => report.startsWith(`code/2026-01-05-${slug}.`)).join("\n");

  beforeAll(() => {
    const posts = {
      direct: live('import { hostname } from "node:os";\nconst name = hostname();', "document.title = name;"),
      helper: live('import { load } from "./mixed.ts";', "document.title = load();"),
      package: live('import { serve } from "server";', "serve();"),
      worker: live("", 'new Worker(new URL("./mixed-worker.ts", import.meta.url));'),
      lost: live("", 'new Worker(new URL("./lost.ts", import.meta.url));'),
      address: live("", 'fetch(new URL("./mixed.ts", import.meta.url));'),
      global: live("", "document.title = process.title;"),
      pure: live('import { load, shout } from "./mixed.ts";\nconst unused = load;', 'document.title = shout("a");'),
      doubt: live(
        'import { fill } from "./mixed.ts";\nconst names: string[] = [];\nfill(names);',
        "console.log(names);",
      ),
      other: live('import { answer } from "./2026-01-05-pure.ts";', "console.log(answer);"),
      big: `${header(EDITABLE)}import type { T0 } from "big";\nlet a: T0;\n`,
    };
    posts.pure += "/*** show ***/\nexport const answer = 4242;\n";
    root = blogWith({
      ...Object.fromEntries(Object.entries(posts).map(([slug, text]) => [`code/2026-01-05-${slug}.ts`, text])),
      "code/2026-01-05-lenient.md": markdownPost(`${EDITABLE}  checkFences: lenient\n`, fence("ts", "const a = 1;")),
      "code/mixed-worker.ts": 'import { load } from "./mixed.ts";\npostMessage(load());',
      "code/mixed.ts":
        'import { readFileSync } from "node:fs";\nexport const load = () => readFileSync("x", "utf8");\n' +
        'export const fill = (to: string[]) => to.push(load());\nexport const shout = (text: string) => text + "!!!";\n',
      ...aPackage("server", {
        "index.js": 'import http from "http"; export const serve = () => http.createServer();',
        "index.d.ts": "export function serve(): void;",
      }),
      ...aPackage("big", { "index.d.ts": `/* ${"long ".repeat(700_000)} */ export type T0 = 1;` }),
    });
    reports = tsblog(root, "build").stderr.split(/\n\n(?=\S)/);
  });

  test.each([
    ["worker", /:10:21: error: A live block needs `.\/mixed-worker.ts`, and only Node has `node:fs`/],
    ["lost", /:10:21: error: A live block needs `.\/lost.ts`, and there is no file `lost.ts`/],
    ["address", /:10:\d+: error: A live block needs `import.meta.url`, and bundled code has no address/],
    ["direct", /:8:27: error: A live block needs `node:os`, which only Node has/],
    ["helper", /:8:23: error: A live block needs `.\/mixed.ts`, and only Node has `node:fs`/],
    ["package", /:8:24: error: A live block needs `server`, and only Node has `http`/],
    ["global", /:10:18: error: A live block needs `process`, which only Node has/],
  ])("Node is an error at its line: %s", (slug, error) => {
    expect(about(slug)).toMatch(error);
    expect(existsSync(join(root, `_posts/2026-01-05-${slug}.html`))).toBe(false);
  });

  test("a helper may use Node for something else", () => {
    expect(about("pure")).toBe("");
    expect(bundleOf(root, "pure")).toContain("!!!");
    expect(bundleOf(root, "pure")).not.toContain("node:fs");
  });

  test("an imported post gives its exports, and not its demo", () => {
    expect(bundleOf(root, "other")).toContain("4242");
    expect(bundleOf(root, "other")).not.toContain("document.title");
  });

  test("warnings", () => {
    expect(about("doubt")).toMatch(/:10:6: warning: A demo uses `names`, but runs without this statement/);
    expect(about("big")).toMatch(/warning: .* 3\.5 MB of types, much of it for `big`/);
    expect(about("lenient")).toMatch(/warning: This post has no Edit buttons/);
  });
});

test("live files are inputs and outputs like any other", () => {
  const inner = (word, version) => aPackage("inner", { "index.js": `export default "${word}";` }, version);
  const editable = `${header(EDITABLE)}import { word } from "outer";\nconst copy = word;\n`;
  const files = {
    "code/2026-01-05-plain.ts": `${header()}const a = 1;\n`,
    "code/2026-01-05-demo.ts": live(
      'import { word } from "outer";\nimport data from "./data.json";\nimport { typed } from "./typed.js";',
      "console.log(word, data, typed);",
    ),
    "code/2026-01-05-one.ts": editable,
    "code/2026-01-05-two.ts": editable,
    "code/data.json": '["first-json"]',
    "code/typed.js": 'export const typed = "first-js";',
    "code/typed.d.ts": "export const typed: string;",
    ...aPackage("outer", {
      "index.js": 'export { default as word } from "inner";',
      "index.d.ts": "export const word: string;",
    }),
    ...inner("first-package"),
  };
  const [root, elsewhere] = [blogWith(files), blogWith(files)];
  const build = (where = root) => {
    const { status, stdout, stderr } = tsblog(where, "build");
    expect([status, stderr]).toEqual([0, ""]);
    return stdout;
  };
  const shared = () =>
    generated(root)
      .filter((file) => file.startsWith("public/tsblog/"))
      .map((file) => file.slice(14));
  build();
  build(elsewhere);
  expect(generated(elsewhere)).toEqual(generated(root));
  for (const file of generated(root)) expect(read(elsewhere, file) === read(root, file), file).toBe(true);
  expect(read(root, "_posts/2026-01-05-plain.html")).not.toMatch(/live\.css|demo\.js|edit\.js|data-edit/);
  expect(read(root, "_posts/2026-01-05-demo.html")).not.toMatch(/edit\.js|data-edit/);
  expect(shared().filter((file) => file.startsWith("types/"))).toEqual([expect.stringMatching(/^types\/outer-/)]);
  expect(build()).toContain("0 posts written");

  writeFiles(root, { "code/typed.js": 'export const typed = "second-js";' });
  expect(build()).toContain("1 post written");
  writeFiles(root, inner("second-package", "1.0.1"));
  rmSync(join(root, "code/2026-01-05-two.ts"));
  build();
  expect(
    bundleOf(root, "demo")
      .match(/(?:first|second)-\w+/g)
      .sort(),
  ).toEqual(["first-json", "second-js", "second-package"]);
  expect(shared()).toContainEqual(expect.stringMatching(/^types\/outer-/));

  rmSync(join(root, "public/tsblog/editor/lib.json"));
  expect(tsblog(root, "check").stderr).toContain("public/tsblog/editor/lib.json");
  rmSync(join(root, "code/2026-01-05-one.ts"));
  build();
  expect(shared().filter((file) => INTERACTIVE.test(file))).toEqual(["demo.js", "live.css"]);
  rmSync(join(root, "code/2026-01-05-demo.ts"));
  build();
  expect(generated(root).filter((file) => !file.startsWith("public/tsblog/") || INTERACTIVE.test(file))).toEqual([
    "_posts/2026-01-05-plain.html",
  ]);
});

test("LaTeX has a substitute for a demo", () => {
  const root = blogWith({ "code/2026-01-05-a.ts": live("/*** title: Bars & co ***/", 'document.title = "x";') });
  expect(tsblog(root, "export", "code/2026-01-05-a.ts", "--to", "latex", "-o", "a.tex").status).toBe(0);
  expect(read(root, "a.tex")).toContain("\\tsbsubstitute{Live demo left out: Bars \\& co}");
});
