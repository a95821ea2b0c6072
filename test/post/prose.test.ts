import { expect, test } from "vitest";
import { buildPosts, header } from "../support/blog.ts";

const prose = (text) => `${header()}/**\n${text}\n*/\n`;
const hiding = [
  "const text = `\n/** not prose */\n\n/*** hide ***/\n${1}\n/**\nnor this\n*/\n`;",
  'const quoted = "/*** hide ***/";',
  "const pattern = /[/** x */]/;",
  "class Box {\n  /**\n  Not prose either.\n  */\n\n  /*** hide ***/\n  size = 1;\n}",
  "/*** Helpers ***/",
  "/* plain */",
].join("\n");

const blog = buildPosts({
  hiding: `${header()}${hiding}\n`,
  "jsx.tsx": `${header()}declare global { namespace JSX { interface IntrinsicElements { p: object } } }\nconst p = <p>\n/** text */\n// ^?\n</p>;\n`,
  docs: `${header()}/** One line. */\nconst a = 1;\n/**\n * Gutter.\n */\nconst b = a;\n/**\nProse. @deprecated\n*/\nconst c = b;\n/** Prose too. */\n\nconst d = c;\n/**\n * In a gutter:\n *\n * * item\n */\n\n`,
  markdown: prose(
    "## A heading\n\n## A heading\n\n| a |\n| - |\n| ~~b~~ |\n\n- [x] done\n- [ ] open\n\n> [!WARNING]\n> Careful.\n\n$$\\frac{{a}}{b}$$\n\nInline $$x^2$$, $5 and `*\\/`.\n\n* star\n* list",
  ),
  across: `${prose("See[^n] and [it][ref].")}\nconst a = 1;\n\n/**\n[^n]: The note.\n\n[ref]: https://example.com/\n*/\n`,
  fences: prose(
    '```python title="a.py" {2}\nimport os\nx = "{{ y }}"  # [!code ++]\n```\n\n```ts\nconst wrong: string = 1;\n```\n\n```klingon\nqapla\n```',
  ),
  liquid: prose(
    '![plot]({{ site.baseurl }}/plot.png) [one]({% post_url 2026-01-05-docs %}) {{ "a_b_c" | upcase }} `{{ code }}`\n\n{% if site.x %}\n\nInside.\n\n{% endif %}\n\n{% raw %}\n```\n{% nope %}\n```\n{{ literal }}\n{% endraw %}',
  ),
  lines: `${header("tsblog:\n  prose: line\n")}// # Title\n//\n// Some *prose*.\nconst a = 1; // trailing\n//    ^?\nfunction f() {\n  // inner\n}\n// @ts-expect-error\nconst b: string = a;\n`,
  loop: prose(
    "Parts:\n{% for p in site.posts %}\n1. {{ p.title }}\n{% endfor %}\n\n{% if a %}\n- x\n{% endif %}\n\n{% if b %}One.\n\nTwo.{% endif %}",
  ),
  rows: prose("| T |\n|---|\n{% for p in site.posts %}| {{ p.title }} |\n{% endfor %}"),
  inner: prose("```ts\n/** Doc. */\nconst a = 1; /* b */\n```"),
  stars: `${header()}console.log(1);\n/** include-output **/\n`,
  second: "const a = 1;\n/**\n---\ntitle: Late\n---\n*/\n",
  glob: prose("Match **/*.ts here.\nMore."),
  "glob-in-code": prose("Match `src/*/index.ts` here.\nMore."),
  open: `${header()}/**\nNever closed.\n`,
  fence: `${prose("```sh\nls")}\nconst a = 1;\n`,
  brace: prose("An object {{ a: 1 }, b } here."),
  tag: prose("A lone {% here.\n\n{% if a %}x{% endif %}"),
  block: prose("{% if a %}\n\nText."),
  unknown: prose("{% youtube 1 %}"),
  target: prose("[x]({% post_url 2026-01-05-dcos %}) {% include gone.html %} {% link gone.md %}"),
  "in-raw": `${header()}/*** raw\n<b>{% endfor %}</b>\n***/\n`,
  math: prose("Then $$\\frac{a$$ is wrong."),
});

test("comment markers in strings, patterns, classes and JSX stay code", () => {
  expect(blog.post("hiding").code).toEqual([hiding]);
  expect(blog.post("jsx.tsx").code[0]).toContain("<p>\n/** text */\n// ^?\n</p>");
});

