import { expect, test } from "vitest";
import { compiled, exported, harbour } from "./support.ts";

const POST = "code/2026-02-01-x.md";
const TYPED = `---
title: X
dir: rtl
---
Write \`![](gone.png)\`, \`{% nope %}\` or \`$$\\phase{x}$$\` for a Promise<string>, as in [this](2026-01-04-moon.md).

![](gone.png) {% nope %} $$\\phase{x}$$

![](gone.png) {% nope %}

\`\`\`mermaid
graph LR; Parse-->Check
\`\`\`
`;
const places = (stderr) =>
  stderr.match(/(?<=x\.md:)\d+:\d+/g).toSorted((a, b) => a.localeCompare(b, "en", { numeric: true }));

test("a page has the prose, the diagram and the direction, and tells each loss at its own place", () => {
  const { all, texts, text, stderr } = exported(harbour({ [POST]: TYPED }), POST, "html");
  expect(texts("article > p")[0]).toContain("a Promise<string>,");
  expect(texts(".tsb-diagram text")).toEqual(["Parse", "Check"]);
  expect(all("html[dir=rtl] article a").map(({ href }) => href)).toEqual(["https://harbour.example/blog/2026/moon/"]);
  expect(places(stderr)).toEqual(["7:5", "7:15", "9:5", "9:15"]);
  expect(text).not.toContain("tsb-origin");
});

test("so does LaTeX, which also warns that it cannot run right to left", () => {
  const document = exported(harbour({ [POST]: TYPED }), POST, "latex");
  expect(compiled(document).words).toMatch(/Promise<string>.*Parse.*Check/);
  expect(places(document.stderr)).toEqual(["7:5", "7:15", "7:28", "9:5", "9:15"]);
  expect(document.stderr).toContain("left to right");
});
