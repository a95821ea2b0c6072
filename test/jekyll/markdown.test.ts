import fc from "fast-check";
import { beforeAll, describe, expect, test } from "vitest";
import { markdownToHtml, smartify } from "../../src/jekyll/markdown/markdown.ts";
import { projectRoot, read, scratch } from "../support/files.ts";
import { describeWith, jekyllBuild } from "../support/tools.ts";

const [, ...parts] = read(projectRoot, "test/fixtures/site/markdown-cases.md").split(/^<!-- case: (.*) -->\n/m);
const cases = parts.flatMap((name, index) => (index % 2 === 0 ? [{ name, text: parts[index + 1], index }] : []));

describeWith(["jekyll"], "the same bytes as kramdown", () => {
  const built = scratch();
  beforeAll(() => {
    const pages = cases.map(({ text, index }) => [`${index}.md`, `---\n---\n${text}`]);
    const config = "kramdown: { syntax_highlighter_opts: { default_lang: plaintext } }";
    const root = scratch({ "_config.yml": config, ...Object.fromEntries(pages) });
    jekyllBuild(root, built);
  });

  test.for(cases)("$name", ({ text, index }) => {
    const uncoloured = read(built, `${index}.html`).replace(/<span class="\w\w?">([^<]*)<\/span>/g, "$1");
    expect(markdownToHtml(text, {})).toBe(uncoloured);
  });
});

describe("settings", () => {
  test.for([
    [{ hard_wrap: true }, "a\nb", "<p>a<br />\nb</p>\n"],
    [{ auto_ids: false }, "# a", "<h1>a</h1>\n"],
    [{ smart_quotes: "sbquo,lsquo,bdquo,ldquo" }, '"a"', "<p>„a“</p>\n"],
    [{ parse_block_html: true }, "<p>*a*</p>", "<p><em>a</em></p>\n"],
    [
      { syntax_highlighter_opts: { disable: true } },
      "```js\na\n```",
      '<pre><code class="language-js">a\n</code></pre>\n',
    ],
  ])("kramdown: %j", ([kramdown, text, html]) => expect(markdownToHtml(text, { kramdown })).toBe(html));

  test("lines are numbered only in languages that Rouge knows", () => {
    const config = { kramdown: { syntax_highlighter_opts: { block: { line_numbers: true } } } };
    expect(markdownToHtml("```c\na\nb\n```", config)).toContain('<pre class="lineno">1\n2\n</pre>');
    expect(markdownToHtml("```mermaid\na\n```", config)).toBe('<pre><code class="language-mermaid">a\n</code></pre>\n');
  });

  test("markdown: GFM follows CommonMark", () => {
    expect(markdownToHtml('# A b\n\n3) "c" | d', { markdown: "GFM" })).toBe(
      '<h1 id="a-b">A b</h1>\n<ol start="3">\n<li>&quot;c&quot; | d</li>\n</ol>\n',
    );
  });
});

test("smartify leaves Markdown and tags alone", () => {
  expect(smartify('*"a"* -- <a href="x">it\'s</a>', {})).toBe('*”a”* – <a href="x">it’s</a>');
});

test.for(["*a ", "**a ", "_a ", "[a](", "[", "`a`` ", "a|b\n"])("10,000 times %j converts", (unit) => {
  expect(markdownToHtml(`${unit.repeat(10_000)}\nend`, {})).toContain("end</p>");
});

test("any mixture of marks converts and keeps the text before it", () => {
  const marks = [
    ..."*_`[]()<>|\"'\\{}:#-~$^!& \t\n\n",
    "<b>",
    "</b>",
    "<div>",
    "</div>",
    "1. ",
    "[^a]",
    "{:",
    "```",
    "a",
  ];
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...marks), { maxLength: 40, size: "max" }), (pieces) => {
      expect(markdownToHtml(`# start\n\n${pieces.join("")}`, {})).toContain(">start</h1>");
    }),
    { numRuns: 3000 },
  );
});
