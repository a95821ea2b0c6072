import { once } from "node:events";
import { chmodSync, existsSync, mkdirSync, readdirSync, rmSync, symlinkSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { tsblog } from "../support/blog.ts";
import { listFiles, read, scratch, writeFiles } from "../support/files.ts";
import { git, localGithub } from "./github.ts";
import { page, render } from "./support.ts";

const theme = (mark) => ({
  "_layouts/default.html": `${mark}: {{ content }}`,
  "_includes/head-custom.html": "head",
  "assets/logo.txt": "logo",
  "README.md": "Not a part of the site.",
});
const home = { "index.html": page("home", "layout: default") };
const codes = ({ diagnostics }) => diagnostics.map(({ severity, code }) => `${severity} ${code}`);

async function renderOnline(files, options) {
  const lines = [];
  return { ...(await render(files, { onFetch: (line) => lines.push(line), ...options })), lines };
}

describe("downloading", () => {
  test("a theme of Pages comes at the version of Pages, once, and then works offline", async () => {
    const { push, host, cache } = localGithub();
    push("pages-themes/cayman", theme("pinned"), "v0.2.0");
    push("pages-themes/cayman", theme("newer"));
    const site = { "_config.yml": "theme: jekyll-theme-cayman", ...home };
    const first = await renderOnline(site);
    expect(first).toMatchObject({ pages: { "index.html": "pinned: home" }, paths: ["assets/logo.txt", "index.html"] });
    expect(first.lines).toEqual([expect.stringContaining(cache)]);
    rmSync(join(host, "pages-themes"), { recursive: true });
    expect(await renderOnline(site)).toEqual({ ...first, lines: [], diagnostics: [] });
  });

  test("remote_theme takes a tag, a branch, a commit or the default branch", async () => {
    const { push, host } = localGithub();
    const commit = push("a/b", theme("one"));
    push("a/b", theme("two"), "v2");
    git(join(host, "a/b"), "branch", "stable");
    push("a/b", theme("three"));
    const expected = {
      "a/b@v2": "two",
      "a/b@stable": "two",
      [`a/b@${commit}`]: "one",
      [`a/b@${commit.slice(0, 7)}`]: "one",
      "https://github.com/a/b": "three",
    };
    for (const [name, mark] of Object.entries(expected))
      expect((await renderOnline({ "_config.yml": `remote_theme: ${name}`, ...home })).pages["index.html"], name).toBe(
        `${mark}: home`,
      );
    const missing = await renderOnline({ "_config.yml": "remote_theme: a/b@v9", ...home }, { isForPages: true });
    expect(codes(missing)).toEqual(["error missing-theme-ref"]);
  });

  test("--refresh-theme gets the newer commit, and keeps the copy when it cannot", () => {
    const { push, host } = localGithub();
    push("a/b", theme("old"));
    const root = scratch({ "_config.yml": "remote_theme: a/b", ...home });
    const build = (...flags) => ({
      ...tsblog(root, "build", "--site", "_site", ...flags),
      page: read(root, "_site/index.html"),
    });
    expect(build().stdout).toContain("Fetching the theme a/b");
    push("a/b", theme("new"));
    expect(build().page).toBe("old: home");
    expect(build("--refresh-theme").page).toBe("new: home");
    rmSync(join(host, "a"), { recursive: true });
    expect(build("--refresh-theme").status).toBe(1);
    expect(build()).toMatchObject({ status: 0, stderr: "", page: "new: home" });
  });

  test("a server that wants a password gets no prompt", async () => {
    const { host } = localGithub();
    let requests = 0;
    const server = createServer((_, response) => {
      requests++;
      response.writeHead(401, { "www-authenticate": "Basic" }).end();
    });
    await once(server.listen(0, "127.0.0.1"), "listening");
    onTestFinished(() => void server.close());
    const asked = join(scratch(), "asked");
    const askpass = join(scratch({ ask: `#!/bin/sh\ntouch ${asked}` }), "ask");
    chmodSync(askpass, 0o755);
    git(
      host,
      "config",
      "--global",
      `url.http://127.0.0.1:${server.address().port}/.insteadOf`,
      "https://github.com/a/",
    );
    git(host, "config", "--global", "core.askPass", askpass);
    git(host, "config", "--global", "credential.helper", askpass);
    vi.stubEnv("GIT_ALLOW_PROTOCOL", "http");
    vi.stubEnv("no_proxy", "127.0.0.1");
    const result = await renderOnline({ "_config.yml": "remote_theme: a/b", ...home });
    expect([requests > 0, existsSync(asked), codes(result)]).toEqual([true, false, ["error missing-theme"]]);
  });

  test.for([
    [404, ["error missing-theme"]],
    [503, []],
  ])("check asks for a remote theme that the site does not use, and gets %i", async ([status, expected]) => {
    const { host } = localGithub();
    const server = createServer((_, response) => response.writeHead(status).end());
    await once(server.listen(0, "127.0.0.1"), "listening");
    onTestFinished(() => void server.close());
    git(
      host,
      "config",
      "--global",
      `url.http://127.0.0.1:${server.address().port}/.insteadOf`,
      "https://github.com/a/",
    );
    vi.stubEnv("GIT_ALLOW_PROTOCOL", "http");
    vi.stubEnv("no_proxy", "127.0.0.1");
    expect(codes(await renderOnline({ "_config.yml": "remote_theme: a/b" }, { isForPages: true }))).toEqual(expected);
  });

  test("a ref is lower-cased, and a theme that Pages lacks fails beside remote_theme", async () => {
    const { push } = localGithub();
    push("a/b", theme("one"), "v1");
    push("a/b", theme("two"), "Stable");
    const check = (config) => renderOnline({ "_config.yml": config, ...home }, { isForPages: true });
    expect((await check("remote_theme: a/b@V1")).pages["index.html"]).toBe("one: home");
    expect((await check("remote_theme: a/b@Stable")).diagnostics).toMatchObject([
      { severity: "error", remedy: expect.stringContaining('lower-cases "Stable"') },
    ]);
    expect(codes(await check("remote_theme: a/b@v1\ntheme: b"))).toEqual(["error unknown-theme"]);
  });

  test("a Gemfile's range keeps both bounds, whatever is cached or installed", async () => {
    const { push } = localGithub();
    const shown = async (range, files) => {
      const config = "theme: just-the-docs\ntsblog: { siteBuild: custom }";
      const site = { "_config.yml": config, Gemfile: `gem "just-the-docs", ${range}`, ...home, ...files };
      return (await renderOnline(site)).pages["index.html"].replace(": home", "");
    };
    const release = (version) => push("just-the-docs/just-the-docs", theme(version), `v${version}`);
    release("7.2.0");
    expect(await shown('"~> 7.2"')).toBe("7.2.0");
    ["7.6.1", "7.10.0", "8.0.0"].forEach(release);
    const installed = { "vendor/bundle/ruby/3.3.0/gems/just-the-docs-7.3.0/_layouts/default.html": "installed" };
    expect(await shown('"~> 7.6"', installed)).toBe("7.10.0");
    expect(await shown('"~> 7.3"', installed)).toBe("installed");
    expect(await shown('">= 7.3",\n  "< 7.10", require: false')).toBe("7.6.1");
  });

  test("no filter or hook runs, and no link is followed", async () => {
    const { push, host, config, cache } = localGithub();
    mkdirSync(join(host, "a/b/assets"), { recursive: true });
    symlinkSync(config, join(host, "a/b/assets/link"));
    push("a/b", { ...theme("safe"), ".gitattributes": "* filter=mark" });
    const ran = join(scratch(), "ran");
    const hooks = scratch({ "reference-transaction": `#!/bin/sh\ntouch ${ran}` });
    chmodSync(join(hooks, "reference-transaction"), 0o755);
    git(host, "config", "--global", "core.hooksPath", hooks);
    git(host, "config", "--global", "filter.mark.smudge", `touch ${ran}`);
    expect((await renderOnline({ "_config.yml": "remote_theme: a/b", ...home })).pages["index.html"]).toBe(
      "safe: home",
    );
    expect(existsSync(ran)).toBe(false);
    expect(readdirSync(join(cache, "tsblog/themes/a/b@HEAD/assets"))).toEqual(["logo.txt"]);
  });

  test.for(["../../x", "a/..", "a/b@--upload-pack=x", "https://example.com/a/b"])(
    "remote_theme: %s is not fetched",
    async (name) => {
      const result = await renderOnline({ "_config.yml": `theme: null\nremote_theme: "${name}"` });
      expect([result.lines, codes(result)]).toEqual([[], ["warning invalid-remote-theme"]]);
    },
  );
});

describe("a theme is fetched only for a file that the site lacks", () => {
  const own = { "_layouts/default.html": "{{ content }}", "_sass/_mine.scss": "" };
  test.for([
    [
      0,
      "",
      {
        ...home,
        "a.md": page(""),
        "a.scss": page('@import "mine";'),
        "b.html": page("assets/gone.png", "layout: gone"),
      },
    ],
    [0, "remote_theme: a/b", home],
    [0, "theme: null", { "a.html": page("", "layout: post") }],
    [1, "", { "a.html": page("", "layout: post") }],
    [1, "", { "a.html": page("{% include head-custom.html %}") }],
    [1, "", { "_includes/a.html": '<link href="/assets/css/style.css">' }],
    [1, "remote_theme: a/b", { "_sass/_more.scss": '@import "mine", "theirs";' }],
    [1, "remote_theme: a/b", { "a.md": page("") }],
  ])("%i with %j (%#)", async ([count, config, files]) => {
    localGithub();
    expect((await renderOnline({ "_config.yml": config, ...own, ...files })).lines).toHaveLength(count);
  });
});

test("no theme key means Primer", async () => {
  localGithub().push(
    "pages-themes/primer",
    { ...theme("primer"), "_sass/jekyll-theme-primer.scss": "a { top: 0 }" },
    "v0.6.0",
  );
  const { pages, diagnostics } = await renderOnline({
    "README.md": "Hi {% include head-custom.html %}",
    "assets/css/style.scss": page('@import "{{ site.theme }}";'),
  });
  expect(pages).toEqual({ "index.html": "primer: <p>Hi head</p>\n", "assets/css/style.css": "a{top:0}\n" });
  expect(diagnostics).toEqual([]);
});

test("a Sass import is looked for beside its file first, then in the site, then in the theme", async () => {
  localGithub().push("a/b", {
    "_sass/base/_index.scss": '@import "near", "custom";',
    "_sass/base/_near.scss": "a { top: 1px }",
    "_sass/_custom.scss": "theirs { top: 2px }",
  });
  const { pages } = await renderOnline({
    "_config.yml": "remote_theme: a/b\nsass: { style: compressed }",
    "_sass/base/_near.scss": "ignored { top: 3px }",
    "_sass/_custom.scss": "b { top: 4px }",
    "a.scss": page('@import "base";'),
  });
  expect(pages["a.css"]).toBe("a{top:1px}b{top:4px}\n");
});

test("a theme's gemspec loads plugins, and an include that neither has is an error", async () => {
  localGithub().push("a/b", { ...theme("t"), "b.gemspec": '  s.add_runtime_dependency "jekyll-feed", "~> 0.1"' });
  const result = await renderOnline({ "_config.yml": "remote_theme: a/b", "a.html": page("{% include gone.html %}") });
  expect(result.paths).toContain("feed.xml");
  expect(result.diagnostics).toMatchObject([{ severity: "error", code: "missing-include", file: "a.html", line: 4 }]);
});

describe("offline", () => {
  const post = { "_posts/2020-01-02-first-post.md": page("Text.", "layout: single\ntags: [a]") };

  test.for([{}, { "_layouts/home.html": page("{% include cards.html %}", "layout: default") }])(
    "our layouts stand in, and list the posts (%#)",
    async (layouts) => {
      const { cache } = localGithub();
      const result = await renderOnline(
        { "_config.yml": "remote_theme: a/b", "index.md": page("", "layout: home"), ...post, ...layouts },
        { isForPages: true },
      );
      expect(result.pages["index.html"].match(/href="\/2020\/01\/02\/first-post.html"/g)).toHaveLength(1);
      expect(result.pages["2020/01/02/first-post.html"]).toMatch(/<style>.*First Post<\/h1>.*<p>Text\.<\/p>/s);
      expect(result.pages["2020/01/02/first-post.html"]).not.toContain('href="/tags/');
      expect(codes(result).filter((code) => code !== "warning include-left-out")).toEqual(["warning theme-stand-in"]);
      expect(listFiles(cache)).toEqual([]);
    },
  );

  test("a Sass import that Primer cannot have is an error", async () => {
    expect(codes(await render({ "a.scss": page('@import "gone";') }))).toEqual(["error sass-error"]);
    expect(codes(await render({ "a.scss": page('@import "{{ site.theme }}";') }))).toContain(
      "warning sass-needs-theme",
    );
  });

  test("what a theme of Pages lacks is still known", async () => {
    const result = await render({
      "_config.yml": "theme: jekyll-theme-cayman",
      "a.html": page("{% include head-custom.html %}bare", "layout: post"),
      "b.html": page("{% include gone.html %}"),
    });
    expect(result.pages["a.html"]).toBe("bare");
    expect(codes(result)).toEqual(["warning theme-stand-in", "warning layout-left-out", "error missing-include"]);
  });
});

test("a theme that Pages lacks is an error that suggests remote_theme", async () => {
  const { diagnostics } = await render({ "_config.yml": "title: A\ntheme: minimaa", ...home }, { isForPages: true });
  expect(diagnostics).toMatchObject([
    { severity: "error", line: 2, remedy: expect.stringMatching(/remote_theme.*minima\./) },
  ]);
});

test("a new post gets a layout that exists, or a warning", () => {
  localGithub().push("a/b", { ...theme("t"), "_layouts/single.html": "" });
  const root = scratch();
  const start = (title, config) => {
    writeFiles(root, { "_config.yml": config });
    const { stderr } = tsblog(root, "new", title, "--draft");
    return [/layout: (.*)/.exec(read(root, `code/_drafts/${title}.ts`))[1], stderr];
  };
  expect(start("a", "theme: jekyll-theme-cayman")).toEqual(["default", ""]);
  expect(start("b", "remote_theme: a/b")).toEqual(["single", ""]);
  expect(start("c", "theme: null")).toEqual(["post", expect.stringContaining('no layout "post"')]);
});
