// A site that shows one post as other people's themes would: rewritten by layouts, and rearranged by scripts.
import { buildPosts, tsblog } from "../support/blog.ts";
import { projectRoot, read } from "../support/files.ts";

const fixture = (name) => read(projectRoot, "test/fixtures/reader", name);

/** `format-1.html` is the specimen as format 1 stored it. It must never be generated again. */
const CONTENT = {
  current: '{% assign post = site.posts | where: "slug", "specimen" | first %}{% assign body = post.content %}',
  "format-1": "{% capture body %}{% include format-1.html %}{% endcapture %}",
};
export const VERSIONS = Object.keys(CONTENT);

const policy = (rules) => `<meta http-equiv="Content-Security-Policy" content="${rules}">`;

const WRAP = `for (const pre of document.querySelectorAll("pre")) {
  const box = Object.assign(document.createElement("div"), { className: "copy-wrapper" });
  pre.before(box);
  box.append(Object.assign(document.createElement("button"), { textContent: "Copy" }), pre);
  pre.prepend(Object.assign(document.createElement("span"), { className: "clipboard-icon", textContent: "Copy" }));
}`;

/** Squeezes white space outside `pre`, as a compressing layout does. */
const SQUEEZE = `{% assign parts = body | split: "<pre" %}{% for part in parts %}{% assign halves = part | split: "</pre>" -%}
{% unless forloop.first %}<pre{{ halves.first }}</pre>{% endunless %}{{ halves.last | split: " " | join: " " }}{% endfor %}`;

const LAYOUTS = {
  plain: {},
  "wraps-early": { after: `<script>${WRAP}</script>` },
  "wraps-late": { after: `<script>addEventListener("load", () => { ${WRAP} })</script>` },
  "rewrites-tags": {
    main: `{{ body | replace: '<table', '<div class="wide"><table' | replace: '</table>', '</table></div>'
      | remove: '</th>' | remove: '</td>' | remove: '</tr>' | replace: '<a href=', '<a target="_blank" href=' }}`,
  },
  squeezes: { main: SQUEEZE },
  strict: { head: policy("default-src 'self'; require-trusted-types-for 'script'; trusted-types 'none'") },
  dark: { head: "<style>html { color-scheme: dark; background: #111; color: #eee }</style>" },
};

function pageOf(version, { head = "", main = "{{ body }}", after = "" }) {
  return `---\n---\n${CONTENT[version]}<!doctype html><html lang="en"><head><meta charset="utf-8"><title>T</title>${head}
<link rel="stylesheet" href="/column.css"></head><body><a href="#">Top</a><main>${main}</main>${after}</body></html>`;
}

/** Returns the built site's folder, which has `/VERSION/LAYOUT/` for each pair, and the posts `/other/` and `/rtl/`. */
export function buildThemedSite() {
  const pages = VERSIONS.flatMap((version) =>
    Object.entries(LAYOUTS).map(([name, layout]) => [`${version}/${name}/index.html`, pageOf(version, layout)]),
  );
  const { root, stderr } = buildPosts({
    ...Object.fromEntries(pages),
    "./_config.yml": "theme: null\npermalink: /:title/\nexclude: [code/]\n",
    "./column.css": "main { width: 704px; margin: auto }",
    "_includes/format-1.html": fixture("format-1.html"),
    "_layouts/bare.html": '<!doctype html><meta charset="utf-8"><main>{{ content }}</main>',
    "specimen.md": fixture("specimen.md"),
    "other.md":
      '---\ntitle: O\nlayout: bare\n---\nOther.\n\n```ts /count/\nconst count = 1;\nconst name1 = "x";\nconst list = [count];\n```\n',
    "rtl.md": "---\ntitle: R\nlayout: bare\ndir: rtl\n---\nهذه دالة `add()` بسيطة.\n\n```ts\nconst sum = 1;\n```\n",
  });
  const built = tsblog(root, "build", "--site", "_site");
  if (stderr || built.status !== 0) throw new Error(stderr + built.stderr);
  return `${root}/_site`;
}
