import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { inspectLiquid } from "../../src/jekyll/liquid/inspect.ts";
import { detectSiteBuild } from "../../src/jekyll/site-build.ts";
import { read, scratch } from "../support/files.ts";
import { describeWith, jekyllBuild } from "../support/tools.ts";
import { localGithub } from "./github.ts";
import { page, render } from "./support.ts";

const workflow = (...steps) => ({ ".github/workflows/site.yml": steps.map((step) => `      - ${step}\n`).join("") });
const JEKYLL_4 = { Gemfile: 'gem "jekyll", "~> 4.3"' };
const PAGES_GEM = { Gemfile: 'gem "github-pages", group: :jekyll_plugins' };
const BUILD = "run: bundle exec jekyll build";
const SELF_BUILT = { ...JEKYLL_4, ...workflow(BUILD) };
const codes = ({ diagnostics }) => diagnostics.map(({ severity, code }) => `${severity} ${code}`);

test.for([
  ["a Gemfile alone", "pages", JEKYLL_4],
  ["a workflow with its own Jekyll", 4, SELF_BUILT],
  ["a workflow that only tests", "pages", { ...PAGES_GEM, ...workflow(BUILD) }],
  ["a test with its own Jekyll", "pages", { ...JEKYLL_4, ...workflow(BUILD, "run: npx pa11y-ci") }],
  ["a test before a deployment", 4, { ...JEKYLL_4, ...workflow(BUILD, "run: htmlproofer _site && scp -r _site a:") }],
  ["an upper bound", 3, { ...SELF_BUILT, Gemfile: 'gem "jekyll", ">= 3.8", "< 4"' }],
  ["a step in a comment", "pages", { ...JEKYLL_4, ...workflow(`run: true # ${BUILD}`) }],
  ["the action of Pages", "pages", { ...JEKYLL_4, ...workflow("uses: actions/jekyll-build-pages@v1") }],
  ["a deployment with the gem of Pages", 3, { ...PAGES_GEM, ...workflow(BUILD, "uses: actions/deploy-pages@v5") }],
  ["another action", 4, workflow("uses: jeffreytse/jekyll-deploy-action@v0.6.0")],
  ["a script", 4, { ...workflow("run: bash tools/deploy.sh"), "tools/deploy.sh": "bundle exec jekyll b -d out" }],
  [
    "a locked Jekyll 3",
    3,
    { ...SELF_BUILT, Gemfile: 'gem "jekyll"', "Gemfile.lock": "GEM\n  specs:\n    jekyll (3.9.5)\n" },
  ],
  ["another host", 4, { "netlify.toml": 'command = "jekyll build"' }],
])("%s gives %s", ([, expected, files]) => {
  const { isCustom, jekyll } = detectSiteBuild(scratch(files), {});
  expect(isCustom ? jekyll : "pages").toBe(expected);
});

test("the setting decides, and a site in a folder has the repository's workflows", () => {
  expect(detectSiteBuild(scratch(), { tsblog: { siteBuild: "custom" } }).isCustom).toBe(true);
  expect(detectSiteBuild(scratch(SELF_BUILT), { tsblog: { siteBuild: "pages" } }).isCustom).toBe(false);
  const top = scratch({ ...SELF_BUILT, ".git/HEAD": "", "docs/_config.yml": "" });
  expect(detectSiteBuild(join(top, "docs"), {}).evidence).toBe(".github/workflows/site.yml");
});

