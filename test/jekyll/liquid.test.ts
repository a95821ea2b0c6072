import { describe, expect, test } from "vitest";
import { inspectLiquid } from "../../src/jekyll/liquid/inspect.ts";
import { page, render } from "./support.ts";

const run = (template, files = {}) =>
  render({ "a.html": page(template, "items: [{ n: 2 }, { m: 1 }, { n: 1 }]\nnothing: ''"), ...files });

describe("the results of GitHub Pages", () => {
  test.for([
    ["{{ 7 | divided_by: 2 }} {{ 4 | times: 0.5 }}", "3 2.0"],
    ['{{ page.items | sort: "n" | map: "n" | jsonify }}', "[null,1,2]"],
    ['{{ page.items | where: "n", "2" | size }}', "1"],
    ["{% if page.nothing == blank %}blank{% elsif page.nothing == empty %}empty{% endif %}", "empty"],
    ["{% if true && false %}lax{% endif %} {% if (page.items) %}too{% endif %}", "lax too"],
    ["{% if false %}a{% else if false %}b{% endif %}", "b"],
    ['a{{ color: "red" }}b', "ab"],
    [
      '{{ "Fri Sep 3 11:21:31 CEST 2021" | date: "%R %z" }} {{ "3 Sep 2021 11:21 EDT" | date: "%z" }}',
      "11:21 +0000 -0400",
    ],
    ["{{ page.constructor }}{{ page.items.__proto__ }}{{ page.items.length }}", ""],
  ])("%s", async ([template, output]) => expect((await run(template)).pages["a.html"]).toBe(output));

  test("link and post_url leave out the baseurl", async () => {
    const files = { "_config.yml": "baseurl: /blog", "_posts/2020-01-02-b.md": page("") };
    expect((await run("{% link a.html %} {% post_url 2020-01-02-b %}", files)).pages["a.html"]).toBe(
      "/a.html /2020/01/02/b.html",
    );
  });
});

describe("a mistake is an error at its line", () => {
  test.for([
    ["{% if a %}", /never closed/],
    ["{{ a: 1 }, b }", /single }/],
    ["{% render 'a' %}", /Liquid 4/],
    ["{% include gone.html %}", /no file "gone.html"/],
    ["{% include ../_config.yml %}", /leads out/],
    ["{% post_url 2020-01-02-gone %}", /no post/],
    ["{{ 1 | divided_by: 0 }}", /zero/],
    ['{{ page.items | where_exp: "i", "i.n or i.m" }}', /where_exp/],
    ["{{ page.gone | sort }}", /nothing here to sort/],
    ["{% for a in (1..99999999) %}{% endfor %}", /limit/],
    ["{% for a in (1..900000) %}{% for b in (1..900000) %}{% break %}{% endfor %}{% endfor %}", /steps/],
  ])("%s", async ([template, message]) => {
    const { pages, diagnostics } = await run(`\n${template}`);
    expect(pages).toEqual({});
    expect(diagnostics).toMatchObject([
      {
        severity: "error",
        file: "a.html",
        line: 6,
        message: expect.stringMatching(message),
        remedy: expect.any(String),
      },
    ]);
  });

  test("in the include that has it", async () => {
    const { diagnostics } = await run("{% include self.html %}", {
      "_includes/self.html": "\n{% include self.html %}",
    });
    expect(diagnostics).toMatchObject([
      { file: "_includes/self.html", line: 2, message: expect.stringMatching(/without end/) },
    ]);
  });
});

describe("what only another machine can render is one warning", () => {
  test.for([
    ["{% youtube 1 %}{% youtube 2 %}ok", /youtube/],
    ['{{ "ok" | md5 | md5 }}', /md5/],
    ['{% assign all = site.github.public_repositories | sort: "name" %}ok', /site\.github/],
    ["{% capture url %}{% link {{ page.path }} %}{% endcapture %}ok", /Jekyll 4/],
  ])("%s", async ([template, message]) => {
    const { pages, diagnostics } = await run(template);
    expect(pages["a.html"]).toBe("ok");
    expect(diagnostics).toMatchObject([{ severity: "warning", message: expect.stringMatching(message) }]);
  });
});

describe("inspectLiquid", () => {
  const faultsIn = (text) => inspectLiquid(text).faults.map(({ start, end }) => text.slice(start, end));

  test("finds each fault", () => {
    expect(faultsIn("a {% nope %} {{ b } {% endif %} {%")).toEqual(["{% nope %}", "{{ b }", "{% endif %}", "{%"]);
    expect(faultsIn("{% raw %}{% nope %}{% endraw %} {{ a | b }}")).toEqual([]);
  });

  test("lists the targets that are written out", () => {
    const text = "{% if a %}{% post_url 2020-01-02-b %}{% endif %}{% include c.html d=1 %}{% include {{ e }} %}";
    expect(inspectLiquid(text).references).toMatchObject([
      { tag: "post_url", target: "2020-01-02-b", start: 10 },
      { tag: "include", target: "c.html" },
    ]);
  });
});
