import { expect, test } from "vitest";
import { markdownHeader, tsblog } from "../support/blog.ts";
import { read, scratch } from "../support/files.ts";
import { describeWith } from "../support/tools.ts";
import { compiled, exported } from "./support.ts";

const { raw } = String;
const POST = "code/2026-01-05-sums.md";
const blog = () =>
  scratch({
    [POST]: raw`${markdownHeader("tsblog: { math: dollars }\n")}$$ \newcommand{\xy}{xy} \newcommand{\p}[2][2]{#2^#1} \DeclareMathOperator{\lcm}{lcm} $$

## About \eqref{two}

By $\eqref{two}$ and \ref{t}, $\frac\xy2$, $\cancel{z}$ and $\lcm \p[3]{u}$.

\begin{align}
a &= b \\ c &= d \nonumber \\ e &= f \text{ by \eqref{t} if $x>0$} \label{two}
\end{align}

$$ g = h \tag{A} \label{t} $$

~~~math
\begin{equation} i = j \end{equation}
~~~

| Size |
| --- |
| $|x| + \|y\|_2$ |

~~~mermaid
graph LR; Parse <--> Check
~~~
`,
  });

test.each(["markdown", "notebook"])("in %s, each formula has its own macros and its number", (to) => {
  const root = blog();
  expect(tsblog(root, "export", POST, "--to", to, "-o", "out/post")).toMatchObject({ status: 0, stderr: "" });
  const file = read(root, "out/post");
  const text = (
    to === "markdown"
      ? file
      : JSON.parse(file)
          .cells.flatMap(({ source }) => source)
          .join("")
  ).replace(/\s+/g, " ");
  for (const part of [
    raw`By (2) and A, $\def\xy{xy}\frac\xy2$, $\cancel{z}$ and`,
    raw`$$ \begin{align*} a &= b \tag{1} \\ c &= d \nonumber \\ e &= f \text{ by (A) if $x>0$} \tag{2} \end{align*} $$`,
    raw`$$ \begin{equation*} i = j \tag{3} \end{equation*} $$`,
    raw`$\vert x\vert + `,
    "```mermaid graph LR; Parse <--> Check ```",
  ])
    expect(text).toContain(part);
});

describeWith(["pdflatex", "pdftotext", "rsvg-convert"], "in LaTeX", () => {
  test("one run gives the page's numbers, references, macros and diagram", () => {
    const document = exported(blog(), POST, "latex");
    const { words, log } = compiled(document);
    expect(document.stderr).toBe("");
    expect(log).not.toMatch(/Overfull|has been referenced but does not exist/);
    expect(words.replaceAll(" ", "")).toMatch(
      /About\(2\)By\(2\)andA,.*lcmu.*a=b\(1\)c=de=fby\(A\)ifx>0\(2\)g=h\(A\)i=j\(3\).*ParseCheck/,
    );
    expect(document.text).toContain(raw`\frac{xy}{2}`);
    expect(document.text).toContain("u^{3}");
  });
});
