// Converts HTML's inline elements: emphasis, code and links.

import { digest } from "../../../base/text/digest.ts";
import type { Element } from "../../page/html-tree.ts";
import { originOfElement } from "../../page/origins.ts";
import { type ElementRule, type LatexContext, type Nesting, ruleFor } from "../context.ts";

const wrapped =
  (command: string, changes: Partial<Nesting> = {}): ElementRule =>
  ({ children }, { render }) =>
    `${command}{${render(children, { ...changes, isInline: true })}}`;

export const INLINE_RULES: ReadonlyMap<string, ElementRule> = new Map([
  ...ruleFor("em i cite var dfn u ins", wrapped("\\emph")),
  ...ruleFor("strong b mark", wrapped("\\textbf")),
  ...ruleFor("code kbd samp tt", wrapped("\\texttt", { isCode: true })),
  ...ruleFor("s del strike", wrapped("", { isStruck: true })),
  ...ruleFor("sup", wrapped("\\textsuperscript")),
  ...ruleFor("sub", wrapped("\\textsubscript")),
  ...ruleFor("q", ({ children }, { render }) => `“${render(children)}”`),
  ...ruleFor("br", (_, { isInline }) => (isInline ? " " : "\\leavevmode\\newline{}")),
  ...ruleFor("a", link),
]);

/** A PDF anchor allows fewer characters than an HTML id, so unusual ids are hashed. */
export const targetName = (id: string): string => (/^[a-z\d-]+$/.test(id) ? id : digest(id));

function link(element: Element, context: LatexContext): string {
  const { href = "" } = element.attribs;
  const label = context.render(element.children, { isInline: true, inLink: true });
  if (!href || href === "#" || !label.trim() || context.inLink || /^(?:data|javascript):/i.test(href)) return label;
  if (href.startsWith("#")) return `\\hyperlink{${targetName(decoded(href.slice(1)))}}{${label}}`;
  const url = context.host.link(href, originOfElement(element));
  if (!url) return `${label} \\tsbsubstitute{${context.text.prose(href)}}`;
  const encoded = url.replace(/[^\w\-.:/?#@!&'()*+,;=%]+/g, (run) =>
    Buffer.from(run).toString("hex").toUpperCase().replace(/../g, "%$&"),
  );
  return `\\href{${encoded.replace(/[%#&]/g, "\\$&")}}{${label}}`;
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