describeWith(["jekyll"], "a site that builds itself", () => {
  test("follows Jekyll 4", async () => {
    const files = {
      ...SELF_BUILT,
      "_config.yml":
        "baseurl: /b\nexclude: [x]\npermalink: /:slugified_categories/:week/:title.html\ncollections: { tabs: { sort_by: order } }",
      "_posts/2020-01-02-a.md": page("", "pin: true\ncategory: A b"),
      "_posts/2020-01-03-b.md": page("", "hidden: true"),
      "_tabs/a.md": page("", "order: 2"),
      "_tabs/b.md": page("", "order: 1"),
      "_tabs/c.txt": "",
      "notes.md": "{% broken",
      "raw.html": page("{{ kept }}", "render_with_liquid: false"),
      "index.html": page(`{{ site.posts | where_exp: "p", "p.pin == true or p.hidden == true" | size }}
        {% assign a = site.posts | find: "pin", true %}{% assign b = site.posts | find_exp: "p", "p.hidden" %}{{ a.title }} {{ b.title }}
        {% post_url 2020-01-02-a %} {% link raw.html %} {{ site.tabs | map: "order" }} {{ site.static_files.size }}`),
    };
    const theirs = scratch();
    jekyllBuild(scratch(files), theirs);
    const { pages, paths, diagnostics } = await render(files, { isForPages: true });
    expect(diagnostics).toEqual([]);
    expect(paths).toEqual(["01/b.html", "a-b/01/a.html", "index.html", "notes.md", "raw.html"]);
    for (const path of ["index.html", "raw.html"]) expect(pages[path]).toBe(read(theirs, path));
  });
});

describe("what we cannot render is a warning, and what no Jekyll can is an error", () => {
  const withPlugin = { ...SELF_BUILT, "_plugins/a.rb": "" };
  test.for([
    ["a {% katex %}b{% endkatex %}", "warning tag-left-out", "a b"],
    ["{% katex %}{{a}^b}{% endkatex %}", "warning liquid-syntax", "{{a}^b}"],
    ["a{{ site.made_by_plugin | sort }}b", "warning liquid-value", "ab"],
    ["a{% include made.html %}b", "warning missing-include", "ab"],
    ['{% if 1 > "a" %}{% endif %}', "warning liquid-value", "own Jekyll"],
    ["{% if a %}", "error liquid-syntax", ""],
  ])("%s", async ([body, code, text]) => {
    const result = await render({ ...withPlugin, "a.html": page(body) }, { isForPages: true });
    expect(codes(result)).toEqual([code]);
    expect(result.pages["a.html"] ?? "").toContain(text);
  });

  test("a missing include is an error where nothing could make it", async () => {
    expect(codes(await render({ ...SELF_BUILT, "a.html": page("{% include gone.html %}") }))).toEqual([
      "error missing-include",
    ]);
  });

  test("a post may use a plugin's tag", () => {
    expect(inspectLiquid("{% katex %}", { hasPlugins: true }).faults).toEqual([]);
    expect(inspectLiquid("{% if a %}", { hasPlugins: true }).faults).toHaveLength(1);
  });
});

test("a theme gem comes from GitHub at the Gemfile's version, with its data and its settings", async () => {
  const { push } = localGithub();
  const theme = {
    "_layouts/home.html": "{{ site.data.ui.a }} {{ site.data.ui.b }} {{ site.accent }}",
    "_data/ui.yml": "a: 1\nb: 2",
    "_config.yml": "accent: red",
  };
  push("cotes2020/jekyll-theme-chirpy", { "_layouts/home.html": "older" }, "v7.9.0");
  push("cotes2020/jekyll-theme-chirpy", theme, "v7.10.0");
  push("cotes2020/jekyll-theme-chirpy", { "_layouts/home.html": "newest" }, "v8.0.0");
  const files = {
    "_config.yml": "theme: jekyll-theme-chirpy",
    "_data/ui.yml": "b: own",
    "index.html": page("", "layout: home"),
  };
  const build = (version, more) =>
    render({ ...files, ...more, Gemfile: `gem "jekyll-theme-chirpy", ${version}` }, { isForPages: true, onFetch() {} });
  expect(await build('"~> 7.1", ">= 7.1.0"', workflow(BUILD))).toMatchObject({
    pages: { "index.html": "1 own red" },
    diagnostics: [],
  });
  // With no workflow, Pages would try to build it.
  const undeployed = await build('">= 7"');
  expect([undeployed.pages["index.html"], codes(undeployed)]).toEqual(["newest", ["error unknown-theme"]]);
});
