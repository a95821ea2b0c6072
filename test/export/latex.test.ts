import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import temml from "temml";
import { expect, test } from "vitest";
import * as Known from "../../src/formats/latex/math/commands.ts";
import { cli } from "../support/blog.ts";
import { read, scratch } from "../support/files.ts";
import { describeWith } from "../support/tools.ts";
import { compiled, exported, harbour, png, TIDES } from "./support.ts";

const latexOf = (text, files = {}) => exported(scratch({ "a.md": text, ...files }), "a.md", "latex");
const warnedLines = (stderr) => stderr.match(/(?<=^\S+:)\d+(?=:\d+: warning)/gm).map(Number);
const missingFrom = (words, phrases) => phrases.filter((phrase) => !words.includes(phrase));

function isMath(tex) {
  try {
    return Boolean(temml.renderToString(tex, { displayMode: true, throwOnError: true }));
  } catch {
    return false;
  }
}

test("without rsvg-convert, an SVG gets a warning and a substitute", () => {
  const root = harbour();
  const options = { cwd: root, encoding: "utf8", env: { ...process.env, PATH: "" } };
  const { status, stderr } = spawnSync(
    process.execPath,
    [cli, "export", TIDES, "--to", "latex", "-o", "a.tex"],
    options,
  );
  expect([status, warnedLines(stderr)]).toEqual([0, [14, 79]]);
  expect(stderr).toContain("Install rsvg-convert");
  expect(read(root, "a.tex")).toContain("Drawing left out: Heights");
});

