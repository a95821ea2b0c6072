// Converts HTML's block elements: headings, lists, quotes, rules and preformatted text.
import { type Element, hasClass, isElement, textIn } from "../../page/html-tree.ts";
import { asParagraph, type ElementRule, type LatexContext, ruleFor } from "../context.ts";
import { outputLatex } from "../listing.ts";
import { targetName } from "./inline.ts";
import { tableLatex } from "./table.ts";

/** The title is the document's first level, so `#` and `##` both start a section. */
const HEADINGS = ["section", "section", "subsection", "subsubsection", "paragraph", "paragraph"];
/** LaTeX nests lists no deeper. */
const DEEPEST = 4;
const ALERT_COLOURS: ReadonlyMap<string | undefined, string> = new Map(
  Object.entries({ tip: "tsbgood", important: "tsbf", warning: "tsbwarning", caution: "tsbbad" }),
);

export const BLOCK_RULES: ReadonlyMap<string, ElementRule> = new Map([
  ...ruleFor("p div section article header footer main nav aside figure details dl address center form li", paragraph),
  ...ruleFor("h1 h2 h3 h4 h5 h6", heading),
  ...ruleFor("summary dt", ({ children }, { render }) =>
    asParagraph(`\\textbf{${render(children, { isInline: true })}}\\nopagebreak`),
  ),
  ...ruleFor("figcaption caption", ({ children }, { render }) =>
    asParagraph(`{\\centering\\small ${render(children).trim()}\\par}`),
  ),
  ...ruleFor("ul ol", list),
  ...ruleFor("blockquote dd", quote),
  ...ruleFor("hr", () => asParagraph("\\textcolor{tsbmuted!40}{\\rule{\\linewidth}{.4pt}}")),
  ...ruleFor("pre", preformatted),
  ...ruleFor("table", tableLatex),
]);

function paragraph(element: Element, { render }: LatexContext): string {
  const latex = render(element.children).trim();
  if (hasClass(element, "tsb-alert-title")) {
    const kind = element.parent && isElement(element.parent) ? element.parent.attribs["data-kind"] : undefined;
    return asParagraph(
      `\\textcolor{${ALERT_COLOURS.get(kind) ?? "tsbaccent"}}{\\textbf{${latex.replace(/\s+/g, " ")}}}\\nopagebreak`,
    );
  }
  const isPicture = /^\\tsbimage[^{]*\{[^}]*\}$/.test(latex);
  return asParagraph(isPicture ? `{\\centering${latex}\\par}` : latex);
}

function heading(element: Element, { render, text, depth, inFootnote }: LatexContext): string {
  const title = render(element.children, { isInline: true }).trim();
  const { id } = element.attribs;
  const target = id ? `\\hypertarget{${targetName(id)}}{}` : "";
  if (depth > 0 || inFootnote) return asParagraph(`${target}\\textbf{${title}}`);
  const level = HEADINGS[Number(element.name.charAt(1)) - 1];
  // The PDF's outline takes plain text only.
  const plain = text.prose(textIn(element).replace(/\s+/g, " ").trim().slice(0, 200));
  const short = plain === title && !target ? "" : `[{${plain}}]`;
  // LaTeX would run the lowest heading into whatever comes next, even a table.
  return asParagraph(
    `\\${level}${short}{${target}${title}}${level === "paragraph" ? "\\leavevmode\\nopagebreak" : ""}`,
  );
}

function list({ name, attribs, children }: Element, { render, depth }: LatexContext): string {
  const start = Number.parseInt(attribs.start ?? "1", 10) || 0;
  const items = children
    .filter((child) => isElement(child) || textIn(child).trim())
    .map((child, index) => {
      const latex = render(isElement(child) && child.name === "li" ? child.children : [child], {
        depth: depth + 1,
      }).trim();
      const box = /^\$\\(?:boxtimes|square)\$/.exec(latex)?.[0] ?? "";
      return { label: box || (name === "ol" ? `${start + index}.` : ""), body: latex.slice(box.length).trim() };
    });
  if (items.length === 0) return "";
  if (depth >= DEEPEST)
    return items.map(({ label, body }) => asParagraph(`${label || "\\textendash{}"} ${body}`)).join("");
  const environment = name === "ol" ? "enumerate" : "itemize";
  const lines = items.map(({ label, body }) => `\\item${label ? `[${label}]` : "{}"} ${body}`);
  return asParagraph(`\\begin{${environment}}\n${lines.join("\n")}\n\\end{${environment}}`);
}

function quote({ children }: Element, { render, depth }: LatexContext): string {
  const latex = render(children, { depth: depth + 1 }).trim();
  return asParagraph(depth >= DEEPEST ? latex : `\\begin{quote}\\relax\n${latex}\n\\end{quote}`);
}

function preformatted(element: Element, context: LatexContext): string {
  const isIn = (name: string): boolean =>
    element.parent !== null && isElement(element.parent) && hasClass(element.parent, name);
  return outputLatex(textIn(element), isIn("tsb-thrown") ? "thrown" : isIn("tsb-output") ? "output" : "code", context);
}
