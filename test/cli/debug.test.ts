import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { cli, header } from "../support/blog.ts";
import { scratch } from "../support/files.ts";

/** Reading a caret under wide characters needs `Intl.Segmenter`, so taking that away stands in for a bug. */
function buildWithBug(debug) {
  const root = scratch({
    "code/2026-01-05-bug.ts": `${header()}const 名 = 1;\n//    ^?\n`,
    "code/2026-01-06-sound.ts": `${header()}1; //=>\n`,
  });
  const args = ["--import", "data:text/javascript,delete Intl.Segmenter", cli, "build"];
  return spawnSync(process.execPath, args, {
    cwd: root,
    encoding: "utf8",
    env: { ...process.env, TSBLOG_DEBUG: debug },
  });
}

test("an internal error names its stage, and says how to get its stack", () => {
  const { status, stdout, stderr } = buildWithBug("");
  expect(status).toBe(1);
  expect(stderr).toMatch(/bug\.ts: error: tsblog failed on this post, in the read stage: .*\n.*TSBLOG_DEBUG=1/);
  expect(stderr).not.toContain("    at ");
  expect(stdout).toContain("1 post written");
});

test("TSBLOG_DEBUG prints the stack with lines of the source, and the time of each stage", () => {
  const { stderr } = buildWithBug("1");
  expect(stderr).toMatch(/at offsetsByColumn \(.*src\/engine\/read\/notations\/carets\.ts:\d+:\d+\)/);
  expect(stderr).toMatch(/carets\.ts:\d+: for \(.*new Intl\.Segmenter/);
  for (const stage of ["read", "check", "run", "compose"])
    expect(stderr).toMatch(new RegExp(`\\[tsblog\\] ${stage} code/2026-01-06-sound.ts: \\d+ ms`));
});
