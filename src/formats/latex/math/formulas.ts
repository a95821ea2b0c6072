// A post's formulas as LaTeX. One that pdflatex might not understand is shown as typed.

import type { Formula } from "../../page/placeholders.ts";
import { asParagraph, type LatexContext } from "../context.ts";
import { type Macros, MathTokens, UnknownTex } from "./tokens.ts";
import { writeFormula } from "./writer.ts";

/** A longer formula could exceed TeX's maximum width. */
const LONGEST = 4000;

/** Macros that one formula defines stay available to later formulas. */
export class FormulaWriter {
  readonly #macros: Macros = new Map();

  latex({ tex, isDisplay, at }: Formula, { text, host, isInline }: LatexContext): string {
    const standsApart = isDisplay && !isInline;
    try {
      const latex = writeFormula(new MathTokens(tex, this.#macros), text);
      if (!latex) return "";
      if (latex.length > LONGEST) throw new UnknownTex(`${tex.slice(0, 20)}…`);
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
}
