// Converts images and SVG, and writes substitutes for what cannot be printed, such as video.

import { type Element, elementsIn, spanOf, textIn } from "../../page/html-tree.ts";
import { originOfElement, withoutOrigins } from "../../page/origins.ts";
import { type ElementRule, type LatexContext, type Picture, ruleFor } from "../context.ts";

export const EMBEDDED_RULES: ReadonlyMap<string, ElementRule> = new Map([
  ...ruleFor("img", image),
  ...ruleFor("svg", drawing),
  ...ruleFor("style link meta template title head source", () => ""),
  ...ruleFor("iframe embed object video audio canvas script select textarea math", leftOut),
  ...ruleFor("tsb-demo", ({ attribs }, context) => substitute("Live demo", attribs.title ?? "", context)),
  ...ruleFor("input", (element, context) =>
    element.attribs.type === "checkbox" ? checkbox(element) : leftOut(element, context),
  ),
]);

const checkbox = ({ attribs }: Element): string => ("checked" in attribs ? "$\\boxtimes$" : "$\\square$");

function image(element: Element, context: LatexContext): string {
  const { src = "", alt, width } = element.attribs;
  const picture = context.host.picture(src, originOfElement(element));
  const where = src.startsWith("data:") ? "" : src;
  return picture
    ? included(picture, width)
    : substitute("Image", alt && where ? `${alt} (${where})` : alt || where, context);
}

function drawing(element: Element, context: LatexContext): string {
  const { start, end } = spanOf(element);
  const picture = context.host.drawing(withoutOrigins(context.html.slice(start, end)), originOfElement(element));
  const title = elementsIn(element.children).find(({ name }) => name === "title");
  return picture
    ? included(picture)
    : substitute("Drawing", element.attribs["aria-label"] ?? (title ? textIn(title) : ""), context);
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

function leftOut(element: Element, context: LatexContext): string {
  const { name, attribs } = element;
  const { start, end } = spanOf(element);
  const markup = context.html.slice(start, end);
  const url = attribs.src ?? attribs.data ?? "";
  context.host.warn({
    message: `LaTeX cannot show this \`<${name}>\`, so a substitute takes its place.`,
    remedy: name === "math" ? "Write the formula as TeX, between `$$`." : "Add an image or a link that says the same.",
    at: originOfElement(element),
    clues: [markup.slice(0, 80), url, `<${name}`],
  });
  const about = name === "math" ? textIn(element) : (attribs.title ?? (url.startsWith("data:") ? "" : url));
  return substitute(name === "math" ? "Formula" : name === "script" ? "Script" : "Embedded content", about, context);
}

const substitute = (kind: string, about: string, { text }: LatexContext): string =>
  `\\tsbsubstitute{${kind} left out${about.trim() && `: ${text.prose(about.trim().replace(/\s+/g, " "))}`}}`;
