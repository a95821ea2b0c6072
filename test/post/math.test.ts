import { describe, expect, test } from "vitest";
import { render } from "./render.ts";

const { raw } = String;
const math = (body) => render(body, { math: "dollars" });
/** What is left for a summary once the tags are stripped. */
const words = ({ document }) =>
  document.body.textContent
    .replace(/\u2061/g, "")
    .replace(/\s+/g, " ")
    .trim();

describe("without its tags, a formula means the same", () => {
  test.each([
    ["2^{10}", "2^10"],
    [raw`\frac{a+b}{2}`, "(a+b)/2"],
    [raw`\frac12 x - \frac{1}{2x}`, "(1/2)x−1/(2x)"],
    [raw`\frac{\frac ab}{c}^2`, "((a/b)/c)^2"],
    ["x_{ij}^2 y", "x_(ij)^2 y"],
    ["2^{2^n} + e^{-x}", "2^(2^n)+e^(−x)"],
    ["(a+b)^2 + f'(x)", "(a+b)^2+f′(x)"],
    [raw`\sqrt{x+1} + \sqrt2 x + \sqrt[3]{y}`, "√(x+1)+√2 x+y^(1/3)"],
    [raw`\sum_{i=1}^n a_i`, "∑_(i=1)^n a_i"],
    [raw`n \log_2 n`, "n log_2 n"],
    [raw`\binom nk`, "(n choose k)"],
    [raw`\overline{A \cup B} = \cancel{x}`, "overline(A∪B)=cancel(x)"],
    [raw`\begin{pmatrix}1&2\\3&4\end{pmatrix}`, "(1, 2; 3, 4)"],
    [raw`\begin{aligned}a&=b\\&=c\end{aligned}`, "a=b; =c"],
    [raw`\bigdoublevee \bigdoublewedge`, "⨈⨇"],
  ])("%s", async (tex, text) => {
    expect(words(await math(`$${tex}$`))).toBe(text);
  });

  test("in the summary of a post that opens with a picture", async () => {
    const { text } = await math(raw`![A](/a.svg)${"\n\n"}It is $\frac{a+b}{2} < 2^{10}$.`);
    expect(/#excerpt.*?<p>(.*?)<\/p>/.exec(text)[1]).toBe("It is (a+b)/2&lt;2^10.");
  });
});

describe("a macro holds for the rest of the post", () => {
  test.each([
    [raw`\newcommand{\h}{\frac12}`, raw`\h`, "1/2"],
    [raw`\newcommand\R{r}`, raw`\R`, "r"],
    [raw`\newcommand{\h}{a}`, raw`\newcommand{\h}{b}\h`, "b"],
    [raw`\newcommand{\p}[2][2]{#2^#1}`, raw`\p{x}+\p[3]{y}`, "x^2+y^3"],
    [raw`\def\pair#1,#2;{#2#1}`, raw`\pair a,b;`, "ba"],
    [raw`\let\old\alpha \renewcommand{\alpha}{2\old}`, raw`\alpha`, "2α"],
    [raw`\DeclareMathOperator{\lcm}{lcm}`, raw`\lcm`, "lcm"],
    [raw`\providecommand{\pi}{p}\providecommand{\q}{Q}`, raw`\pi\q`, "πQ"],
    [raw`\global\def\g{G}\edef\e{\g}\def\g{H}`, raw`\e\g`, "GH"],
  ])("%s", async (definition, use, text) => {
    const post = await math(`$$ ${definition} $$\n\n$$ ${use} $$`);
    expect([words(post), post.told, post.texts(".tsb-math").length]).toEqual([text, [], 1]);
  });

  test("also from a footnote, but not before it is defined or in another post", async () => {
    expect((await math(raw`A[^n]${"\n\n"}[^n]: $\def\k{1}$${"\n\n"}$\k$`)).told).toEqual([]);
    expect((await math(raw`$\k$ $\def\k{1}$`)).told).toEqual(["error invalid-math 1:2"]);
  });

  test("one that calls itself is an error", async () => {
    expect((await math(raw`$\def\k{\k}\k$`)).told).toEqual(["error invalid-math 1:2"]);
  });
});

describe("equations", () => {
  const links = ({ document }) =>
    [...document.querySelectorAll("a.tsb-ref")].map((link) => {
      const row = document.getElementById(link.getAttribute("href").slice(1));
      return `${link.textContent} is ${row.textContent.trim()}`;
    });

  test("are numbered in order, and each reference leads to its own", async () => {
    const post = await math(raw`## one

Ahead: $\eqref{один}$, \ref{два} and $\text{by \eqref{t}}$.

$$ \begin{equation} \begin{split} a \label{one} \end{split} \end{equation} $$

\begin{align}
b \label{один} \\ c \nonumber \\ d \tag{A} \label{t} \\ e \label{два}
\end{align}

In a line $$\begin{multline} f \label{m} \\ g \end{multline}$$ too. $\newcommand{\see}[1]{\eqref{#1}} \see{one}$ \eqref{m}`);
    expect(post.told).toEqual([]);
    expect(links(post)).toEqual(["(2) is b (2);", "3 is e (3)", "(A) is d (A);", "(1) is a (1)", "(4) is g (4)"]);
  });

  test("a reference that leads nowhere gets a warning at its place", async () => {
    const post = await math(raw`$$ a \label{x} $$${"\n\n"}$\eqref{x}$ $\ref{y}$ \ref{z}`);
    expect(words(post)).toBe(raw`a (??) ?? \ref{z}`);
    expect(post.told).toEqual(["3:2", "3:14", "3:23"].map((at) => `warning unknown-equation ${at}`));
  });

  test("so does a label that is used twice", async () => {
    expect((await math(raw`$$ a \tag1\label{x} $$${"\n\n"}$$ b \tag2\label{x} $$`)).told).toEqual([
      "warning repeated-label 3:4",
    ]);
  });
});

describe("delimiters, with no option set", () => {
  test.each([
    ["```math\nx^2\n\n+1\n```", ["x^2+1"], 1],
    ["- a\n\n  ~~~math\n  {{x}}\n  ~~~", ["x"], 1],
    ["Then $`y^2`$ and \\(a_1\\), \\( n \\) or \\(2n-1\\).", ["y^2", "a_1", "n", "2n−1"], 0],
    ["Text\n\\[\na*b*c\n\\]\nmore, and \\[ x = 1 \\] too", ["a∗b∗c", "x=1"], 2],
    ["| a | b |\n|-|-|\n| \\(|x|^2\\) | $`|y|`$ |", ["|x|^2", "|y|"], 0],
    [
      "file\\(s\\) \\(see below\\) \\(注意\\) \\[1\\] \\[x\\] \\[^a-z\\] \\[id=foo\\] \\\\(a_1\\\\) `\\(a_1\\)` $`a`, $`b`",
      [],
      0,
    ],
  ])("%j", async (typed, formulas, displays) => {
    const { texts, told } = await render(typed);
    expect([texts("math"), texts(".tsb-math").length, told]).toEqual([formulas, displays, []]);
  });

  test("with no clear formula in the post, short escaped parentheses stay text, with one warning", async () => {
    const post = await render("In \\(JS\\) since \\(2015\\), not `\\(a_1\\)`.");
    expect([words(post), post.told]).toEqual([raw`In (JS) since (2015), not \(a_1\).`, ["warning doubtful-math 1:4"]]);
  });

  test.each([
    [raw`Match \(\nope+\).`, raw`Match \(\nope+\).`, "1:9"],
    ["A\n\n```math\n\\nope\n```", "A ```math \\nope ```", "4:1"],
  ])("%j cannot be read, and fails no post", async (typed, text, at) => {
    const post = await render(typed);
    expect([words(post), post.told]).toEqual([text, [`warning invalid-math ${at}`]]);
  });
});

test("only a post with math links its stylesheet", async () => {
  expect((await math("$x$")).text).toContain("public/tsblog/math.css");
  expect((await math("`<math>` costs $5.")).text).not.toContain("math.css");
});
