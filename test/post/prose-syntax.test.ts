import { describe, expect, test } from "vitest";
import { render } from "./render.ts";

const cases = (rows) =>
  test.each(rows.map(([typed, html, ...told]) => [typed, html, told]))("%j", async (typed, html, told) => {
    expect(await render(typed)).toMatchObject({ html, told });
  });

describe("angle brackets", () => {
  cases([
    ["A Promise<string> or a Box<S>.", "<p>A Promise&lt;string&gt; or a Box&lt;S&gt;.</p>"],
    [
      "Array<object>, Maybe<a>, Set<Input>, F<T extends U>",
      "<p>Array&lt;object&gt;, Maybe&lt;a&gt;, Set&lt;Input&gt;, F&lt;T extends U&gt;</p>",
    ],
    ["<Option> is *generic*.", "<p>&lt;Option&gt; is <em>generic</em>.</p>"],
    ["Box<S> and <s>old</s>", "<p>Box&lt;S&gt; and <s>old</s></p>"],
    ["Run cd <your-folder>, or use <Button />.", "<p>Run cd &lt;your-folder&gt;, or use &lt;Button /&gt;.</p>"],
    ["<p>A Promise<string>.</p>", "<p>A Promise&lt;string&gt;.</p>"],
    ["H<sub>2</sub>O<br><B>x</B> <my-tag>y</my-tag>", "<p>H<sub>2</sub>O<br><B>x</B> <my-tag>y</my-tag></p>"],
    ['<svg><clipPath id="a"/><text>x</text></svg>', '<p><svg><clipPath id="a"/><text>x</text></svg></p>'],
    ["<p>A Map<K, Set<V>>, if a<b && c</p>", "<p>A Map&lt;K, Set&lt;V&gt;>, if a&lt;b && c</p>"],
    ['<ul><li{% if a %} class="b"{% endif %}>c</li></ul>', '<ul><li{% if a %} class="b"{% endif %}>c</li></ul>'],
    ["<ul><li>a<li>b</ul>", "<ul><li>a<li>b</ul>"],
    ['<a name="x" /> Here.', '<p><a name="x" ></a> Here.</p>'],
    ["One.\n\nA <script> tag.", "<p>One.</p><p>A &lt;script&gt; tag.</p>", "warning unclosed-element 3:3"],
    ["<style> is *rare*.", "<p>&lt;style&gt; is <em>rare</em>.</p>", "warning unclosed-element 1:1"],
    [
      '> A\n> <span class="x">b',
      '<blockquote><p>A<span class="x">b</span></p></blockquote>',
      "warning unclosed-element 2:3",
    ],
    ["<div>\n\nText.", "<div><p>Text.</p></div>", "warning unclosed-element 1:1"],
    ["Text.\n\n</div>", "<p>Text.</p></div>", "warning stray-end-tag 3:1"],
    ["<!-- Open\n\nText.", "<!-- Open&#10;Text.-->", "warning unclosed-element 1:1"],
  ]);
});

describe("blocks of HTML", () => {
  cases([
    ["<div>\n\n    <p>In.</p>\n\n    more\n\n</div>", "<div>    <p>In.</p>    more</div>"],
    ["<details>\n\n*Still* Markdown.\n\n</details>", "<details><p><em>Still</em> Markdown.</p></details>"],
    ['<div markdown="1">\n**Bold**\n</div>', "<div><p><strong>Bold</strong></p></div>"],
    ['<div markdown="span">*a*</div>', "<div><em>a</em></div>"],
    ["<div><pre>\na\n\n*b*\n</pre></div>", "<div><pre>a&#10;*b*</pre></div>"],
  ]);

  test("indentation is code again once the element has closed", async () => {
    expect((await render("<div>\n</div>\n\n    <p>Code.</p>")).code).toEqual(["<p>Code.</p>"]);
  });
});