test("doc comments are code and reach tooltips, and prose does not", () => {
  const post = blog.post("docs");
  expect(post.code).toEqual([
    "/** One line. */\nconst a = 1;\n/**\n * Gutter.\n */\nconst b = a;",
    "const c = b;",
    "const d = c;",
  ]);
  expect(["a", "b", "c", "d"].map((name) => post.tip(name).docs)).toEqual([
    "<p>One line.",
    "<p>Gutter.",
    undefined,
    undefined,
  ]);
  expect(post.texts("p, li")).toEqual(["Prose. @deprecated", "Prose too.", "In a gutter:", "item"]);
});

test("Markdown with GitHub's additions and math", () => {
  const { document, texts, text } = blog.post("markdown");
  expect([...document.querySelectorAll("h2")].map(({ id }) => id)).toEqual(["a-heading", "a-heading-1"]);
  expect(texts("td s")).toEqual(["b"]);
  expect([...document.querySelectorAll("li input")].map((box) => box.hasAttribute("checked"))).toEqual([true, false]);
  expect(texts(".tsb-alert[data-kind=warning] p")).toEqual(["Warning", "Careful."]);
  expect(texts("math[display=block] mfrac")).toEqual(["a/b"]);
  expect(texts("p > math")).toEqual(["x^2"]);
  expect(texts("p > code")).toEqual(["*/"]);
  expect(text).toContain("<li>star</li>");
});

test("footnotes and link references reach across code", () => {
  const { texts, text } = blog.post("across");
  expect(texts(".footnotes li")[0]).toContain("The note.");
  expect(text).toContain('<a href="https://example.com/">it</a>');
});

test("a fence in prose is highlighted and not checked", () => {
  const post = blog.post("fences");
  expect(post.code).toEqual(['import os\nx = "{{ y }}"', "const wrong: string = 1;", "qapla"]);
  expect(post.texts(".k")).toEqual(expect.arrayContaining(["import", "const"]));
  expect(post.texts(".tsb-title")).toEqual(["a.py"]);
  expect(post.texts(".tsb-added.tsb-highlight")).toEqual(['x = "{{ y }}"']);
  expect(blog.about("fences")).toMatch(/:18:1: warning: The language `klingon` is unknown/);
});

test("Liquid in prose is left for Jekyll, and braces in code are literal", () => {
  const { text } = blog.post("liquid");
  expect(text).toContain(
    '<img src="{{ site.baseurl }}/plot.png" alt="plot" /> <a href="{% post_url 2026-01-05-docs %}">one</a> {{ "a_b_c" | upcase }} <code>&#123;{ code }}</code>',
  );
  expect(text).toContain("{% if site.x %}<p>Inside.</p>\n{% endif %}");
  expect(text).toContain("&#123;% nope %}");
  expect(text).toContain("&#123;{ literal }}");
  expect(text).not.toContain("raw %}");
});

test("Liquid blocks around lists give well-formed lists", () => {
  expect(blog.post("loop").text).toContain(
    "<ol>{% for p in site.posts %}<li>{{ p.title }}</li>\n{% endfor %}</ol>\n{% if a %}<ul>\n<li>x</li>\n</ul>\n{% endif %}",
  );
});

test("prose: line", () => {
  const post = blog.post("lines");
  expect(post.texts("h1, p")).toEqual(["Title", "Some prose."]);
  expect(post.code).toEqual(["const a = 1; // trailing\nfunction f() {\n  // inner\n}\nconst b: string = a;"]);
  expect(post.notes).toHaveLength(2);
});

test.each([
  ["glob", /^\S+:9:8: error: .*glob[\s\S]*\*\\\/[^:]*$/],
  ["glob-in-code", /:9:12: error: .*glob/],
  ["rows", /:11:1: error: This Liquid block starts and ends in different parts/],
  ["inner", /^\S+:10:10: error: This `\*\/` ends the comment early/],
  ["stars", /:9:1: error: A command needs three stars/],
  ["second", /:3:1: error: Front matter must open the file/],
  ["open", /:8:1: error: This comment is never closed/],
  ["fence", /:9:1: error: This fence is still open/],
  ["brace", /:9:11: error: This \{\{ is closed by a single \}[\s\S]*MDX/],
  ["tag", /:9:8: error: This \{% is never closed/],
  ["block", /:9:1: error: .*if/],
  ["unknown", /:9:1: error: GitHub Pages has no Liquid tag/],
  ["target", /Did you mean 2026-01-05-docs[\s\S]*no file _includes\/gone.html[\s\S]*no file gone.md/],
  ["in-raw", /:9:4: error: .*endfor/],
  ["math", /:9:8: error: This formula cannot be read/],
])("%s is an error at its place", (slug, report) => {
  expect(blog.about(slug)).toMatch(report);
});
