// What `publish` warns about, and what it rightly leaves alone.
import { expect, test } from "vitest";
import { header, tsblog } from "../support/blog.ts";
import { post, repository } from "./support.ts";

const PROJECT = "https://github.com/owner/notes.git";

function warnings(files, url) {
  const { status, stderr } = tsblog(repository(files, url).root, "publish", "--no-push");
  expect(status).toBe(0);
  return stderr.split("\n").filter((line) => /^\S/.test(line));
}

test("a broken link or image is told once, in the post's source", () => {
  const prose = "/**\n[a](/missing/) and ![b]({{ site.baseurl }}/public/plot.png)\n*/\n";
  const files = {
    "code/2026-01-06-b.ts": header() + prose,
    "public/Plot.png": "",
    "_layouts/post.html": "{{ content }}",
    "index.html": "---\n---\n{% for post in site.posts %}{{ post.content }}{% endfor %}",
  };
  expect(warnings(files)).toEqual([
    "code/2026-01-06-b.ts:9:5: warning: /missing/ leads nowhere: the site has no /missing/.",
    "code/2026-01-06-b.ts:9:43: warning: /public/plot.png differs in letter case or accents from public/Plot.png, so GitHub Pages will not find it.",
  ]);
});

test("a layout's broken link is told once, in the layout", () => {
  const page = "---\nlayout: page\n---\n";
  const files = { "_layouts/page.html": `<link href="{{ '/a.css' | relative_url }}">`, "a.html": page, "b.html": page };
  expect(warnings(files, PROJECT)).toEqual([expect.stringMatching(/^_layouts\/page\.html:1:17: .*no \/a\.css/)]);
});

test("every way that Pages resolves a link is accepted, and text that only looks like one is passed over", () => {
  const sound = [
    "/",
    "",
    "#top",
    "?q=1",
    "../about",
    "/about.html#x",
    "/docs",
    "./",
    "/caf%C3%A9%20&amp;.png",
    "mailto:a@example.com",
    "https://example.com/x",
    "//example.com/x",
    "http://[",
  ];
  const html = `${sound.map((link) => `<a href="${link}">`).join("")}
    <!-- <a href="/no"> --><script>'<a href="/no">'</script><code>&lt;a href="/no"&gt;</code>
    <img alt='src="/no"' data-src="/no" srcset="data:image/png;base64,AA 1x, /about.html 2x,/gone.png 3x">`;
  const files = { "index.html": "", "about.html": "", "café &.png": "", "docs/index.html": html };
  expect(warnings(files)).toEqual([expect.stringMatching(/^docs\/index\.html:3:\d+: warning: \/gone\.png leads/)]);
});

test("a link from the host's root breaks only on a project site", () => {
  const files = { "about.html": "", "page.md": post("P", "[a](/about) [b]({{ site.baseurl }}/about)") };
  expect(warnings(files, PROJECT)).toEqual([
    "page.md:4:5: warning: /about leads out of the site, which is served under /notes/.",
  ]);
  expect(warnings({ ...files, CNAME: "example.com" }, PROJECT)).toEqual([]);
});

test.each([
  ['baseurl: ""', {}, PROJECT, "the repository owner/notes puts the site at https://owner.github.io/notes/"],
  ["baseurl: /Notes", {}, PROJECT, "the repository owner/notes"],
  ["baseurl: /notes", { CNAME: "example.com\n" }, PROJECT, "the file CNAME puts the site at https://example.com/"],
  ["baseurl: /blog", {}, "git@github.com:owner/owner.github.io.git", "at https://owner.github.io/,"],
  ["baseurl: /notes/", {}, PROJECT, undefined],
  ['baseurl: ""\nurl: https://example.com', {}, PROJECT, undefined],
  ["baseurl: /blog", {}, undefined, undefined],
])("%j with %j and the remote %s", (config, files, url, words) => {
  const found = warnings({ "_config.yml": `${config}\ntheme: null`, ...files }, url);
  expect(found).toEqual(words ? [expect.stringContaining(words)] : []);
  for (const line of found) expect(line).toMatch(/^_config\.yml:1:1: warning/);
});

test("a future date, and two pages with one address", () => {
  const found = warnings({ "_posts/2999-01-01-x.md": post("X"), "a.md": post("A"), "a.html": "" });
  expect(found).toEqual([
    expect.stringMatching(/2999-01-01-x\.md.*future/),
    expect.stringContaining("both published as a.html"),
  ]);
});

test("files of the site that git ignores", () => {
  expect(warnings({ ".gitignore": "public\n", "public/a.css": "", "public/b.css": "" })).toEqual([
    expect.stringMatching(/^public\/a\.css: warning: git ignores this file and 1 more/),
  ]);
});

test.each([
  ["file:../tsblog", true],
  ["git+file:///srv/tsblog.git", true],
  ["file:vendor/ignored.tgz", true],
  ["file:vendor/tsblog.tgz", false],
  ["github:owner/tsblog", false],
])("a workflow that takes tsblog from %s", (spec, warns) => {
  const found = warnings({
    "_config.yml": "theme: null\nexclude: [vendor/]",
    ".gitignore": "ignored.tgz\n",
    "vendor/ignored.tgz": "",
    "vendor/tsblog.tgz": "",
    ".github/workflows/pages.yml": "run: npx tsblog check",
    "package.json": JSON.stringify({ dependencies: { tsblog: spec } }),
  });
  expect(found).toEqual(warns ? [expect.stringContaining(`cannot install tsblog: ${spec}`)] : []);
});

test("an exported draft is told before it is pushed", () => {
  const { root } = repository({ "code/_drafts/idea.md": post("Idea") });
  tsblog(root, "export", "code/_drafts/idea.md", "--to", "html");
  expect(tsblog(root, "publish", "--no-push").stderr).toContain("idea.html: warning: This is an export of the draft");
});
