// Formulas as GitHub's Markdown. Neither GitHub nor Jupyter follows a label, so a reference is written as its number.
import { isElement, type Node } from "../page/html-tree.ts";
import type { Formula } from "../page/placeholders.ts";

const REFERENCE = /\\(eq)?ref\s*\{([^{}#]*)\}/g;
/** `\text` or one of its kin, still open at the end. */
const IN_TEXT = /\\text\w*\{[^{}$]*$/;

function numberOf({ equations }: Formula, hasParentheses: string | undefined, label: string): string {
  const number = equations.get(label.trim())?.number ?? "??";
  return hasParentheses ? `(${number})` : number;
}

function resolved(formula: Formula): string {
  const tex = formula.tex.replace(/\\label\s*\{[^{}]*\}/g, "");
  return tex.replace(REFERENCE, (_, eq, label, at) => {
    const number = numberOf(formula, eq, label);
    return IN_TEXT.test(tex.slice(0, at)) ? number : `\\text{${number}}`;
  });
}

/** A blank line would end it. */
export const displayMarkdown = (formula: Formula): string =>
  `$$\n${resolved(formula)
    .trim()
    .replace(/\s*\n\s*\n/g, "\n")}\n$$`;

/** GitHub reads `\|` in a table as a bar, and Jupyter as a double bar. Both agree on the names. */
const withNamedBars = (tex: string): string =>
  tex.replace(/\\text\w*\{[^{}]*\}|\\begin\{array\}\s*\{[^{}]*\}|\\.|\|/g, (part) =>
    part === "|" ? "\\vert " : part === "\\|" ? "\\Vert " : part,
  );

const isInTable = ({ parent }: Node): boolean =>
  !!parent && ((isElement(parent) && parent.name === "tr") || isInTable(parent));

/** `asText` escapes words for Markdown. */
export function inlineMathMarkdown(formula: Formula, place: Node, asText: (text: string) => string): string {
  if (!formula.tex.replace(REFERENCE, "").trim())
    return asText(formula.tex.replace(REFERENCE, (_, eq, label) => numberOf(formula, eq, label)));
  const tex = resolved(formula);
  return `$${(isInTable(place) ? withNamedBars(tex) : tex).trim().replace(/\s+/g, " ")}$`;
}
