// Run on an unedited block gives the published results. ORACLE_SEEDS=100-140 tries other random programs.
import { expect, test } from "vitest";
import { generate } from "../run/oracle/programs.ts";
import { HELPER } from "../run/oracle/statements.ts";
import { describeInBrowsers } from "./in-browsers.ts";
import { EDITABLE, editorOf, fence, markdownPost, resultsOf } from "./support.ts";

const [first, last] = (process.env.ORACLE_SEEDS ?? "1-2").split("-").map(Number);

/** The programs of the build's own oracle, without Node. Some output is not shown, so it goes to a later block. */
function randomPost(seed) {
  let outputs = seed;
  const { name, post } = generate(seed);
  const text = post
    .replace("title: T\n", `title: T\n${EDITABLE}`)
    .replace('"node:path"', '"./paths.ts"')
    .replaceAll("process.nextTick(", "void (async (act: () => void) => { await later(); act() })(")
    .replaceAll("process.stdout.write(", "void later(console.log, ")
    .replace("{ basename }", "{ basename, later }")
    .replaceAll("/*** include-output ***/", (command) => (outputs++ % 4 === 0 ? "" : command));
  return [name, text];
}

const PATHS = `export const basename = (path: string) => path.split("/").at(-1)!;
export async function later(act?: (text: string) => void, text = "") { await new Promise((done) => setTimeout(done, 1)); act?.(text); }`;

const printing = (code) => fence("ts", `${code}\n/*** include-output ***/`);
const late = markdownPost(
  EDITABLE,
  printing(`const sleep = (ms: number) => new Promise((done) => setTimeout(done, ms));
let stage = "one";
sleep(20).then(() => Promise.reject(1)).catch(() => console.log("in", stage));
(async () => { try { await sleep(20).then(() => { throw 1; }); } catch { console.log("caught"); } })();
setTimeout(() => console.log("1 ms"), 1);
setTimeout(() => console.log("0 ms"), 0);`),
  fence("ts", 'setTimeout(() => console.log("of a block whose output is not shown"), 20);\nstage = "two";'),
  printing(`let left = 3;
const timer = setInterval(() => { console.log("tick", left); if (--left === 0) clearInterval(timer); }, 30);
async function* count() { for (const n of [1, 2]) yield sleep(30).then(() => n); }
(async () => { outer: for await (const n of count()) { console.log(n); continue outer; } console.log("end"); })();`),
  printing('await sleep(300);\nconsole.log("four");\nsetInterval(() => console.log("for ever"), 400);'),
);

const surroundings = markdownPost(
  EDITABLE,
  printing(`const day = new Date(2020, 0, 2, 3);
console.log(day, day.getHours(), String(day), new Date("2020-05-06T07:08"), day.toLocaleDateString(), (1234.5).toLocaleString());
class Refusal extends Error { code = 7; }
console.error(new Refusal("No"), { inner: new TypeError("t", { cause: 1 }) });
console.clear();
console.log(Promise.resolve({ a: 1 }), [new Promise(() => {})], "half\\rwhole");
console.table([{ a: 1, b: "x" }, 2]);
console.table(new Map([["k", { a: [1] }]]));
for (let n = 0; n < 1100; n++) console.log(n);
(async () => 1)(); //=>`),
  printing('import { touch } from "./helper.ts";\nconsole.log(String(async () => [{ touch }, await touch()]));'),
  fence("ts", "/*** do-not-eval ***/\nconst never = touch();"),
  printing('// @errors: 1005\nconsole.log(Number.parseInt("11" 2));'),
  fence(
    "ts",
    '/*** throws ***/\nconst kept = touch();\nconst lost = [kept, () => never];\nif (lost) throw new RangeError("On purpose");\ntouch();',
  ),
  printing("console.log(kept, touch());\n/*** include-table: [{ kept }] ***/"),
);

/** `btoa` keeps a stand-in from being put right afterwards. */
const AGAIN = `import { touch as act } from "./helper.ts";
class User { static table = this.name.toLowerCase() + "s"; }
const n = act(), make = () => ({ n, act }), { other = () => 1 } = {} as { other?: () => 1 };
function own() { return (n as any).go(); }
try { own(); } catch (error) { console.log(String(error).toUpperCase().replace(/N\\.GO.*/, "N.GO")); }
console.log(User.table, btoa(\`\${make} \${own}\`), make().n, [...other.name].length, eval("n"));`;
const again = markdownPost(
  EDITABLE,
  printing(`${AGAIN}\nconst first = () => [n, half(n)];`),
  printing(AGAIN),
  printing("function half(of: number) { return of / 2; }\nconsole.log(first(), n);"),
);

const removed = markdownPost(
  EDITABLE,
  printing(
    "let total = 0; // [!code --]\nlet total = 1; // [!code ++]\ntotal += 10; // [!code --]\ntotal += 2;\ntotal; //=>\nconsole.log(total);\ntotal = 0; // [!code --]",
  ),
  printing("console.log(total)\n;[total] //=>\n;[].length"),
);

const posts = [
  ["again.md", again],
  ["removed.md", removed],
  ["late.md", late],
  ["surroundings.md", surroundings],
  ...Array.from({ length: last - first + 1 }, (_, index) => randomPost(first + index)),
];
const files = {
  "code/helper.ts": HELPER,
  "code/paths.ts": PATHS,
  ...Object.fromEntries(posts.map(([name, text]) => [`code/2026-01-05-${name}`, text])),
};

// The browsers inherit it.
process.env.TZ = "Asia/Kolkata";

describeInBrowsers("Run", { files }, (open, tool) => {
  const withoutFrames = (box) => box.replace(/\n +at \S+:\d+:\d+/g, "");
  // Firefox has its own words for the errors that the engine throws.
  const comparable = (box) => (tool === "chromium" ? box : box.replace(/^(\w+Error): (?!at \d|On purpose).*/, "$1"));

  test.each(posts)("gives what %s shows", async (name, text) => {
    const page = await open(name.replace(/\..*/, ""));
    let compared = 0;
    for (const [index, block] of (await page.$$(".tsb-block[data-edit]")).entries()) {
      const published = await resultsOf(block);
      if (published.values.length + published.boxes.length === 0) continue;
      const editor = await editorOf(page, index);
      await editor.run();
      const { values, boxes, authors, notices } = await resultsOf(block);
      // A block whose output the post does not show still shows it after Run.
      const extra = published.boxes.length < boxes.length ? 1 : 0;
      expect({ values, boxes: boxes.slice(extra).map(comparable), authors }, `Block ${index} of\n${text}`).toEqual({
        values: published.values,
        boxes: published.boxes.map(withoutFrames).map(comparable),
        authors: 0,
      });
      expect(notices.filter((notice) => !/printed nothing|timer was still going/.test(notice))).toEqual([]);
      await editor.press("Reset");
      compared++;
    }
    expect(compared).toBeGreaterThan(0);
  });
});
