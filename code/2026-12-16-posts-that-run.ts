/*** raw
---
layout: post
title: Posts that run
tags: [tsblog]
---
***/

/**
Output that was pasted into a post is a claim. Output that tsblog put there is a record: when a post asks for a
result, the build runs it. To see each way of asking, let us measure the words of a short text.

## What a block prints

A post runs in its own folder, so it can read the files beside it. Those become its inputs: change the text, and the
post is built again. After this block stands `/*** include-output ***\/`.
*/

import { readFile } from "node:fs/promises";

const text = await readFile("data/words.txt", "utf8");
const words: string[] = text.toLowerCase().match(/[a-z]+/g) ?? [];

console.log(`${words.length} words, ${new Set(words).size} of them different`);
/*** include-output ***/

/**
## Values

Write `//=>` after an expression and its value is filled in. Write the value yourself, as on the second line, and
the build fails on the day that it stops being true.
*/

words.slice(0, 3); //=>
words.includes("compiler"); //=> true

/**
`include-it` shows a block's last expression as Node would print it, and `include-value: expression` shows any other.
*/

function tally<T>(items: readonly T[]) {
  const counts = new Map<T, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return [...counts].sort(([, a], [, b]) => b - a);
}

new Map(tally(words).slice(0, 3));
/*** include-it ***/

/**
The longest word has this many letters:
*/

/*** include-value: Math.max(...words.map((word) => word.length)) ***/

/**
## Tables and charts

An array of records is a table, with `include-table: commonest`.
*/

const commonest = tally(words)
  .slice(0, 4)
  .map(([word, uses]) => ({ word, uses, share: `${Math.round((100 * uses) / words.length)}%` }));
/*** include-table: commonest ***/

/**
`include-html` takes a string, or anything with an `outerHTML`. Observable Plot draws in `currentColor`, so its SVG
suits both a light and a dark page.
*/

import * as Plot from "@observablehq/plot";
import { parseHTML } from "linkedom";

const lengths = tally(words.map((word) => word.length));
const chart = Plot.plot({
  document: parseHTML("<html></html>").document,
  ariaLabel: "How many words have each length",
  width: 480,
  height: 240,
  marginTop: 30,
  marginBottom: 40,
  style: "font-size: 13px",
  x: { label: "Letters" },
  y: { label: "Words", grid: true },
  marks: [Plot.barY(lengths, { x: ([letters]) => letters, y: ([, count]) => count, fill: "#4c86d9" })],
});

/*** hide ***/
// Plot labels its groups without giving them a role, which screen readers do not accept.
for (const group of chart.querySelectorAll("g[aria-label]")) group.removeAttribute("aria-label");
chart.setAttribute("role", "img");
/*** include-html: chart ***/

/**
## When it goes wrong

A throw fails the build, unless you announce it with `throws`. Then it is part of the post, and it is the missing
error that would fail the build.
*/

/*** throws ***/
BigInt(words.length / 1000);

/**
Some code should compile but never run. Put `do-not-eval` before it:
*/

/*** do-not-eval ***/
await fetch("https://example.com/words", { method: "POST", body: text });

/**
Last, output can be shown away from its code. Name a block with `define-output: farewell`, and ask for it with
`include-output: farewell`. This one's block is hidden, and further down the file:
*/

/*** include-output: farewell ***/

/*** hide ***/
/*** define-output: farewell ***/
console.log(`The last word is "${words.at(-1)}".`);
