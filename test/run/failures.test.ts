import { availableParallelism } from "node:os";
import { expect, test } from "vitest";
import { buildPosts, header } from "../support/blog.ts";
import { read } from "../support/files.ts";
import { isAlive } from "../support/processes.ts";

const script = (text, options = "") => `${header(options)}${text}\n/*** include-output ***/\n`;

const blog = buildPosts({
  "code/risky.ts": 'type Unused = 1;\n\nexport function risk(): never {\n  throw new Error("deep");\n}\n',
  throw: script(
    'enum E { A }\ninterface I { a: 1 }\n/**\nProse.\n*/\n\nconst f = (n: number): void => { throw new TypeError("bad " + n); };\nf(E.A); //=>',
  ),
  "fenced.md":
    "---\nlayout: post\n---\n\n- Item\n\n  ```ts\n  console.log(1);\n  JSON.parse('{');\n  /*** include-output ***/\n  ```\n",
  helper: script('import { risk } from "./risky";\nconsole.log(1), risk();'),
  string: script('console.log(1);\nthrow "plain";'),
  rejection: script('console.log(1);\nvoid Promise.reject(new Error("lost"));'),
  timer: script('console.log(1);\nsetTimeout(() => { throw new Error("later"); }, 5);'),
  calm: script("/*** throws ***/\nconsole.log(1);"),
  mismatch: script('console.log(1);\n"a b"; //=> "ab"'),
  exit: script("console.log(1);\nprocess.exit(0);\nconsole.log(2);"),
  stalled: script("console.log(1);\nawait new Promise(() => {});"),
  declared: script("declare const absent: number;\nconsole.log(absent);"),
  type: `${header()}const a = 1;\n/*** include-value: a.missing ***/\n`,
  table: `${header()}/*** include-table: 5 ***/\n`,
  it: `${header()}function f() {}\n/*** include-it ***/\n`,
  endless: script(
    'import { spawn } from "node:child_process";\nimport { writeFileSync } from "node:fs";\nwriteFileSync("child.pid", String(spawn("sleep", ["600"]).pid));\n/*** title: spin ***/\nwhile (true) {}',
    "tsblog:\n  timeout: 4\n",
  ),
  flood: script('while (true) console.log("x".repeat(1000));'),
  killed: script('process.kill(process.pid, "SIGKILL");'),
  silent: script("const a = 1;"),
  sound: script("console.log(1);"),
});

test.each([
  ["throw", ":14:40: error: The post threw TypeError: bad 0"],
  ["fenced.md", ":9:8: error: The post threw SyntaxError"],
  ["helper", ":9:17: error: The post threw Error: deep\n    at ./risky.ts:4:9"],
  ["string", ":9:1: error: The post threw 'plain'"],
  ["rejection", ":9:21: error: Unhandled rejection: Error: lost"],
  ["timer", ":9:26: error: The post threw Error: later"],
  ["calm", ":8:1: error: The block after this `throws` did not throw"],
  ["mismatch", ":9:8: error: This value is not the one written.\n  written: \"ab\"\n  printed: 'a b'"],
  ["exit", ":9:9: error: The post called `process.exit(0)` before its end"],
  ["stalled", ":9:1: error: The post waits here for a promise that can never settle"],
  ["declared", "A name that is only declared"],
  ["type", ":9:23: error: Property 'missing' does not exist"],
  ["table", ":8:1: error: `include-table` needs an array of records, but got 5"],
  ["it", ":9:1: error: The block before this `include-it` does not end with an expression"],
  ["endless", ':14:1: error: The run passed its timeout of 4 s in the block "spin"'],
  ["flood", ":8:1: error: The run passed the limit of 1 MB of output"],
  ["killed", ":8:1: error: The post's process ended (SIGKILL)"],
  ["silent", ":9:1: warning: This block printed nothing"],
])("%s", (slug, report) => {
  expect(blog.about(slug)).toContain(report);
});

test("other posts still build, and no path or stack of tsblog's is shown", () => {
  expect(blog.post("sound").outputs).toEqual(["1"]);
  expect(blog.stderr).not.toMatch(/tsblog-test-|dist\/|node:internal/);
  expect(blog.status).toBe(1);
});

test("the timeout ends a post's child processes too", () => {
  expect(isAlive(Number(read(blog.root, "code/child.pid")))).toBe(false);
});

test("posts run side by side", ({ skip }) => {
  if (availableParallelism() < 2) skip("this machine has one core");
  const meet = (own, other) =>
    script(
      `import fs from "node:fs";\nfs.writeFileSync("${own}", "");\nwhile (!fs.existsSync("${other}")) await new Promise((go) => setTimeout(go, 10));\nconsole.log("met");`,
    );
  expect(buildPosts({ a: meet("a", "b"), b: meet("b", "a") }).stderr).toBe("");
});