describe("tables", () => {
  test.each([
    ["| a | b |\n|---|---|\n| `string | null` | c |", ["a", "b", "string | null", "c"]],
    ["| `x | y` | b |\n|---|---|\n| `p \\| q` | $$|x|$$ |", ["x | y", "b", "p | q", "|x|"]],
    ["| a |\n|---|\n| 1 | 2 |", ["a", "", "1", "2"]],
    ["| a | b |\n| 1 | 2 |", ["a", "b", "1", "2"]],
    ["a | b\n--|--\n- | x", ["a", "b"]],
    ["| a | b |\n|---+---|\n| - | - |\n|=======|\n| 3 | 4 |", ["a", "b", "-", "-", "3", "4"]],
    ["Either a | b.\n---", []],
  ])("%j", async (typed, cells) => {
    expect((await render(typed)).texts("th, td")).toEqual(cells);
  });
});

describe("Jekyll's Markdown", () => {
  cases([
    ["**提示：**类型", "<p><strong>提示：</strong>类型</p>"],
    ["Text.\n{: .note #n}", '<p class="note" id="n">Text.</p>'],
    ["{: .lead}\nText.", '<p class="lead">Text.</p>'],
    ["> Tip.\n{: .tip }", '<blockquote class="tip"><p>Tip.</p></blockquote>'],
    ["- {: .x} a\n{: .y}", '<ul class="y"><li class="x"> a</li></ul>'],
    [
      '[a](/b){:target="_blank"} **c**{: .d} `e`{:.f}',
      '<p><a href="/b" target="_blank">a</a> <strong class="d">c</strong> <code class="f">e</code></p>',
    ],
    ["{:big: .a .b}\n\nText.\n{: big}", '<p class="a b">Text.</p>'],
    ['<img src="/a.png">\n{: .wide}', '<img src="/a.png" class="wide">'],
    ["## Title {#own}", '<h2 id="own">Title</h2>'],
    ["{:ok}\n\n`f`{:error, 1} a {: .b}", "<p>{:ok}</p><p><code>f</code>{:error, 1} a {: .b}</p>"],
    ["Term\n: Meaning", "<dl><dt>Term</dt><dd>Meaning</dd></dl>"],
    ["It takes\n~ 5 minutes", "<p>It takes~ 5 minutes</p>"],
    ["TS.\n\n*[TS]: TypeScript", '<p><abbr title="TypeScript">TS</abbr>.</p>'],
    ["{::comment}\nHidden.\n{:/comment}\n\nA {::nomarkdown}*b*{:/}", "<p>A *b*</p>"],
    ["[a](/my file.pdf) list[i](a b)", '<p><a href="/my%20file.pdf">a</a> list[i](a b)</p>'],
  ]);

  test("a table of contents", async () => {
    const { html } = await render(
      "1. toc\n{:toc}\n\n## Skipped\n{:.no_toc}\n\n## One `a`\n\n### [Two](/x)\n\n## One `a`",
    );
    expect(html).toContain(
      '<ol id="markdown-toc"><li><a href="#one-a" id="markdown-toc-one-a">One <code>a</code></a><ol><li><a href="#two" id="markdown-toc-two">Two</a></li></ol></li><li><a href="#one-a-1" id="markdown-toc-one-a-1">',
    );
  });

  test("attributes under a table or a fence", async () => {
    const { texts } = await render("| a |\n|---|\n| 1 |\n{: .wide}\n\n```text\nx\n```\n{: .dim}");
    expect([texts("table.wide td"), texts(".dim .tsb-block code")]).toEqual([["1"], ["x"]]);
  });
});

describe("text that Markdown or Liquid would drop", () => {
  cases([
    ["Text.\n\n[^a]: Unused.", "<p>Text.</p>", "warning unused-definition 3:1"],
    ["[key: string]: number\n\n[spare]: https://example.com/", "", "warning unused-definition 1:1"],
    [
      "Hi {{ name }}, {{ page.title }}",
      "<p>Hi &#123;&#123; name }}, {{ page.title }}</p>",
      "warning empty-liquid-output 1:4",
    ],
    ["{% assign n = 1 %}{{ n }} [a]({{ root }}/a)", '<p>{% assign n = 1 %}{{ n }} <a href="{{ root }}/a">a</a></p>'],
    ["style={{ color: 1 }}", "<p>style=&#123;&#123; color: 1 }}</p>", "warning empty-liquid-output 1:7"],
  ]);

  test("MDX is kept, and named", async () => {
    const tweet = "<Tweet\n  style={{ a: 1 }}\n  on={() => <b />}\n/>";
    const post = await render(
      `import A from "./a"\nimport { B } from 'b';\n\n${tweet}\n\n<Aside>\nIt is <Emph>*so*</Emph>.\n</Aside>`,
    );
    expect(post.texts(".tsb-mdx")).toEqual(["import A from \"./a\"\nimport { B } from 'b';", tweet]);
    expect(post.html).toMatch(/<\/pre><p>It is <em>so<\/em>.<\/p>$/);
    expect(post.told).toEqual(["warning mdx-import 1:1", "warning mdx-component 4:1"]);
    expect(post.found.map(({ message }) => message.includes("MDX"))).toEqual([true, true]);
  });
});

