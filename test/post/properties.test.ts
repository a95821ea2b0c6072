import { readdirSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { afterAll, expect, onTestFinished, test } from "vitest";
import { decode } from "../../src/base/text/decode.ts";
import { PostPipeline } from "../../src/blog/post-pipeline.ts";
import { readPost } from "../../src/document/read-post.ts";
import { Disk } from "../../src/engine/dependencies/disk.ts";
import { Engine } from "../../src/engine/engine.ts";
import { jekyllPost } from "../../src/formats/html/jekyll-post.ts";
import { buildPosts, header } from "../support/blog.ts";
import { projectRoot, read, scratch } from "../support/files.ts";

const TRAPS = [
  "{{",
  "}}",
  "{%",
  "%}",
  "{% endraw %}",
  "</script>",
  "<!--",
  "]]>",
  "<?",
  "&amp;",
  "/** a */",
  "/*** hide ***/",
  "// ^?",
  "😀",
  "é",
  " ",
  "\t",
  "[",
  "$&",
  "'",
];
const text = fc.array(fc.constantFrom(...TRAPS), { maxLength: 6 }).map((parts) => parts.join(""));

test("the shown code of generated posts is exactly the source's code", () => {
  const statement = fc.oneof(
    text.map((value) => `void "${value}".length;`),
    fc.tuple(text, text).map(([a, b]) => `void \`${a}\n\n${b}\${[1][0]}\`;`),
    text.map((value) => `void 0; // a ${value}.`),
    fc.constant("{\n\t/**\n\tInner.\n\t*/\n\n\tconst a = [[0]], b = [0];\n\tvoid (a[0][b[0]]>1);\n}"),
  );
  const block = fc
    .array(fc.tuple(statement, fc.constantFrom("\n", "\n\n", "\n\n\n")), { minLength: 1, maxLength: 4 })
    .map((lines) => lines.flat().join("").trimEnd());
  const divider = fc.constantFrom("/**\nProse.\n*/\n", "/*** show ***/", "/** One line. */\n", "/*** title: x ***/");
  const samples = fc.sample(fc.array(fc.tuple(divider, block), { minLength: 1, maxLength: 5 }), {
    seed: 7,
    numRuns: 80,
  });
  const blog = buildPosts(
    Object.fromEntries(samples.map((parts, index) => [`p${index}`, header() + parts.flat().join("\n")])),
  );
  samples.forEach((parts, index) => {
    const post = blog.post(`p${index}`);
    expect(post.code).toEqual(parts.map(([, code]) => code));
    const ownLiquid = /\{\{ '\/public[^}]*\}\}|\{% if page\.id contains "#excerpt".*?%\}|(?<=<\/p>)\{% endif %\}$/gm;
    expect(post.text.replace(ownLiquid, "")).not.toMatch(/\{[{%]|\]\]>|^\[/m);
  });
});

const engine = new Engine({ root: scratch() });
afterAll(() => engine.close());

const SNIPPETS = [
  ...TRAPS,
  "/**",
  "*/",
  "/***",
  "***/",
  "```",
  "```ts twoslash\n",
  "---\n",
  "\n",
  "`",
  "${",
  "//=>",
  "// ^|\n",
  "// ---cut---\n",
  "// @errors: 1\n",
  "// @filename: a.ts\n",
  "$$",
  "[^a]",
  "\0",
  "\\",
  "\ud83d",
];
const realPosts = readdirSync(join(projectRoot, "code")).filter((name) => /^\d/.test(name));

function mutants(count, seed) {
  const edit = fc.tuple(
    fc.double({ min: 0, max: 1, noNaN: true }),
    fc.nat(1000),
    fc.constantFrom(0, 0, 1, 5, 200),
    fc.constantFrom("", ...SNIPPETS),
  );
  return fc
    .sample(fc.tuple(fc.constantFrom(...realPosts), fc.array(edit, { minLength: 1, maxLength: 4 })), {
      seed,
      numRuns: count,
    })
    .map(([name, edits], index) => {
      const mutate = (source, [, place, length, snippet]) => {
        const at = (place * 7919 + index * 104_729) % (source.length + 1);
        return source.slice(0, at) + snippet + source.slice(at + length);
      };
      return {
        language: name.split(".").pop(),
        text: decode(Buffer.from(`\uFEFF${edits.reduce(mutate, read(projectRoot, "code", name))}`, "utf16le")).text,
      };
    });
}

test("reading a mutated post gives a post or an error inside the file", async () => {
  const outcomes = { post: 0, error: 0 };
  for (const mutant of mutants(1200, 11)) {
    const { post, problems } = await readPost({ ...mutant, path: "/post", options: {} }, engine);
    outcomes[post ? "post" : "error"]++;
    expect(Boolean(post)).toBe(!problems.some(({ severity }) => severity === "error"));
    for (const { start } of problems) expect(start >= 0 && start <= mutant.text.length).toBe(true);
  }
  expect(Math.min(outcomes.post, outcomes.error)).toBeGreaterThan(100);
});

test("checking and rendering one never breaks down", async () => {
  const files = Object.fromEntries(
    mutants(120, 12).map(({ language, text }, index) => [`m${index}.${language}`, text]),
  );
  const root = scratch(files);
  const pipeline = new PostPipeline(new Disk(root));
  onTestFinished(() => pipeline.engine.close());
  const outcomes = await Promise.all(
    Object.keys(files).map((name) => pipeline.process(join(root, name), { skipsRun: true })),
  );
  expect(outcomes.flatMap(({ diagnostics }) => diagnostics).filter(({ line }) => !line)).toEqual([]);
  const pages = outcomes.flatMap(({ article }) => (article ? jekyllPost(article, "images").text : []));
  expect(pages.length).toBeGreaterThan(10);
});
