// A blog with our theme and the awkward things that search must find, or must not.
import { cpSync } from "node:fs";
import { join } from "node:path";
import { projectRoot, read, scratch } from "../support/files.ts";

const THEME = `templates public/style.css public/icon.svg public/search.css public/search.js
  index.html pages feed.xml`;

export const page = (frontMatter, body = "") => `---\n${frontMatter}\n---\n${body}\n`;

export function blogWithTheme(files, config = "") {
  const settings = `title: Harbour\nurl: https://example.com\nbaseurl: /blog\n${config}\n`;
  const root = scratch({ "_config.yml": settings + read(projectRoot, "scaffold/starter/config.yml"), ...files });
  for (const name of THEME.split(/\s+/)) cpSync(join(projectRoot, name), join(root, name), { recursive: true });
  return root;
}

const fillers = Array.from({ length: 22 }, (_, day) => [
  `_posts/2019-01-${String(day + 1).padStart(2, "0")}-log.md`,
  page(`title: Log ${day}`, "An ordinary entry."),
]);

export const searchBlog = () =>
  blogWithTheme(
    {
      ...Object.fromEntries(fillers),
      "code/2020-01-01-arrays.md": page(
        "title: Arrays",
        "Copies.\n\n```ts\n/*** hide ***/\n/** Zanzibar */\nconst sizes = [2, 1];\n/*** show ***/\nconst ordered = sizes.toSorted();\nconst fits = 1 < 2 && true;\n```",
      ),
      "tsconfig.json": '{ "compilerOptions": { "target": "esnext" } }',
      "_posts/2020-02-01-title.md": page("title: About tides and other things of the sea", "Water."),
      "_posts/2020-02-02-tag.md": page("title: Moon\ntags: [tides, C#, 2020]", "Gravity, ported."),
      "_posts/2020-02-03-body.md": page("title: Ships", `${"Filler words here. ".repeat(30)}Tides, tides, tides!`),
      "_posts/2019-06-01-guards.md": page(
        "title: Guards",
        "A Type\nguard isn't a hat, like all type-guards. Write `user?.name ?? 0`.",
      ),
      "_posts/2019-06-02-gates.md": page(
        "title: Gates",
        "The guard at the gate has a type of hat. Write `user.name ??= a === b`.",
      ),
      "_posts/2020-03-01-french.md": page("title: Crème brûlée", "Un café à Łódź, große Straße."),
      "_posts/2020-03-02-chinese.md": page("title: 类型", "我们用TypeScript学习类型系统的基础。"),
      "_posts/2020-03-03-japanese.md": page("title: 型", "関数のパラメータを検査します。"),
      "_posts/2020-04-01-markup.html": page(
        'title: \'Why Promise<T> & <img src=x onerror="window.hacked=1"> \\1\'\ndescription: A Box<S> of "things"',
        "<table><tr><td>left</td><td>right</td></tr></table>",
      ),
      "_posts/2020-04-02-dialog.md": page("title: <dialog>\nlang: ar\ndir: rtl", "هذه دالة `add()` بَسِيطَة."),
      "_posts/2020-04-03-secret.md": page("title: Unfindable\nsearch: false", "Water."),
      "talks.md": page("title: Talks\nlayout: page", "A **keynote** for {{ site.title }}."),
      "关于.md": page("title: 关于\nlayout: page\npermalink: /zh/", "A **colophon** {{ site.time }}."),
      "_notes/knot.md": page("title: Knots", "A bowline."),
      "data.json": page("title: Data", '{ "keynote": 1 }'),
    },
    // A feed that the plugin makes is a page that claims to be in the posts' collection.
    "collections: { notes: { output: true } }\nfeed: { categories: [sea] }",
  );
