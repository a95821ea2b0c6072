// A post's formulas as LaTeX. One that pdflatex might not understand is shown as typed.

import type { Formula } from "../../page/placeholders.ts";
import { asParagraph, type LatexContext } from "../context.ts";
import { UnknownTex } from "./tokens.ts";
import { writeFormula } from "./writer.ts";

/** A longer formula could exceed TeX's maximum width. */
const LONGEST = 4000;

/** What only some formulas need, after the pattern that shows the need. */
const ADDITIONS: readonly (readonly [RegExp, string])[] = [
  [/\\[bx]?cancel(?:to)?\{/, "\\usepackage{cancel}"],
  [
    /\\tsbtagged\{/,
    String.raw`\newcommand{\tsbtagged}[2]{\[\sbox0{$\displaystyle#1$}\ifdim\wd0>.9\linewidth\resizebox{.9\linewidth}{!}{\box0}\else\box0\fi#2\]}`,
  ],
];

/** The lines that the preamble needs for the formulas in `body`. */
export const mathPreamble = (body: string): string =>
  ADDITIONS.map(([sign, line]) => (sign.test(body) ? `\n${line}` : "")).join("");

export function formulaLatex(
  { tex, isDisplay, equations, at }: Formula,
  { text, host, isInline }: LatexContext,
): string {
  const standsApart = isDisplay && !isInline;
  try {
    const { latex, tag, isEnvironment } = writeFormula(tex, { escaper: text, equations, standsApart });
    if (!latex) return "";
    if (latex.length > LONGEST) throw new UnknownTex(`${tex.slice(0, 20)}…`);
    if (isEnvironment) return latex;
    if (tag) return `\\tsbtagged{${latex}}{${tag}}`;
    // The braces hide a formula's `&` and `\\` from a table around it.
    return standsApart ? `\\tsbdisplay{${latex}}` : isInline ? `{$${latex}$}` : `$${latex}$`;
  } catch (thrown) {
    if (!(thrown instanceof UnknownTex)) throw thrown;
    host.warn({
      message: `pdflatex may not understand \`${thrown.message}\` here, so this formula is shown as typed.`,
      remedy: "Write it with the commands of amsmath and amssymb.",
      at,
    });
    const substitute = `\\tsbsubstitute{\\texttt{${text.inlineCode(tex.replace(/\s+/g, " "))}}}`;
    return standsApart ? asParagraph(`{\\centering${substitute}\\par}`) : substitute;
  }
}
