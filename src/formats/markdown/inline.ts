// Converts text and HTML's inline elements to GitHub's Markdown.
import { type Element, elementsIn, hasClass, isElement, type Node, spanOf, textIn } from "../page/html-tree.ts";
import { originOfElement, withoutOrigins } from "../page/origins.ts";
import { codeSpan } from "./code.ts";
import type { MarkdownContext } from "./context.ts";
import { inlineMathMarkdown } from "./math.ts";

const MARKERS: ReadonlyMap<string, string> = new Map(
  Object.entries({ em: "*", i: "*", strong: "**", b: "**", s: "~~", del: "~~", strike: "~~" }),
);
/** Markdown has no syntax for these, and GitHub lets them through. */
const KEPT = /^(?:sub|sup|kbd|ins|mark|q|var|ruby|rt|rp)$/;
const PLAYERS = /^(?:iframe|video|audio|embed|object)$/;
const LEFT_OUT = /^(?:script|style|canvas|select|textarea|math|tsb-demo)$/;
/** `_` within a word is only text, and so is `&` unless it starts an entity. */
const SPECIAL = /[\\`*[\]<~$]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])|&(?=#?\w+;)/gu;

export const markdownText = (text: string): string =>
  text.replace(/[ \t\r\n\f]+/g, " ").replace(SPECIAL, (sign) => `\\${sign}`);
const destination = (url: string): string =>
  url.replace(/[\s()<>\\]/g, (sign) => ({ "(": "%28", ")": "%29" })[sign] ?? encodeURIComponent(sign));

export function inlineMarkdown(nodes: readonly Node[], context: MarkdownContext): string {
  const text = (node: Node): string => (node.type === "comment" ? "" : markdownText(textIn(node)));
  const parts = nodes.map((node) => (isElement(node) ? element(node, context) : text(node)));
  // An exclamation mark before a link would make it an image.
  return parts.map((part, index) => (parts[index + 1]?.startsWith("[") ? part.replace(/!$/, "\\!") : part)).join("");
}

function element(node: Element, context: MarkdownContext): string {
  const { name, attribs, children } = node;
  const item = context.lookUp(node);
  if (item?.kind === "formula") return inlineMathMarkdown(item, node, markdownText);
  if (item) return item.lines.map(({ pieces }) => codeSpan(pieces.map(({ text }) => text).join(""))).join("<br>");
  if (hasClass(node, "tsb-anchor") || hasClass(node, "footnote-backref")) return "";
  if (hasClass(node, "footnote-ref")) {
    const number = Number(/\d+/.exec(textIn(node))?.[0]);
    return context.host.jupyter?.footnoteReference(number) ?? `[^${number}]`;
  }
  if (name === "br") return "<br>";
  if (name === "input")
    return attribs.type === "checkbox" ? ("checked" in attribs ? "[x]" : "[ ]") : leftOut(node, context);
  if (/^(?:code|samp|tt|pre)$/.test(name)) return codeSpan(textIn(node).replaceAll("\n", " "));
  if (name === "img" || name === "svg") return image(node, context);
  if (PLAYERS.test(name)) return player(node, context);
  if (LEFT_OUT.test(name)) return leftOut(node, context);
  const inner = inlineMarkdown(children, context);
  if (name === "a") return link(node, inner, context);
  if (KEPT.test(name)) return `<${name}>${inner}</${name}>`;
  return MARKERS.has(name) ? emphasis(node, inner) : /^(?:p|div|li)$/.test(name) ? ` ${inner} ` : inner;
}

/** Asterisks fail between a letter and punctuation, or beside a space. A tag works anywhere. */
function emphasis({ name, prev, next }: Element, inner: string): string {
  const fits = (inside: string | undefined, outside: Node | null, at: number): boolean =>
    /[\p{L}\p{N}]/u.test(inside ?? "") ||
    (/\S/.test(inside ?? "") && !/[\p{L}\p{N}]/u.test(outside ? (textIn(outside).at(at) ?? "") : ""));
  const touchesAnother = [prev, next].some((other) => other && isElement(other) && MARKERS.has(other.name));
  const marker = MARKERS.get(name);
  if (!inner.trim()) return inner;
  return fits(inner[0], prev, -1) && fits(inner.at(-1), next, 0) && !touchesAnother
    ? `${marker}${inner}${marker}`
    : `<${name}>${inner}</${name}>`;
}

function link(node: Element, label: string, { host }: MarkdownContext): string {
  const { href, title } = node.attribs;
  const url = href && host.link(href, originOfElement(node));
  return url ? `[${label}](${destination(url)}${title ? ` ${JSON.stringify(title)}` : ""})` : label;
}

function image(node: Element, { host, html }: MarkdownContext): string {
  const { start, end } = spanOf(node);
  const { src = "", alt = node.attribs["aria-label"] ?? "" } = node.attribs;
  const url =
    node.name === "svg" ? host.drawing(withoutOrigins(html.slice(start, end))) : host.image(src, originOfElement(node));
  return url ? `![${markdownText(alt)}](${destination(url)})` : `*Image left out: ${markdownText(alt || src).trim()}*`;
}

/** GitHub shows no frame or player, so it becomes a link to what it would play. */
function player(node: Element, context: MarkdownContext): string {
  const source = [node, ...elementsIn(node.children)].map(({ attribs }) => attribs.src ?? attribs.data).find(Boolean);
  const url = source && context.host.link(source, originOfElement(node));
  return url ? `[${markdownText(node.attribs.title ?? url)}](${destination(url)})` : leftOut(node, context);
}

function leftOut(node: Element, { host }: MarkdownContext): string {
  const what = node.name === "tsb-demo" ? "a live demo" : `this \`<${node.name}>\``;
  const message = `Markdown cannot show ${what}, so it is left out.`;
  host.warn({
    message,
    remedy: "Add an image or a link that says the same.",
    at: originOfElement(node),
    clues: [`<${node.name}`],
  });
  return node.name === "style" ? "" : `*${node.name === "tsb-demo" ? "Live demo" : "Embedded content"} left out.*`;
}
