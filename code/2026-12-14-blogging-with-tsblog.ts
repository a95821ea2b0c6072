/*** raw
---
layout: post
title: Blogging with tsblog
tags: [tsblog]
---
***/

/**
The page you are reading is a TypeScript file. Its paragraphs are comments, its code went through the compiler
before it was published, and every name in that code will tell you its type: hover over it, tap it, or tab to a
block and use the arrow keys.

## A post is a script

Put a file named like `2026-12-14-hello.ts` in `code/`. A comment that opens with `/**` and ends with `*\/` is
Markdown, and all else is code. The exception is a doc comment that touches the code below it, which stays a doc
comment. Try `readingTime` on the last line:
*/

interface Draft {
  title: string;
  words: number;
  tags?: string[];
}

/** Whole minutes, at the pace of someone who also reads the code. */
function readingTime({ words }: Draft) {
  return Math.ceil(words / 180);
}

const minutes = readingTime({ title: "Hello", words: 640 });

/**
Nothing here was annotated for your sake. The tooltips are the ones your editor would show, so they know about
narrowing too. Compare the `tags` that is tested with the one that is joined:
*/

function label({ title, tags }: Draft) {
  if (!tags) return title;
  return `${title} (${tags.join(", ")})`;
}

/**
The whole post is one module, so a block can use all that came before it. The tooltip on `Draft` above links to its
declaration, and expands to its members.

## Leaving things out

Set-up is dull to read, but the compiler needs it. A comment with three stars is a command, and `hide` keeps the
next block out of the post:

```ts
/*** hide ***\/
import { drafts } from "./data/drafts.ts";
/*** show ***\/
```

That import really is in this file, which is why `drafts` has a type and docs here:
*/

/*** hide ***/
import { drafts } from "./data/drafts.ts";

/*** title: longest.ts ***/
const longest = drafts.toSorted((a, b) => b.words - a.words).map(label);

/**
The caption came from `title: longest.ts`. To tell a story in another order than the compiler needs, name a block
with `define: name` and show it anywhere with `include: name`.

## From the editor to the web

| Command | Does |
| --- | --- |
| `tsblog new "A title"` | Starts a post, dated today |
| `tsblog serve` | Shows the blog, and reloads at each save |
| `tsblog publish` | Builds, checks the site, commits and pushes |

If you misspell a property, the build names the line and the published post stays as it was.

> [!TIP]
> Prefer Markdown? Name the file `.md`. Its `ts` fences then make up the script, and all else works the same.

Next, make a post [show what its code prints]({{ site.baseurl }}{% post_url 2026-12-16-posts-that-run %}), or
[pin types and errors to the page]({{ site.baseurl }}{% post_url 2026-12-17-teaching-types %}).
*/