describeWith(
  ["pdflatex", "pdftotext", "pdfinfo", "pdfimages", "pdftoppm", "rsvg-convert"],
  "an exported LaTeX document",
  () => {
    test("has the prose, the code, its types, errors and results", () => {
      const document = exported(harbour(), TIDES, "latex");
      const { words, log, run } = compiled(document);
      expect(document.stderr).toBe("");
      expect(
        missingFrom(words, [
          "Tides & types: 100% <checked> A café’s guide to high water The harbour office 5 January 2026",
          "The tide at Saint-Malo follows the moon",
          "And the sun, a little.",
          "h(t) = A cos(ωt)",
          "tide.ts 1 /** The height",
          '4 const reading = { port: "Saint-Malo", metres: height(0) }; ↑ const reading: { port: string;',
          "5 reading.metres; //=> 6",
          "Argument of type 'string' is not assignable to parameter of type 'number'. (TS2345)",
          "High water: 6 m",
          "RangeError: aground",
          "Port Range Kind Saint-Malo 12.0 spring Ålesund2 1.9 neap",
          "Far to the north.",
          "Included for pilots.",
          "hour metres 0 6 3 0.3 6 -6",
        ]),
      ).toEqual([]);
      expect(document.text).toContain("\\textcolor{tsbk}{const}");
      expect(read(document.root, "out/post.log").match(/^File: post-images\/\w+\.pdf/gm)).toHaveLength(2);
      expect(log).not.toMatch(/Overfull|Rerun/);
      expect(run("pdfinfo", "-url", "post.pdf").stdout).toContain("https://harbour.example/blog/2026/moon/");
    });

    test("keeps awkward text as text, and warns of what it cannot show", () => {
      const document = exported(harbour(), "awkward.md", "latex");
      const { words, log, run } = compiled(document);
      expect(
        missingFrom(words, [
          "\\end{document} #1 $5 100% ~_^ {ß}",
          "Zoë, O’Neil & co",
          "# $ % & _ { } ~ ^ \\ < > | \"double\" 'single' `tick` a--b c---d ,,low \\input{secret} ^^5c.",
          "café Łódź Ångström Šťastný Győr İstanbul",
          "α → β ≤ ∞",
          "U+6F22",
          "\\end{verbatim} \\end{Verbatim} \\end{tsblisting} ^^M % tab →",
          "<<a>> --flag",
          "THE_END",
          ...[
            "code % in a note",
            "The inner one.",
            "From a heading.",
            "seven",
            "deep quote",
            "8. eighth",
            "pre in a cell",
          ],
          "[Image left out: remote (https://example.com/remote.png)]",
          "[\\ce{H2O}]",
          "The last words.",
        ]),
      ).toEqual([]);
      expect(warnedLines(document.stderr)).toEqual([2, 36, 84, 86, 96, 96]);
      expect(log).not.toContain("Overfull");
      expect(run("pdfinfo", "-url", "post.pdf").stdout).toContain("https://example.com/a%20b?x=1&y=%7E2#frag_1");
    });

    test("includes sound images under any name, and leaves out those that would stop pdflatex", () => {
      const files = {
        "a b#%.jpg": png(40, 30),
        "cut.png": png(40, 30).subarray(0, 50),
        "wide.png": png(17_000, 1),
        "a.gif": "GIF89a",
        "bad.svg": "<svg",
      };
      const document = latexOf(
        ["a%20b%23%25.jpg", ...Object.keys(files).slice(1)].map((name) => `![](${name})`).join("\n\n"),
        files,
      );
      const { words, run } = compiled(document);
      expect(run("pdfimages", "-list", "post.pdf").stdout.match(/ image +\d+ +\d+/g)).toEqual([
        expect.stringMatching(/40 +30/),
      ]);
      expect([warnedLines(document.stderr), words.match(/Image left out/g).length]).toEqual([[3, 5, 7, 9], 4]);
    });

    test("includes a JPEG", () => {
      const { run } = compiled(latexOf("A page to photograph."));
      const photo = join(scratch(), "photo");
      run("pdftoppm", "-jpeg", "-singlefile", "-scale-to", "50", "post.pdf", photo);
      const second = compiled(latexOf("![](a.jpg)", { "a.jpg": readFileSync(`${photo}.jpg`) }));
      expect(second.run("pdfimages", "-list", "post.pdf").stdout).toMatch(/ 50 .* jpeg /);
    });

    test("loses nothing of a very long line or a very large table", () => {
      const row = (cell) => `|${Array.from({ length: 30 }, (_, column) => cell(column)).join("|")}|\n`;
      const rows = Array.from({ length: 120 }, (_, index) => row((column) => (column === 29 ? `r${index}` : "1")));
      const table = row((column) => `c${column}`) + row(() => "-") + rows.join("");
      const { words, log } = compiled(
        latexOf(`\`\`\`text\n${"%".repeat(120_000)}\n\`\`\`\n\n${"q".repeat(3000)}\n\n${table}`),
      );
      expect([words.match(/%/g).length, words.match(/q/g).length, words.match(/r\d+/g).length]).toEqual([
        120_000, 3000, 120,
      ]);
      expect(log).not.toContain("Overfull \\vbox");
    });

    test("compiles with any character, wherever it stands", () => {
      const ranges = [
        [1, 0x530],
        [0x1d00, 0x2c00],
        [0xfb00, 0xfb10],
        [0xfe00, 0xff70],
        [0x1d400, 0x1d440],
      ];
      const chars = ranges.flatMap(([from, to]) =>
        Array.from({ length: to - from }, (_, at) => String.fromCodePoint(from + at)),
      );
      const lines = chars
        .filter((char) => !/[\n\r]/.test(char))
        .join("")
        .match(/[\s\S]{1,60}/gu);
      const entities = (line) => [...line].map((char) => `&#${char.codePointAt(0)};`).join("");
      const text = lines
        .map((line) => `## ${entities(line)}\n\n*a${entities(line)}a*\n\n\`\`\`text\n${line}\n\`\`\``)
        .join("\n\n");
      const { words } = compiled(latexOf(`${text}\n\nThe last words.`));
      expect(words).toContain("The last words.");
      expect(words).toContain("U+0416");
    });

    test("compiles however tags are nested", () => {
      const holders = "p b code del sup q a h2 h5 ul ol li blockquote pre dd summary figcaption span".split(" ");
      const leaves = [
        "word",
        "[x",
        "*",
        " ",
        "\n",
        "<br>",
        "<hr>",
        '<img src="a.png">',
        "<canvas></canvas>",
        '<input type="checkbox">',
        "\n\n$$a \\\\ b$$\n\n",
        "\n\nsee[^n]\n\n",
        "\n\n```text\n%\n```\n\n",
      ];
      const { node } = fc.letrec((tie) => {
        const inside = fc.array(tie("node"), { maxLength: 3 }).map((parts) => parts.join(""));
        const holder = fc
          .tuple(fc.constantFrom(...holders), inside)
          .map(([name, html]) => `<${name} href="https://example.com/%#a">${html}</${name}>`);
        const table = fc
          .tuple(inside, inside, inside)
          .map(
            ([caption, head, cell]) =>
              `<table><caption>${caption}</caption><tr><th>${head}</th></tr><tr><td>${cell}</td></tr></table>`,
          );
        return { node: fc.oneof({ maxDepth: 4 }, fc.constantFrom(...leaves), holder, holder, holder, table) };
      });
      const samples = fc.sample(node, { numRuns: 400, seed: 1 }).map((html) => `<div>${html}</div>`);
      const { words } = compiled(
        latexOf(`${samples.join("\n\n")}\n\nThe last words.\n\n[^n]: A note.`, { "a.png": png(4, 4) }),
      );
      expect(words).toContain("The last words.");
    });

    test("sets every command of math that it knows, with no warning", () => {
      const formulas = [
        ...[...Known.SYMBOLS, ...Known.ALIASES.keys(), ...Known.TAKE_TEXT].map((name) => `a ${name} b`),
        ...[...Known.ARITIES].map(([name, arity]) => name + "{x}".repeat(arity)),
        ...[...Known.DELIMITERS].map((one) => `\\left${one} x \\right${one} \\big${one}`),
        ...[...Known.OPERATORS].map((name) => `${name}\\limits_a b`),
        ...[...Known.ENVIRONMENTS.keys()].map(
          (name) => `\\begin{${name}}${name === "array" ? "{c}" : ""} a \\end{${name}}`,
        ),
      ].filter(isMath);
      const document = latexOf(formulas.map((tex) => `$$ ${tex} $$`).join("\n\n"));
      expect([formulas.length > 400, document.stderr]).toEqual([true, ""]);
      expect(compiled(document).log).toContain("Output written");
    });

    test("compiles any formula that the browser can draw", () => {
      const part = fc.constantFrom(
        "\\ {}",
        ...String.raw`x 2 ^ _ ' { } {a} {} [ ] * & \\ ~ α é ² 漢 \, \frac \sqrt \sqrt[ \hat \mathbb \mathbf \boldsymbol \text{a_b} \sum \limits \not \over \left( \right) \left(x\right) \big( \color{red} \textcolor{#0a0} \operatorname \underbrace \overset \pmod \bmod \dots \boxed \tag{1} \displaystyle \R \degree \xrightarrow \substack{a\\b} \begin{cases}a&b\end{cases} \begin{aligned} \end{aligned} \hline`.split(
          " ",
        ),
      );
      const formulas = fc
        .sample(fc.array(part, { minLength: 1, maxLength: 6 }), { numRuns: 5000, seed: 1 })
        .map((parts) => parts.join(" "))
        .filter(isMath);
      expect(formulas.length).toBeGreaterThan(1000);
      const { words } = compiled(latexOf(`${formulas.map((tex) => `$$ ${tex} $$`).join("\n\n")}\n\nThe last words.`));
      expect(words).toContain("The last words.");
    });
  },
);
