import { join } from "node:path";
import { expect, test } from "vitest";
import { tsblog } from "../support/blog.ts";
import { listFiles, read, scratch } from "../support/files.ts";
import { harbour, png } from "./support.ts";

const POST = "code/2026-02-01-x.md";
const TYPED = `---
layout: post
tags: [a]
tsblog:
  lineNumbers: false
---

{{ site.title }}: a Promise<string>, $5, **提示：**类型, H<sub>2</sub>O and $$x^2$$.[^n] Wow!<a href="2026-01-04-moon.md#a">moon</a>

1\\. Not a list. ![A box](box.png) [near](../other/)

> [!TIP]
> - [x] One
>   1. Two

| Type | n |
| --- | --: |
| \`a | b\` | 1 |

\`\`\`ts title="a.ts"
const total = 1 + 2;
//    ^?
// @ts-expect-error
const word: string = total;
total * 2; //=>
console.log("\`\`\`");
/*** include-output ***/
\`\`\`

\`\`\`mermaid
graph LR; A-->B
\`\`\`

<script>alert(1)</script>

[^n]: A *note*.
`;
const EXPECTED = `---
# Written by tsblog.
tags: [a]
title: X
date: "2026-02-01"
canonical_url: 'https://harbour.example/blog/2026/x/'
---

Harbour notes: a Promise\\<string>, \\$5, <strong>提示：</strong>类型, H<sub>2</sub>O and $x^2$.[^1] Wow\\![moon](https://harbour.example/blog/2026/moon/#a)

1\\. Not a list. ![A box](https://harbour.example/blog/public/generated/2026-02-01-x/box.png) [near](https://harbour.example/blog/2026/other/)

> [!TIP]
> - [x] One
>   1. Two

| Type | n |
| --- | --: |
| \`a \\| b\` | 1 |

\`a.ts\`

\`\`\`\`ts
const total = 1 + 2;
//    ^? const total: number
const word: string = total;
// error: Type 'number' is not assignable to type 'string'. (TS2322)
total * 2; //=> 6
console.log("\`\`\`");
\`\`\`\`

\`\`\`\`text
\`\`\`
\`\`\`\`

\`\`\`mermaid
graph LR; A-->B
\`\`\`

*Embedded content left out.*

[^1]: A *note*.
`;

test("a post becomes plain Markdown, with its real output and absolute links", () => {
  const root = harbour({ [POST]: TYPED, "code/box.png": png(4, 3) });
  const { status, stderr } = tsblog(root, "export", POST, "--to", "markdown");
  expect(status, stderr).toBe(0);
  expect(read(root, "2026-02-01-x.gfm.md")).toBe(EXPECTED);
  expect(stderr.match(/:\d+:\d+: .*/g)).toEqual([
    ":34:1: warning: Markdown cannot show this `<script>`, so it is left out.",
  ]);
});

test("outside a blog images become files, and an earlier export is replaced but no other Markdown", () => {
  const root = scratch({
    "a.md": '![A](a.png)\n\n<svg viewBox="0 0 1 1"></svg>\n',
    "a.png": png(1, 1),
    "b.md": "Mine.",
  });
  const run = (...args) => tsblog(root, "export", "a.md", "--to", "markdown", ...args).status;
  expect([run(), run(), run("-o", "b.md")]).toEqual([0, 0, 2]);
  const images = [...read(root, "a.gfm.md").matchAll(/\]\(a-gfm-images\/(.*)\)/g)].map(([, name]) => name);
  expect(images.toSorted()).toEqual(listFiles(join(root, "a-gfm-images")));
  expect(images.map((name) => name.split(".")[1])).toEqual(["png", "svg"]);
});
