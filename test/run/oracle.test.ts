// What a post shows must be what plain Node prints for the same program. ORACLE_SEEDS=100-400 tries other programs.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { transformSync } from "esbuild";
import { expect, test } from "vitest";
import { buildPosts } from "../support/blog.ts";
import { scratch } from "../support/files.ts";
import { generate } from "./oracle/programs.ts";
import { HELPER } from "./oracle/statements.ts";

const [first, last] = (process.env.ORACLE_SEEDS ?? "1-20").split("-").map(Number);
const programs = Array.from({ length: last - first + 1 }, (_, index) => generate(first + index));
const blog = buildPosts({
  "code/helper.ts": HELPER,
  ...Object.fromEntries(programs.map(({ name, post }) => [name, post])),
});

/** Another compiler strips the types. At this target it also rewrites `using`, as a run does on every Node. */
const asJavaScript = (code) => transformSync(code, { loader: "ts", target: "es2022" }).code;

function printedByNode(plain) {
  const main = asJavaScript(`console.error = console.log;\n${plain.replace("./helper.ts", "./helper.mjs")}`);
  const folder = scratch({ "main.mjs": main, "helper.mjs": asJavaScript(HELPER) });
  return execFileSync(process.execPath, [join(folder, "main.mjs")], { encoding: "utf8" }).split("\n");
}

test.each(programs)("$name shows what Node prints", ({ name, post, plain, tags }) => {
  const lines = printedByNode(plain);
  const expected = tags.map((tag) => {
    const own = lines.filter((line) => line.startsWith(`${tag} `));
    return tag.startsWith("b") ? own.join("\n") : JSON.parse(own[0].slice(tag.length));
  });
  expect(blog.about(name), post).toBe("");
  expect(
    blog
      .post(name)
      .texts("samp")
      .map((text) => text.trim()),
    post,
  ).toEqual(expected);
});
