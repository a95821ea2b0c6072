import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test, vi } from "vitest";
import { cli, markdownHeader } from "../support/blog.ts";
import { read, scratch, writeFiles } from "../support/files.ts";
import { render } from "./render.ts";

vi.stubEnv("XDG_CACHE_HOME", scratch());

const fence = (code) => `\`\`\`mermaid\n${code}\n\`\`\``;
const diagram = (code) => render(fence(code));
const GANTT =
  "gantt\ndateFormat YYYY-MM-DD HH:mm Z\nexcludes weekends\nBuild :a, 2026-03-06 23:00 +00:00, 3d\nShip :after a, 2d";

test.each([
  ["graph LR; A[a; b-->c]-->B;B--yes-->C", "a; b-->c", "yes"],
  ['flowchart TB\na --> b\na[Reader]\nb["x #lt; y<br>z"]', "Reader", "x < y z"],
  ["sequenceDiagram\nNote over C: warming up\nC->>S: Box<T> {{ x }}", "warming up", "Box<T> {{ x }}"],
  ["classDiagram\nclass Box {\n+List~T~ items\n+name: string\n}", "+List<T> items", "+name: string"],
  ["stateDiagram-v2\n[*] --> Idle\nnote right of Idle : Remember", "Idle", "Remember"],
  ["erDiagram\nPOST ||--o{ TAG : has", "POST", "has"],
  ['pie\n"Cats": 3\n"Dogs": 1', "Cats", "75%"],
  [GANTT, "Build", "Ship"],
  ['gitGraph\ncommit id: "first"\nbranch fix\ncommit', "first", "fix"],
  ["mindmap\n  Root\n    Leaf", "Root", "Leaf"],
  ["timeline\n2012 : TypeScript", "2012", "TypeScript"],
  ["journey\nsection Day\nWrite: 5: Me", "Day", "Write"],
  ["xychart-beta\nx-axis [Jan, Feb]\nbar [1, 2]", "Jan", "Feb"],
  ["sankey-beta\n\nIn,Out,5", "In 5", "Out 5"],
])("draws %j, with its labels as text", async (code, ...labels) => {
  const { texts, told, html } = await diagram(code);
  expect(texts(".tsb-diagram svg text")).toEqual(expect.arrayContaining(labels));
  expect(told).toEqual([]);
  expect(html).not.toMatch(/<(?:style|script|foreignObject)|var\(|\{\{/);
});

test.each([
  ["graph LR\nA --> B\nB -> C", "4:3"],
  ["---\ntitle: T\n---\n%% A comment.\ngraph LR\n\nA -> B", "8:3"],
  ["sequenceDiagram\nA->>B: x\nA=>B y", "4:"],
  ["%% A comment.\n\nflowchat LR", "4:1"],
  ["graph LR", "1:1"],
  ["%% Nothing yet.", "1:1"],
])("%j stays code, with a warning at its line", async (code, at) => {
  const { texts, told } = await diagram(code);
  expect(texts("code.language-mermaid")).toEqual([code]);
  expect(told).toEqual([expect.stringContaining(`warning undrawn-diagram ${at}`)]);
});

test("the line is right inside a quote, and for a part that is left out", async () => {
  expect((await render("A\n\n> ```mermaid\n> graph LR\n> A -> B\n> ```")).told).toEqual([
    "warning undrawn-diagram 5:5",
  ]);
  const { told, texts } = await diagram('graph LR\nA["$$x$$"]');
  expect([told, texts("svg text")]).toEqual([["warning diagram-detail 1:1"], ["$$x$$"]]);
});

test("a title is the caption, and accTitle and accDescr name the drawing", async () => {
  const { texts, document } = await diagram(
    '---\ntitle: "A: <b>"\n---\ngraph LR\naccTitle: Steps\naccDescr: "Two"\nA-->B',
  );
  expect([texts("figcaption"), texts("svg text")]).toEqual([["A: <b>"], ["A", "B"]]);
  expect(document.querySelector("svg").getAttribute("aria-label")).toBe('Steps. "Two"');
});

test.each([
  ["graph LR\nA-->B\nstyle A fill:#f9f", true],
  ["%%{init: {'theme': 'default'}}%%\ngraph LR\nA-->B", true],
  ["sequenceDiagram\nbox Our side\nparticipant A\nend\nA->>B: x", true],
  ["%%{init: {'theme': 'forest'}}%%\ngraph LR\nA-->B", false],
  ["graph LR\nsubgraph s\nA-->B\nend\nstyle s fill:#eee", false],
  ["graph LR\nA-->B\nstyle A color:#333", false],
  ["sequenceDiagram\nrect rgb(191, 223, 255)\nA->>B: x\nend", false],
])("%j follows the page's scheme: %s", async (code, follows) => {
  const { html, document } = await diagram(code);
  const hasGround = document.querySelector("svg > :first-child").getAttribute("fill") === "#ffffff";
  expect([html.includes("light-dark("), hasGround]).toEqual([follows, !follows]);
});

test("a build gives the same bytes in any zone, and loads Mermaid only for a diagram that it has not drawn", () => {
  const POST = "code/2026-01-05-a.md";
  const root = scratch({
    [POST]: `${markdownHeader()}Plain.`,
    "hooks.mjs": `import { writeSync } from "node:fs";
      export const resolve = (name, context, next) => (name === "mermaid" && writeSync(1, "MERMAID"), next(name, context));`,
    "spy.mjs": 'import { register } from "node:module"; register("./hooks.mjs", import.meta.url);',
  });
  const build = (TZ, cache) => {
    const { stdout, stderr } = spawnSync(
      process.execPath,
      ["--no-deprecation", "--import", pathToFileURL(join(root, "spy.mjs")).href, cli, "build", "--force"],
      { cwd: root, encoding: "utf8", env: { ...process.env, TZ, XDG_CACHE_HOME: join(root, cache) } },
    );
    expect(stderr).toBe("");
    return {
      isLoaded: stdout.includes("MERMAID"),
      svg: /<svg.*<\/svg>/s.exec(read(root, "_posts/2026-01-05-a.html"))?.[0],
    };
  };
  expect(build("UTC", ".one")).toEqual({ isLoaded: false, svg: undefined });
  writeFiles(root, { [POST]: markdownHeader() + fence(GANTT) });
  const first = build("Pacific/Auckland", ".one");
  expect(first).toEqual({ isLoaded: true, svg: expect.stringContaining("2026-03-") });
  expect(build("America/Los_Angeles", ".two")).toEqual(first);
  writeFiles(root, { [POST]: `${markdownHeader()}New prose.\n\n${fence(GANTT)}` });
  expect(build("UTC", ".one")).toEqual({ ...first, isLoaded: false });
});
