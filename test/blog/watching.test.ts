import { afterAll, expect, test, vi } from "vitest";
import { article, header, inspectPost, startTsblog, tsblog } from "../support/blog.ts";
import { read, scratch, writeFiles } from "../support/files.ts";
import { descendantsOf } from "../support/processes.ts";

vi.stubEnv("TSBLOG_DEBUG", "1");
const running = [];
afterAll(async () => {
  for (const { child } of running) child.kill();
  await Promise.all(running.map(({ ended }) => ended));
});

const until = (check) => vi.waitFor(check, { timeout: 60_000, interval: 25 });

async function watch(root, name = "2026-01-05-a.ts") {
  const started = startTsblog(root, "build", "--watch");
  running.push(started);
  await until(() => expect(started.output).toContain("Watching"));
  const post = () => read(root, "_posts/2026-01-05-a.html");
  /** Saves files, and returns what was printed until the post was written. */
  const save = async (files) => {
    const from = started.output.length;
    writeFiles(root, typeof files === "string" ? { [`code/${name}`]: files } : files);
    await until(() => expect(started.output.slice(from)).toContain("1 post written"));
    return started.output.slice(from);
  };
  const standby = () =>
    until(() =>
      expect(descendantsOf(started.child.pid).some(({ command }) => command.includes("runner.js"))).toBe(true),
    );
  return { post, save, standby, outputs: () => inspectPost(post()).outputs };
}

const random = (prose, code = "") => `${header()}/**\n${prose}\n*/
import { readFileSync } from "node:fs";
import { size } from "./helper.ts";
console.log(size, readFileSync("data.txt", "utf8"), Math.random());${code}
/*** include-output ***/
`;

test("a save of prose keeps the results of an earlier build, and any other input runs the post again", async () => {
  const root = scratch({
    "code/2026-01-05-a.ts": random("One."),
    "code/helper.ts": "export const size = 1;",
    "code/data.txt": "a",
  });
  tsblog(root, "build");
  const { post, save, outputs } = await watch(root);
  const first = outputs();
  await save(random("One, and\n\na second paragraph."));
  expect(await save(random("Three."))).toContain("its code is unchanged");
  expect(post()).toContain("<p>Three.</p>");
  expect(outputs()).toEqual(first);
  expect(tsblog(root, "build").stdout).toBe("0 posts written, 1 up to date.\n");

  await save({ "code/data.txt": "b", "code/2026-01-05-a.ts": random("Four.") });
  await until(() => expect(outputs()[0]).toMatch(/^1 b /));
  await save({ "code/helper.ts": "export const size = 2;" });
  await until(() => expect(outputs()[0]).toMatch(/^2 b /));
  const before = outputs();
  expect(await save(random("Four.", " // changed"))).not.toContain("its code is unchanged");
  expect(outputs()).not.toEqual(before);
});

const script = (
  prose,
) => `${header()}/**\n${prose}\n\n\`\`\`ts twoslash\nconst far = [1];\nfar.le;\n//    ^|\n// @noErrors\n\`\`\`\n*/
const word = "a"; //=>
//    ^?
/**\n${prose}\n*/
/*** scope ***/
{
  // @ts-expect-error
  const word: number = "";
  /*** include-output ***/
  /*** include-value: word ***/
}
`;
const stack = (prose) => `${header()}/**\n${prose}\n*/\nconsole.log(new Error("x").stack);\n/*** include-output ***/\n`;
const markdown = (prose) => `${article("const a = 1;", "const a = 2;\nconst b = { a }; //=>").replace("Text.", prose)}`;

test.each([
  ["notations and warnings", "2026-01-05-a.ts", script],
  ["a printed stack", "2026-01-05-a.ts", stack],
  ["a name declared again", "2026-01-05-a.md", markdown],
])("with %s, a save of prose gives the bytes of a full build", async (_, name, source) => {
  const root = scratch({ [`code/${name}`]: source("Short.") });
  const { post, save } = await watch(root, name);
  const printed = await save(source("Longer,\nand on\n\nmore lines."));
  // A printed stack has line numbers, which prose moves.
  expect(printed.includes("its code is unchanged")).toBe(source !== stack);
  const saved = post();
  const full = tsblog(root, "build", "--force");
  expect(post()).toBe(saved);
  const warningsIn = (text) => text.match(/^code\/.*warning.*/gm);
  expect(warningsIn(printed)).toEqual(warningsIn(full.stderr));
});

test("a waiting process evaluates no package early, and is not used after an install", async () => {
  const install = (version) => ({
    "node_modules/lib/package.json": JSON.stringify({ name: "lib", version, type: "module", main: "index.js" }),
    "node_modules/lib/index.d.ts": "export const ready: boolean;",
    "node_modules/lib/index.js": `console.log("lib ${version}", globalThis.first); export let ready = false; Promise.resolve().then(() => { ready = true; });`,
    [`node_modules/.installed-${version}`]: "",
  });
  const source = (n) =>
    `${header()}import "./first.ts";\nimport { ready } from "lib";\nconsole.log(ready, ${n});\n/*** include-output ***/\n`;
  const root = scratch({
    "code/2026-01-05-a.ts": source(1),
    "code/first.ts": "Object.assign(globalThis, { first: true });",
    ...install("1.0.0"),
  });
  const { save, standby, outputs } = await watch(root);
  const [cold] = outputs();
  expect(cold).toMatch(/^lib 1\.0\.0 true\n\w+ 1$/);
  await standby();
  await save(source(2));
  expect(outputs()).toEqual([cold.replace(/1$/, "2")]);
  await standby();
  await save({ ...install("2.0.0"), "code/2026-01-05-a.ts": source(3) });
  await until(() => expect(outputs()[0]).toMatch(/^lib 2\.0\.0 true/));
});
