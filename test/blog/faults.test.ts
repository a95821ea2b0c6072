import { spawnSync } from "node:child_process";
import { chmodSync, existsSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { readStamp } from "../../src/blog/freshness/trailer.ts";
import { PostPipeline } from "../../src/blog/post-pipeline.ts";
import { Compiler } from "../../src/engine/compiler/process/compiler.ts";
import { Disk } from "../../src/engine/dependencies/disk.ts";
import { buildPosts, cli, header, markdownHeader, startTsblog, tsblog } from "../support/blog.ts";
import { listFiles, read, scratch, writeFiles } from "../support/files.ts";
import { descendantsOf, isAlive } from "../support/processes.ts";

const until = (check) => vi.waitFor(check, { timeout: 60_000, interval: 2 });
const posts = (round) =>
  Object.fromEntries(
    Array.from({ length: 60 }, (_, i) => [
      `code/2026-01-05-p${i}.ts`,
      `${header()}const round = [${round}].map((n) => n + ${i});\n`,
    ]),
  );
const published = (root) => listFiles(root).filter((file) => !file.startsWith("code/") && !/(^|\/)\./.test(file));
const isWhole = (root, file) => readStamp(readFileSync(join(root, file)))?.isEdited === false;

describe("limits", () => {
  test("a source of more than 2 MB", () => {
    expect(buildPosts({ big: `${header()}// ${"x".repeat(2 ** 21)}` }).about("big")).toContain(
      "past the limit of 2 MB",
    );
  });

  test("below the limits: a line of 100 kB, and 2,000 blocks that run", () => {
    const blocks = Array.from({ length: 2000 }, (_, i) => `/**\nStep ${i}.\n*/\n\nconst n${i} = ${i}; //=> ${i}\n`);
    const blog = buildPosts({
      line: `${header()}const n = 1;\nconst all = [${"n, ".repeat(34_000)}];\n`,
      blocks: header() + blocks.join(""),
    });
    expect(blog.post("line").names).toHaveLength(34_002);
    expect(blog.post("blocks").code).toHaveLength(2000);
  });

  test("a post that takes the compiler too long fails alone", async () => {
    const digits = "type D = 0|1|2|3|4|5|6|7|8|9;\n";
    const costly = Array.from(
      { length: 3000 },
      (_, i) => `const c${i}: \`${i}\${D}\${D}\${D}\${D}\${1|2|3|4|5}\` = "${i}00001";`,
    );
    const root = scratch({ "slow.ts": digits + costly.join("\n"), "quick.ts": "const a = 1;" });
    const pipeline = new PostPipeline(new Disk(root), { compilerSeconds: 6 });
    const [slow, quick] = await Promise.all(["slow.ts", "quick.ts"].map((name) => pipeline.process(join(root, name))));
    await pipeline.engine.close();
    expect(slow.diagnostics[0].message).toContain("the limit of 6 s for one post");
    expect(quick.article).toBeDefined();
  });
});

describe("interruptions", () => {
  test("a compiler that gets no processor time is not blamed on a type", async () => {
    const root = scratch({ "a.ts": "const a = 1;" });
    const pipeline = new PostPipeline(new Disk(root), { compilerSeconds: 1 });
    pipeline.engine.start();
    const { pid } = descendantsOf(process.pid).findLast(({ command }) => command.includes("--lsp"));
    process.kill(pid, "SIGSTOP");
    const [{ message, remedy }] = (await pipeline.process(join(root, "a.ts"))).diagnostics;
    await pipeline.engine.close();
    expect([message, remedy]).toEqual([expect.stringContaining("gave no answer"), expect.not.stringContaining("type")]);
  });

  test("a request that closes the compiler's connection fails, and the next one works", async () => {
    const compiler = new Compiler(scratch());
    await expect(compiler.parse("// \ud83d", "ts")).rejects.toThrow("closed its connection");
    expect((await compiler.parse("a", "ts")).names).toHaveLength(1);
    compiler.close();
  });

  test("a build killed at any moment leaves whole files, and the next finishes the job", async () => {
    const { root } = buildPosts(posts(0));
    const expected = published(root);
    for (const [round, writes] of [1, 17, 30, 48].entries()) {
      writeFiles(root, posts(round + 1));
      const { child, ended } = startTsblog(root, "build");
      const fresh = () => expected.filter((file) => read(root, file).includes(`[<span class="n">${round + 1}<`));
      await until(() => expect(fresh().length).toBeGreaterThanOrEqual(writes));
      const helpers = descendantsOf(child.pid);
      child.kill("SIGKILL");
      await ended;
      expect(published(root)).toEqual(expected);
      expect(expected.filter((file) => file.startsWith("_posts") && !isWhole(root, file))).toEqual([]);
      await until(() => expect(helpers.filter(({ pid }) => isAlive(pid))).toEqual([]));
    }
    writeFiles(root, { "_posts/.tsblog-4194000-ab.tmp": "half" });
    expect(tsblog(root, "build").status).toBe(0);
    expect(tsblog(root, "check").status).toBe(0);
    expect(listFiles(join(root, "_posts"))).toHaveLength(60);
  });

  test("two builds at once corrupt nothing", async () => {
    const root = scratch(posts(0));
    const builds = [startTsblog(root, "build"), startTsblog(root, "build")];
    expect(await Promise.all(builds.map(({ ended }) => ended))).toEqual([0, 0]);
    expect(tsblog(root, "build").stdout).toBe("0 posts written, 60 up to date.\n");
    expect(listFiles(join(root, "_posts"))).toHaveLength(60);
  });

  test.each(["SIGINT", "SIGKILL"])("no process is left after %s, even one in an endless loop", async (signal) => {
    const code =
      'import { spawn } from "node:child_process";\nspawn("sleep", ["600"]);\nwhile (true) {}\n/*** include-output ***/';
    const { child, ended } = startTsblog(scratch({ "code/2026-01-05-a.ts": header() + code }), "build");
    await until(() => expect(descendantsOf(child.pid)).toHaveLength(3));
    const helpers = descendantsOf(child.pid);
    child.kill(signal);
    await ended;
    await until(() => expect(helpers.filter(({ pid }) => isAlive(pid))).toEqual([]));
  });

  test("a folder that cannot be written gives a clear error", () => {
    // Permissions do not hold for root, but a file in the folder's place does.
    const isRoot = process.getuid?.() === 0;
    const root = scratch({ "code/2026-01-05-a.ts": header(), [isRoot ? "_posts" : "_posts/.keep"]: "" });
    chmodSync(join(root, "_posts"), 0o555);
    const { status, stderr } = tsblog(root, "build");
    chmodSync(join(root, "_posts"), 0o755);
    expect(status).toBe(1);
    expect(stderr).toMatch(
      /^_posts\/2026-01-05-a.html: error: This cannot be written: (permission is denied|a file stands)/,
    );
    expect(existsSync(join(root, "_posts/2026-01-05-a.html"))).toBe(false);
  });
});

// So many, since only in a long build does a file pass through a project that has no tsconfig.json.
test("the compiler never runs npm to fetch types for JavaScript", () => {
  const fence = `${markdownHeader()}\`\`\`js twoslash\n// @noErrors\nimport _ from "lodash";\n\`\`\`\n`;
  const root = scratch({
    ...Object.fromEntries(Array.from({ length: 260 }, (_, index) => [`code/2026-01-05-p${index}.md`, fence])),
    "package.json": '{ "dependencies": { "lodash": "4" } }',
    "bin/npm": '#!/bin/sh\necho "$@" > "$0.ran"\nexit 1\n',
  });
  chmodSync(join(root, "bin/npm"), 0o755);
  const PATH = `${join(root, "bin")}${delimiter}${process.env.PATH}`;
  const env = { ...process.env, PATH, HOME: root, XDG_CACHE_HOME: root };
  expect(spawnSync(process.execPath, [cli, "build"], { cwd: root, env }).status).toBe(0);
  expect(listFiles(join(root, "bin"))).toEqual(["npm"]);
});
