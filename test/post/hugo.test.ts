import { beforeAll, expect, test } from "vitest";
import { parseYaml } from "../../src/jekyll/conventions/yaml.ts";
import { buildPosts, markdownHeader } from "../support/blog.ts";
import { listFiles } from "../support/files.ts";

const toml = (lines, body = "Words.") => `+++\n${lines}\n+++\n\n${body}\n`;
const VALUES = String.raw`Title = 'Yes: "no" #1 \n'
date = 2025-02-03T23:30:00-05:00 # late
tags = [
  "no", "1.10",
]
description = """
Two
lines \u0085"""
"on" = 1e30
at = 10:30:00
[params.author]
name = "A"
[[links]]
url = "a"`;
const SHORTCODES = `{{< figure src="a_b_.png"
    caption="*A* {% box" >}}

{{% notice %}}
Kept **bold**.
{{% /notice %}}

{{<toc>}}

See [this]({{< ref "a.md" >}}), {{<kbd "_a_" >}}, {{</* quoted */>}} and \`{{< code >}}\`.

<div>{{<icon name="a">}}</div>

- Item

  {{< highlight go "linenos=table" >}}
  # {{ .Title }}
  {{< /highlight >}}`;

let blog;
beforeAll(() => {
  blog = buildPosts({
    "_layouts/post.html": "{{ content }}",
    "values.md": toml(VALUES),
    "draft.md": toml('title = "D"\ndraft = true\n[tsblog]\ncheckFences = "lenient"', "```ts\nconst a: 1 = 2;\n```"),
    "code/undated.md": toml('title = "U"\ndate = 2024-03-04'),
    "script.ts": '/*** raw\n+++\ntitle = "S"\n+++\n***/\nconst a = 1;\n',
    "code/banner.ts": "/**\n+++\nA helper.\n+++\n*/\n",
    "broken.md": toml('title = "B"\ntags = [1 2]'),
    "february.md": toml('title = "F"\ndate = 2025-02-30'),
    "option.md": toml('title = "O"\n\n[tsblog]\nrun = "maybe"'),
    "unclosed.md": '+++\ntitle = "U"\n\nWords.\n',
    "shortcodes.md": toml('title = "S"', SHORTCODES),
    "quoted.md": `${markdownHeader()}{% raw %}\n{{< figure >}}\n{% endraw %}\n`,
  });
});
const dataOf = (key) => parseYaml(blog.post(key).text.split(/^---\n/m)[1]).value;

test("TOML front matter is written as YAML with the same values", () => {
  expect(dataOf("values.md")).toEqual({
    layout: "post",
    title: 'Yes: "no" #1 \\n',
    date: new Date("2025-02-04T04:30:00Z"),
    tags: ["no", "1.10"],
    description: "Two\nlines \u0085",
    on: 1e30,
    at: "10:30:00",
    params: { author: { name: "A" } },
    links: [{ url: "a" }],
  });
  expect([blog.about("values.md"), blog.post("values.md").texts("p")]).toEqual(["", ["Words."]]);
  expect(dataOf("draft.md").published).toBe(false);
  expect(dataOf("script.ts").title).toBe("S");
  expect(listFiles(blog.root)).toContain("_posts/2024-03-04-undated.html");
  expect(blog.about("code/banner.ts")).toBe("");
});

test.for([
  ["broken.md", /:3:\d+: error: The front matter is not valid TOML/],
  ["february.md", /:3:\d+: error: /],
  ["option.md", /:5:\d+: \w+: .*run/],
  ["unclosed.md", /:1:1: error: This front matter is never closed/],
])("the mistake in %s is told at its line", ([key, message]) => expect(blog.about(key)).toMatch(message));

test("shortcodes are shown as typed with their content, under one warning", () => {
  const { texts, code } = blog.post("shortcodes.md");
  expect(texts(".tsb-mdx")).toEqual(['{{< figure src="a_b_.png"\n    caption="*A* {% box" >}}', "{{<toc>}}"]);
  expect(texts("body > :is(p, div)")).toEqual([
    "Kept bold.",
    'See [this]({{< ref "a.md" >}}), {{<kbd "_a_" >}}, {{</* quoted */>}} and {{< code >}}.',
    '{{<icon name="a">}}',
  ]);
  expect(code).toEqual(["# {{ .Title }}"]);
  expect(blog.about("shortcodes.md").match(/warning: .*/g)).toEqual([expect.stringMatching(/Hugo shortcode.* 6 more/)]);
  expect([blog.about("quoted.md"), blog.post("quoted.md").texts("p")]).toEqual(["", ["{{< figure >}}"]]);
});
