// The elements of HTML that stand within a line: emphasis, code, links, images, and what paper cannot show.
import { createHash } from "node:crypto";
import { type Element, elementsIn, spanOf, textIn } from "../page/html-tree.ts";
import type { Context, Picture, Place } from "./context.ts";

type Rule = (element: Element, context: Context) => string;

const wrapped =
  (command: string, changes: Partial<Place> = {}): Rule =>
  ({ children }, { render }) =>
    `${command}{${render(children, { ...changes, isInline: true })}}`;

const named = (names: string, rule: Rule): [string, Rule][] => names.split(" ").map((name) => [name, rule]);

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
  ...named("img", image),
  ...named("svg", drawing),
  ...named("style link meta template title head source", () => ""),
  ...named("iframe embed object video audio canvas script select textarea math", leftOut),
  ...named("input", (element, context) =>
    element.attribs.type === "checkbox" ? checkbox(element) : leftOut(element, context),
  ),
]);

export const checkbox = ({ attribs }: Element): string => ("checked" in attribs ? "$\\boxtimes$" : "$\\square$");

/** An id may hold anything, and the name of a place in a PDF may not. */
export const targetName = (id: string): string =>
  /^[a-z\d-]+$/.test(id) ? id : createHash("sha256").update(id).digest("hex").slice(0, 12);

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

function image({ attribs: { src = "", alt, width } }: Element, context: Context): string {
  const picture = context.host.picture(src);
  const where = src.startsWith("data:") ? "" : src;
  return picture
    ? included(picture, width)
    : standIn("Image", alt && where ? `${alt} (${where})` : alt || where, context);
}

function drawing(element: Element, context: Context): string {
  const { start, end } = spanOf(element);
  const picture = context.host.drawing(context.html.slice(start, end));
  const title = elementsIn(element.children).find(({ name }) => name === "title");
  return picture
    ? included(picture)
    : standIn("Drawing", element.attribs["aria-label"] ?? (title ? textIn(title) : ""), context);
}

/** A CSS pixel is three quarters of a point. */
function included({ file, pixels }: Picture, given = ""): string {
  const amount = /^[1-9]\d*(?:px|%)?$/.test(given) ? Number.parseInt(given, 10) : pixels;
  if (amount === undefined) return `\\tsbimage{${file}}`;
  const width = given.endsWith("%")
    ? `${Math.min(amount, 100) / 100}\\linewidth`
    : `${Math.min(amount, 2000) * 0.75}pt`;
  return `\\tsbimage[${width}]{${file}}`;
}

function leftOut(element: Element, context: Context): string {
  const { name, attribs } = element;
  const { start, end } = spanOf(element);
  const markup = context.html.slice(start, end);
  const url = attribs.src ?? attribs.data ?? "";
  context.host.warn({
    message: `LaTeX cannot show this \`<${name}>\`, so a stand-in takes its place.`,
    remedy: name === "math" ? "Write the formula as TeX, between `$$`." : "Add an image or a link that says the same.",
    clues: [markup.slice(0, 80), url, `<${name}`],
  });
  const about = name === "math" ? textIn(element) : (attribs.title ?? (url.startsWith("data:") ? "" : url));
  return standIn(name === "math" ? "Formula" : name === "script" ? "Script" : "Embedded content", about, context);
}

const standIn = (kind: string, about: string, { text }: Context): string =>
  `\\tsbstandin{${kind} left out${about.trim() && `: ${text.prose(about.trim().replace(/\s+/g, " "))}`}}`;
