import { expect, test } from "vitest";
import { tsblog } from "../support/blog.ts";
import { scratch } from "../support/files.ts";
import { exported, harbour } from "./support.ts";

const POST = "code/2026-02-01-x.md";
const inBlog = (text, files = {}) => exported(harbour({ [POST]: text, ...files }), POST, "html");

test("works out values, filters, conditions, loops, includes and links as the site would", () => {
  const { texts, all, stderr } = inBlog(
    `---
title: X
ports: [Brest, Cork]
---

{{ site.title | upcase }} at {{ page.url }}, {{ site.data.tide.height }} m, \`{{ code }}\`{% comment %}hidden{% endcomment %}

{% if page.ports %}Has ports.{% else %}Has none.{% endif %}{% for port in page.ports %} *{{ port }}*{% endfor %}

{% include note.html who="crews" %}

[a]({% post_url 2026-01-04-moon %}) [b]({{ site.baseurl }}{% link about.md %}) [c]({{ '/tags/' | relative_url }})
`,
    { "about.md": "---\n---\nAbout.", "_data/tide.yml": "height: 12" },
  );
  expect(stderr).toBe("");
  expect(texts("article > p").slice(0, 3)).toEqual([
    "HARBOUR NOTES at /2026/x/, 12 m, {{ code }}",
    "Has ports. Brest Cork",
    "Included for crews.",
  ]);
  expect(all("article a").map(({ href }) => href)).toEqual(
    ["2026/moon/", "about/", "tags/"].map((path) => `https://harbour.example/blog/${path}`),
  );
});

test("works in a post that is dated ahead or unpublished, and in a draft", () => {
  const text = "---\ntitle: X\npublished: false\n---\n{{ site.title }}";
  for (const post of ["code/2999-01-01-x.md", "code/_drafts/x.md"])
    expect(exported(harbour({ [post]: text }), post, "html").texts("article > p")).toEqual(["Harbour notes"]);
});

test("shows as typed, with a warning at its line, what cannot be worked out", () => {
  const pieces = [
    '{% include gone.html a="<b>" %}',
    "{% youtube abc %}",
    "{{ site.motto }}",
    "{% post_url 2020-01-01-no %}",
  ];
  const text = `---\ntitle: X\n---\n${pieces.map((piece) => `See ${piece}`).join("\n\n")}\n\n{{ page.title }} [gone]({% link no.md %})`;
  const { texts, all, stderr } = exported(scratch({ "2026-02-01-x.md": text }), "2026-02-01-x.md", "html");
  expect(texts("article > p")).toEqual([...pieces.map((piece) => `See ${piece}`), "X gone"]);
  expect(all("article a").map((link) => link.getAttribute("data-lost"))).toEqual(["{% link no.md %}"]);
  expect(stderr.match(/(?<=^2026-02-01-x\.md:)\d+:\d+: \w+/gm)).toEqual(
    ["4:5", "6:5", "8:5", "10:5", "12:25"].map((place) => `${place}: warning`),
  );
});

test("warns of a link into a blog that has no address", () => {
  const { all, stderr } = inBlog("[moon]({% post_url 2026-01-04-moon %})", { "_config.yml": "title: T" });
  expect(stderr).toMatch(/x\.md:1:\d+: warning: The link to \/2026\/01\/04\/moon\.html[\s\S]*Set `url`/);
  expect(all("article a[href]")).toEqual([]);
});

test("fails at the line of a broken include", () => {
  const root = harbour({ [POST]: "{% include note.html %}", "_includes/note.html": "\n{% if x %}" });
  const { status, stderr } = tsblog(root, "export", POST, "--to", "html");
  expect([status, stderr]).toEqual([1, expect.stringContaining("_includes/note.html:2:1: error")]);
});