describe("math", () => {
  test("single dollars under the option", async () => {
    const { texts, told } = await render("$a*b*c$, $\\{x\\}$, the $n$th, ($2 + 2$)\n\n| a |\n|-|\n| $|y|$ |", {
      math: "dollars",
    });
    expect([texts("math"), told]).toEqual([["a∗b∗c", "{x}", "n", "2+2", "|y|"], []]);
  });

  test.each([
    "From $5 to $10, or $5-$10, or 5$ and 6$.",
    "Merge click$ and key$.",
    "It costs $5 per click$.",
    "Use $HOME/$USER, ${a}${b}, or ($) and ($).",
    "Both $scope and value$ work.",
  ])("%j is text, with the option or without", async (typed) => {
    for (const math of ["dollars", "double-dollars"])
      expect(await render(typed, { math })).toMatchObject({ html: `<p>${typed}</p>`, told: [] });
  });

  test("without the option, plain math gets one warning", async () => {
    expect((await render("Is $a*b*c$, or $\\pi$?")).told).toEqual(["warning dollar-math-off 1:4"]);
  });

  test.each([
    ["`$$\\frac{a$$`\n\n- > So $$\\frac{a$$", "3:10"],
    ["| `\\frac{a` | b |\n|-|-|\n| \\frac{a | $$\\frac{a$$ |", "3:15"],
    ["\\frac{a\n\n$$\n\\frac{a\n$$", "4:1"],
    ["> [!NOTE]\n> \\frac{a^[See $$\\frac{a$$]", "2:18"],
  ])("a bad formula in %j is told at its own place", async (typed, place) => {
    expect((await render(typed)).told).toEqual([`error invalid-math ${place}`]);
  });

  test("under lenient it is kept as typed", async () => {
    expect(await render("So $$\\frac{a$$", { checkFences: "lenient" })).toMatchObject({
      html: "<p>So $$\\frac{a$$</p>",
      told: ["warning invalid-math 1:6"],
    });
  });
});

describe("front matter", () => {
  test.each([
    ["![Logo](/a.svg)\n\nFirst *words* & more.", "First words &amp; more."],
    ["```text\nx\n```\n\nFirst.[^n]\n\n[^n]: Note.", "First."],
    ["First.\n\n![Logo](/a.svg)", undefined],
    ["![Logo](/a.svg)\n\n{% if page.x %}\n\nSecret.\n\n{% endif %}", undefined],
  ])("the summary of %j", async (typed, excerpt) => {
    const { text } = await render(typed);
    expect(/#excerpt.*?%\}<p>(.*)<\/p>\{% endif %\}\n\n/.exec(text)?.[1]).toBe(excerpt);
    expect(text).toMatch(/^---\ntitle: T\n---\n/);
  });

  test("with no title and no heading, the file's name gives one", async () => {
    expect((await render("Text.", { head: "" })).text).toMatch(/^---\nlayout: post\ntitle: My Trip\n---/);
  });

  test.each([
    ["title: Private #fields", 'title: "Private #fields"'],
    ["description: #1 of 3", 'description: "#1 of 3"'],
    ["title: 1.10", 'title: "1.10"'],
    ["title: C# and F# # a comment", undefined],
    ['title: "Private #fields"', undefined],
  ])("%s", async (line, suggestion) => {
    const { found } = await render("Text.", { head: `---\n${line}\n---\n` });
    expect(found[0]?.remedy.split("\n")[1]).toBe(suggestion);
  });
});
