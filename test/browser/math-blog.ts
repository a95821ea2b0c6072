// A blog with math, diagrams, a chart and a table: as new posts, as stored posts, in a bare theme and as exports.
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { digest } from "../../src/base/text/digest.ts";
import { tsblog } from "../support/blog.ts";
import { projectRoot, read } from "../support/files.ts";
import { blogWithTheme, page } from "./search-blog.ts";

/** The fixture was written before math had styles of its own. It must never be generated again. */
const stored = (path) => read(projectRoot, "test/fixtures/stored-math", path);
const SOURCE = stored("code/2026-01-05-stored.md");
const FROZEN = stored("_posts/2026-01-05-stored.html");
const PROSE = SOURCE.slice(SOURCE.indexOf("Lines:"));

/** Format 1 wrote the same markup, under another number. */
function inFormatOne(post) {
  const hashed = post
    .replace(/,"hash":.*/s, "")
    .replace('"format":2', '"format":1')
    .replace("-stored.md", "-first.md");
  return `${hashed},"hash":"${digest(hashed)}"} -->\n`;
}

const WIDE = String.raw`
Whole $(b_1 + b_2 + b_3 + b_4 + b_5 + b_6 + b_7 + b_8 + b_9 + b_{10} + b_{11} + b_{12})$ too, and $x\hspace{25em}y$.

$$ c_1 + c_2 + c_3 + c_4 + c_5 + c_6 + c_7 + c_8 + c_9 + c_{10} + c_{11} + c_{12} + c_{13} $$

| Alphabetical | Bibliographical | Chronological | Dialectical | Etymological |
| --- | --- | --- | --- | --- |
| 1 | 2 | 3 | 4 | 5 |

See https://example.com/${"long".repeat(25)}.

~~~ts
import * as Plot from "@observablehq/plot";
import { parseHTML } from "linkedom";
const chart = Plot.barY([1, 3, 2]).plot({ document: parseHTML("<html></html>").document, height: 120 });
/*** include-html: chart ***/
~~~
`;

const DIAGRAMS = `~~~mermaid
flowchart LR
  A <--> B
~~~

~~~mermaid
classDiagram
  class Box {
    +List~T~ itemsWithAVeryLongName
  }
~~~

~~~mermaid
sequenceDiagram
  rect rgb(191, 223, 255)
  A->>B: On a panel
  end
~~~
`;

const SIGNS = String.raw`It costs $2^{10}$ or $\frac{a+b}{2}$.

$$ \sum_{i=1}^{n} \frac{x_i^{-1}}{\sqrt{n+1}} + \sqrt[3]{ab} \xrightarrow{f} \binom{n+1}{k} \overbrace{a+b}^{c} x^{+} $$

$$ \overline{AB} \widehat{xy} \begin{pmatrix} -1 & 2 \\ 3 & 4 \end{pmatrix} \lim_{x \to 0} \int_a^b \frac12 y \underset{!}{=} z $$

Rare: $\Coloneqq$ $\Perp$ $\leftouterjoin$, and in colour $\color{blue}\blacksquare$ $\rule{1em}{1em}$.
`;

/** Returns the folder to serve. Exports are `html.html` and `slides.html`. */
export function mathSite() {
  const post = (name, body, layout = "post") => [
    `code/2026-01-05-${name}.md`,
    page(`title: ${name}\nlayout: ${layout}`, body),
  ];
  const root = blogWithTheme({
    ...Object.fromEntries([
      post("new", PROSE),
      post("wide", WIDE),
      post("bare", WIDE, "bare"),
      post("diagrams", DIAGRAMS),
      post("signs", SIGNS),
      post("plain", "Only words."),
      post("talk", `## One\n\n${PROSE.replace("Sum ", "## Two\n\nSum ")}`),
    ]),
    "templates/bare.html":
      '<!DOCTYPE html><meta charset="utf-8"><meta name="viewport" content="width=device-width"><body>{{ content }}',
    "code/2026-01-05-stored.md": SOURCE,
    "_posts/2026-01-05-stored.html": FROZEN,
    "code/2026-01-05-first.md": SOURCE,
    "_posts/2026-01-05-first.html": inFormatOne(FROZEN),
  });
  symlinkSync(join(projectRoot, "node_modules"), join(root, "node_modules"), "junction");
  for (const command of [
    ["build", "--site", "_site"],
    ["export", "code/2026-01-05-new.md", "--to", "html", "-o", "_site/html.html"],
    ["export", "code/2026-01-05-talk.md", "--to", "slides", "-o", "_site/slides.html"],
  ]) {
    const { status, stderr } = tsblog(root, ...command);
    if (status !== 0) throw new Error(stderr);
  }
  if (
    read(root, "_posts/2026-01-05-stored.html") !== FROZEN ||
    read(root, "_posts/2026-01-05-first.html") !== inFormatOne(FROZEN)
  )
    throw new Error("A frozen post was written again.");
  return join(root, "_site");
}
