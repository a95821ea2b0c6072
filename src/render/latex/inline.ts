// The elements of HTML that stand within a line: emphasis, code and links.
import { digest } from "../../text/digest.ts";
import type { Element } from "../page/html-tree.ts";
import { type Context, named, type Place, type Rule } from "./context.ts";

const wrapped =
  (command: string, changes: Partial<Place> = {}): Rule =>
  ({ children }, { render }) =>
    `${command}{${render(children, { ...changes, isInline: true })}}`;

export const INLINE_RULES: ReadonlyMap<string, Rule> = new Map([
  ...named("em i cite var dfn u ins", wrapped("\\emph")),
  ...named("strong b mark", wrapped("\\textbf")),
  ...named("code kbd samp tt", wrapped("\\texttt", { isCode: true })),
  ...named("s del strike", wrapped("", { isStruck: true })),
  ...named("sup", wrapped("\\textsuperscript")),
  ...named("sub", wrapped("\\textsubscript")),
  ...named("q", ({ children }, { render }) => `“${render(children)}”`),
  ...named("br", (_, { isInline }) => (isInline ? " " : "\\leavevmode\\newline{}")),
  ...named("a", link),
]);

/** An id may hold anything, and the name of a place in a PDF may not. */
export const targetName = (id: string): string => (/^[a-z\d-]+$/.test(id) ? id : digest(id));

function link({ attribs: { href = "" }, children }: Element, context: Context): string {
  const label = context.render(children, { isInline: true, inLink: true });
  if (!href || href === "#" || !label.trim() || context.inLink || /^(?:data|javascript):/i.test(href)) return label;
  if (href.startsWith("#")) return `\\hyperlink{${targetName(decoded(href.slice(1)))}}{${label}}`;
  const url = context.host.link(href);
  if (!url) return `${label} \\tsbstandin{${context.text.prose(href)}}`;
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
