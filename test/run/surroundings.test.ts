import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { transformSync } from "esbuild";
import { expect, test } from "vitest";
import { missingFeature } from "../../src/engine/run/missing-features.ts";
import { buildPosts, header, tsblog } from "../support/blog.ts";
import { projectRoot, read, writeFiles } from "../support/files.ts";

const script = (...lines) => `${header()}${lines.join("\n")}\n/*** include-output ***/\n`;
const hasGlob = Number.parseInt(process.versions.node, 10) >= 22;
const listing = (folder, code) => ({
  [`code/${folder}/a/b/old.txt`]: "",
  [folder]: script('import fs from "node:fs";', code),
});

const blog = buildPosts({
  ticks: script(
    "let n = 0;",
    'const t = setInterval(() => { console.log("tick", ++n); if (n === 3) clearInterval(t); }, 10);',
  ),
  many: script(
    "let n = 0;",
    'const t = setInterval(() => { process.stdout.write("."); if (++n === 15) clearInterval(t); });',
  ),
  endless: script('setInterval(() => console.log("tick"), 800);'),
  silent: script('let n = 0;\nsetInterval(() => n++, 20);\nsetInterval(() => {}, 60_000);\nconsole.log("done");'),
  distant: script('setInterval(() => console.log("late"), 60_000);\nconsole.log("done");'),
  imported: script(
    'import { setTimeout as later } from "node:timers";\nlater(() => console.log("first"), 5);',
    '/*** include-output ***/\nconsole.log("second");',
  ),
  handled: script(
    'process.on("uncaughtException", (error) => console.log(error.message));',
    'void Promise.reject(new Error("seen"));',
  ),
  browser: script('console.log(document.createElement("p"));'),
  newer: script("declare global { interface ObjectConstructor { future(): void } }\nObject.future();"),
  ...listing("sync", 'console.log(fs.readdirSync("sync", { recursive: true }).length);'),
  ...listing(
    "opened",
    'for await (const entry of await fs.promises.opendir("opened", { recursive: true })) console.log(entry.name);',
  ),
  ...(hasGlob && listing("glob", 'console.log((fs as any).globSync("glob/**/*.txt").length);')),
  ...(hasGlob &&
    listing("globs", 'for await (const path of (fs.promises as any).glob("globs/**/*.txt")) console.log(path);')),
});

test("an interval that ends by itself prints all that it has", () => {
  expect(blog.post("many").outputs).toEqual([".".repeat(15)]);
  expect(blog.post("ticks").outputs).toEqual(["tick 1\ntick 2\ntick 3"]);
  expect(blog.about("ticks")).toBe("");
});

test("an endless interval is stopped, with a warning if it printed or may yet print", () => {
  for (const slug of ["endless", "distant"]) expect(blog.about(slug)).toContain("warning: A timer or a connection");
  expect(blog.post("endless").outputs).toEqual(["tick"]);
  expect(blog.about("silent")).toBe("");
  expect(blog.post("silent").outputs).toEqual(["done"]);
});

test("a timer from node:timers prints into the block that started it", () => {
  expect(blog.post("imported").outputs).toEqual(["first", "second"]);
});

test("a post's handler for uncaught exceptions gets its rejections too", () => {
  expect(blog.post("handled").outputs).toEqual(["seen"]);
});

test("what Node lacks is blamed on Node", () => {
  expect(blog.about("browser")).toContain("Posts run in Node, not in a browser");
  expect(blog.about("newer")).toContain(`Node ${process.versions.node} has no \`Object.future\``);
});

test.each([
  ["TypeError: Object.groupBy is not a function", "20.19.0", { name: "Object.groupBy", since: 22 }],
  ["TypeError: a.union is not a function", "20.19.0", { name: "union", since: 22 }],
  ["TypeError: a.union is not a function", "22.0.0", undefined],
  ["TypeError: list.values(...).map is not a function", "20.19.0", { name: "map", since: 22 }],
  ["ReferenceError: Temporal is not defined", "24.0.0", { name: "Temporal", since: 26 }],
  ["Error: No such built-in module: node:sqlite", "20.19.0", { name: "node:sqlite" }],
  ["TypeError: user.greet is not a function", "20.19.0", undefined],
])("%s, on %s", (error, version, feature) => {
  expect(missingFeature(error, version)).toEqual(feature);
});

test("a new file deep in a folder that was listed makes the post stale", () => {
  const folders = ["sync", "opened", ...(hasGlob ? ["glob", "globs"] : [])];
  const before = folders.map((folder) => blog.post(folder).outputs);
  for (const folder of folders) writeFiles(join(blog.root, "code", folder), { "a/b/new.txt": "" });
  tsblog(blog.root, "build");
  expect(folders.filter((folder, index) => String(blog.post(folder).outputs) === String(before[index]))).toEqual([]);
});

test("where LC_ALL has no effect, the default locale is still en-US", () => {
  const { code } = transformSync(read(projectRoot, "src/engine/run/child/locale.ts"), { loader: "ts" });
  const values = `const day = new Date(0); console.log(JSON.stringify([1234.5.toLocaleString(), [1000n].toLocaleString(), day.toLocaleDateString(), String(day),
    new Intl.ListFormat().format(["a", "b"]), Intl.NumberFormat("xx").format(0.5), "ä".localeCompare("z"), 0.5.toLocaleString("de")]))`;
  const printed = (locale, setUp = "") =>
    execFileSync(process.execPath, ["--input-type=module", "-e", `${code};${setUp};${values}`], {
      env: { ...process.env, TZ: "UTC", LC_ALL: locale },
      encoding: "utf8",
    });
  expect(printed("sv_SE.UTF-8")).not.toBe(printed("C.UTF-8"));
  expect(printed("sv_SE.UTF-8", "fixLocale()")).toBe(printed("C.UTF-8"));
});
