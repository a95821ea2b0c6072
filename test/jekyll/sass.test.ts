// The verdict on a stylesheet is that of Ruby Sass 3.7, which GitHub Pages has.
import { execFileSync } from "node:child_process";
import fc from "fast-check";
import { expect, test } from "vitest";
import { scratch } from "../support/files.ts";
import { describeWith } from "../support/tools.ts";
import { INDENTED, PLACES, PRELUDE, RULES, VALUES } from "./sass-cases.ts";
import { page, render } from "./support.ts";

const PARTIALS = {
  "_sass/_part.scss": "$from-part: 1px !default;",
  "_sass/folder/_index.scss": "a { b: c }",
  "_sass/_twice.scss": "",
  "_sass/twice.scss": "",
  "_sass/plain.css": "a { b: c }",
};
const ORACLE = `
  Sass.logger.log_level = :error
  puts JSON.generate(JSON.parse(STDIN.read).map { |text, syntax|
    Sass::Engine.new(text, syntax: syntax.to_sym, style: :compressed, cache: false, load_paths: ["_sass"]).render rescue nil
  })`;

/** Each sheet's CSS from Ruby Sass and from tsblog, or null where it is refused. */
async function compareOn(sheets) {
  const options = { cwd: scratch(PARTIALS), input: JSON.stringify(sheets), encoding: "utf8", stdio: "pipe" };
  const theirs = JSON.parse(execFileSync("ruby", ["-rsass", "-rjson", "-e", ORACLE], options));
  const files = Object.fromEntries(sheets.map(([text, syntax], index) => [`${index}.${syntax}`, page(text)]));
  const { pages } = await render({ "_config.yml": "theme: null", ...PARTIALS, ...files });
  return sheets.map(([text], index) => ({ text, theirs: theirs[index], ours: pages[`${index}.css`] ?? null }));
}

const disagreements = (results) => results.filter(({ theirs, ours }) => (theirs === null) !== (ours === null));
const scss = (text) => [PRELUDE + text, "scss"];

describeWith(["gem:sass"], "as Ruby Sass", () => {
  test("each value in each place, and each rule, is refused or accepted", { timeout: 120_000 }, async () => {
    const sheets = [...VALUES.flatMap((value) => PLACES.map((place) => place(value))), ...RULES].map(scss);
    const results = await compareOn([...sheets, ...INDENTED.map((text) => [text, "sass"])]);
    expect(disagreements(results)).toEqual([]);
    expect(results.filter(({ theirs }) => theirs === null).length).toBeGreaterThan(200);
  });

  test("random calculations are refused or accepted", { timeout: 120_000 }, async () => {
    const atom = fc.constantFrom("2", "1rem", "2vw", "50%", "3px", "$size", "var(--a)");
    const { value } = fc.letrec((tie) => ({
      value: fc.oneof({ maxDepth: 3 }, atom, tie("sum"), tie("call")),
      sum: fc.tuple(tie("value"), fc.constantFrom("+", "-", "*"), tie("value")).map((parts) => parts.join(" ")),
      call: fc
        .tuple(fc.constantFrom("calc", "min", "max", "clamp", "translate"), tie("value"), tie("value"))
        .map(([name, ...values]) => `${name}(${values.join(", ")})`),
    }));
    const values = fc.sample(value, { seed: 1, numRuns: 400 });
    expect(disagreements(await compareOn(values.map((each) => scss(`a { b: ${each} }`))))).toEqual([]);
  });

  test("what only Ruby Sass would write is written", async () => {
    const sheets = [
      "$colour + #111",
      "$colour * 2",
      "calc(100% - $size)",
      "clamp(1px, 1px + 2px, 4px)",
      "rgba($colour, var(--a))",
    ];
    const results = await compareOn(
      [...sheets.map((value) => `a { b: ${value} }`), '@use "part"; a { b: c }'].map(scss),
    );
    for (const { theirs, ours } of results) expect(ours).toBe(theirs);
  });
});

test.each([
  ["a { b: clamp(1rem, 2vw + 1rem, 3rem) }", 20, /incompatible units/, /calc\(2vw \+ 1rem\)/],
  ["a { b: calc(1px) rgb(0 0 0 / 50%) }", 18, /needs 3 arguments/, /rgba\(r, g, b, alpha\)/],
  ['@use "sass:math"; a { b: math.div(1, 2) }', 26, /no modules/, /\$a \/ \$b/],
  ["$a: 1px; a { b: $a * $a }", 17, /px\*px/, /units/],
])("%s is an error at its place in an import", async (text, column, message, remedy) => {
  const { diagnostics } = await render({ "a.scss": page('@import "b";'), "_sass/_b.scss": `\n${text}` });
  expect(diagnostics).toMatchObject([
    { severity: "error", code: "sass-fails-on-pages", file: "_sass/_b.scss", line: 2, column },
  ]);
  expect(diagnostics[0].message).toMatch(message);
  expect(diagnostics[0].remedy).toMatch(remedy);
});

test("a @use that loads nothing gets a warning, and scssify is judged too", async () => {
  const { diagnostics } = await render({
    ...PARTIALS,
    "a.scss": page('@use "part";'),
    "b.html": page("{% capture a %}a { b: rgb(0 0 0) }{% endcapture %}{{ a | scssify }}"),
  });
  expect(diagnostics.map(({ file, severity, code }) => [file, severity, code])).toEqual([
    ["a.scss", "warning", "sass-module-ignored"],
    ["b.html", "error", "sass-fails-on-pages"],
  ]);
});

test.each([
  ["", "a{b:2}\n"],
  ["sass: { style: expanded }", "a {\n  b: 2;\n}\n"],
  ["tsblog: { siteBuild: custom }", "a {\n  b: 2;\n}\n"],
])("the style with %j", async (config, css) => {
  expect((await render({ "_config.yml": config, "a.scss": page("a { b: 1 + 1 }") })).pages["a.css"]).toBe(css);
});

test("a site with its own Jekyll 4 has today's Sass", async () => {
  const sheet = page('@use "sass:math"; a { b: math.div(1, 2) clamp(1rem, 2vw + 1rem, 3rem) }');
  const { pages } = await render({ "_config.yml": "tsblog: { siteBuild: custom }", "a.scss": sheet });
  expect(pages["a.css"]).toContain("b: 0.5 clamp(1rem, 2vw + 1rem, 3rem)");
});
