import { expect, test } from "vitest";
import { tsblog } from "../support/blog.ts";
import { read, scratch } from "../support/files.ts";
import { git } from "./github.ts";
import { page, render } from "./support.ts";

const repository = { owner: "Ann", name: "notes", branch: "trunk", folder: "docs/" };

async function output(body, config = "", options = {}) {
  const files = { "_config.yml": `theme: null\n${config}`, "a.html": page(body) };
  const { pages, diagnostics } = await render(files, { repository, isForPages: true, ...options });
  expect(diagnostics).toEqual([]);
  return pages["a.html"];
}

test("site.github and the title come from the remote", () => {
  const root = scratch({
    "_config.yml": "",
    "a.html": page("{{ site.github.repository_url }} {{ site.github.url }} {{ site.title }}"),
  });
  git(root, "init", "--quiet");
  git(root, "remote", "add", "origin", "git@github.com:Ann/notes.git");
  expect(tsblog(root, "build", "--site", "_site").stderr).toBe("");
  expect(read(root, "_site/a.html")).toBe("https://github.com/Ann/notes https://ann.github.io/notes notes");
});

test("the configuration overrides site.github, and a preview keeps its url", async () => {
  const body = "{{ site.github.owner_name }} {{ site.github.url }} {{ site.title }}";
  expect(await output(body, "title: T\ngithub: { owner_name: B }", { url: "http://localhost:1" })).toBe(
    "B http://localhost:1 T",
  );
  expect(await output('{% github_edit_link "Edit" %}')).toBe(
    '<a href="https://github.com/Ann/notes/edit/trunk/docs/a.html">Edit</a>',
  );
});

test('baseurl: "/" is unset', async () => {
  expect(await output("{{ site.baseurl }}/s.css", 'baseurl: "/"')).toBe("/s.css");
  expect(await output("{{ site.baseurl }}/s.css", 'baseurl: "/"', { defaultBaseurl: "/notes" })).toBe("/notes/s.css");
});

test("emoji and mentions change text, and leave code, tags and scripts", async () => {
  const kept =
    '<code>:tada: @a</code><i title=":tada: @a">&amp; a@b.c @a/b 1:30:00 :constructor:</i><script>":tada: @a"</script>';
  expect(await output(`${kept} :heart: @ann.`, "plugins: [jemoji, jekyll-mentions]")).toBe(
    `${kept} <img class="emoji" title=":heart:" alt=":heart:" src="https://github.githubassets.com/images/icons/emoji/unicode/2764.png" height="20" width="20"> <a href="https://github.com/ann" class="user-mention">@ann</a>.`,
  );
  expect(await output(":heart: @ann")).toBe(":heart: @ann");
});

test("avatars and octicons render, and need their plugins", async () => {
  const body = '{% assign who = "ann" %}{% avatar user=who size=64 %}{% octicon alert height:32 %}';
  expect(await output(body, "plugins: [jekyll-avatar, jekyll-octicons]")).toMatch(
    /^<img class="avatar" alt="ann" width="64".*\/ann\?v=3&amp;s=64".*<svg class="octicon octicon-alert".* height="32"/,
  );
  const { diagnostics } = await render({ "a.html": page("{% avatar ann %}") }, { isForPages: true });
  expect(diagnostics).toMatchObject([{ severity: "error", code: "plugin-not-listed" }]);
});
