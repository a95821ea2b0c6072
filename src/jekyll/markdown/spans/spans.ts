// markdown-it, set up to read the text inside a block as kramdown does.
import MarkdownIt, { type Token } from "markdown-it";
import { escapeRegExp, escapeText } from "../../../base/text/escape.ts";
import { codeSpanToHtml, formulaToHtml } from "../code.ts";
import type { Document } from "../document.ts";
import { cite } from "../footnotes.ts";
import { attributesToHtml, escapeLooseText } from "../html-syntax.ts";
import { emphasis } from "./emphasis.ts";
import { comment, element, strayEndTag } from "./html.ts";
import { autolink, citation, labelledLink, linkHelpers } from "./links.ts";
import {
  attributeList,
  code,
  escaped,
  escapedEntity,
  extension,
  formula,
  lineBreak,
  struck,
  text,
  withoutEscapes,
} from "./marks.ts";
import type { SpanRule } from "./rule.ts";
import { quote, symbol } from "./typography.ts";

type Parser = InstanceType<typeof MarkdownIt>;

const RENDERERS: Readonly<Record<string, (token: Token, document: Document) => string>> = {
  text: ({ content }, { abbreviations }) => withAbbreviations(escapeText(content), abbreviations),
  text_special: ({ content, markup }) => (/[<>&]/.test(content) ? markup : content),
  formula: ({ content }) => formulaToHtml(content, "()"),
  citation: ({ content }, document) => cite(content, document),
  code_inline: ({ content, attrs }, { options }) =>
    codeSpanToHtml(content, new Map(attrs?.map(([name, value]) => [name, String(value)])), options),
  image(token) {
    token.attrSet("alt", withoutEscapes(token.content));
    return `<img${attributesToHtml(token.attrs ?? [])} />`;
  },
  autolink({ content, attrs }) {
    const href = content.includes(":") ? content : `mailto:${content}`;
    return `<a${attributesToHtml([["href", href], ...(attrs ?? [])])}>${escapeLooseText(content.replace(/^mailto:/, ""))}</a>`;
  },
};

/** `kept` names the rules of markdown-it's own that run after `rules`. */
function parserWith(rules: readonly SpanRule[], kept: string[]): Parser {
  const parser = new MarkdownIt("zero", { xhtmlOut: true }).enable(kept);
  parser.inline.ruler.at("text", text);
  parser.inline.ruler2.enableOnly([]);
  for (const [index, rule] of rules.entries()) parser.inline.ruler.before("link", `kramdown_${index}`, rule);
  parser.helpers = linkHelpers;
  parser.validateLink = () => true;
  parser.normalizeLink = (url) => url;
  parser.renderer.renderAttrs = ({ attrs }) => attributesToHtml(attrs ?? []);
  for (const [type, render] of Object.entries(RENDERERS)) {
    parser.renderer.rules[type] = (tokens, index, _, env) => render(tokens[index] as Token, env as Document);
  }
  return parser;
}

const HTML = [comment, strayEndTag, element];
const prose = parserWith(
  [
    emphasis,
    code,
    autolink,
    ...HTML,
    citation,
    labelledLink,
    quote,
    formula,
    extension,
    attributeList,
    symbol,
    lineBreak,
    escaped,
    escapedEntity,
    struck,
  ],
  ["link", "image", "entity"],
);
const typography = parserWith([...HTML, quote, symbol], ["entity"]);

function tokensOf(parser: Parser, source: string, document: Document): Token[] {
  const tokens: Token[] = [];
  parser.inline.parse(source, parser, document, tokens);
  return tokens;
}

export function renderSpans(source: string, document: Document): { html: string; plain: () => string } {
  const tokens = tokensOf(prose, source, document);
  return { html: prose.renderer.renderInline(tokens, prose.options, document), plain: () => plainText(tokens) };
}

export const typographyToHtml = (source: string, document: Document): string =>
  typography.renderer.renderInline(tokensOf(typography, source, document), typography.options, document);

export const plainText = (tokens: readonly Token[]): string =>
  tokens
    .filter(({ type }) => type !== "image" && type !== "citation")
    .map(({ type, content }) => (type === "html_inline" ? content.replace(/<[^>]*>/g, "") : content))
    .join("");

function withAbbreviations(html: string, abbreviations: Document["abbreviations"]): string {
  if (abbreviations.size === 0) return html;
  const shorts = [...abbreviations.keys()].sort((a, b) => b.length - a.length).map(escapeRegExp);
  return html.replace(new RegExp(`(?<![\\w&])(?:${shorts.join("|")})(?!\\w)`, "g"), (short) => {
    const title = abbreviations.get(short);
    return `<abbr${attributesToHtml(title ? [["title", title]] : [])}>${short}</abbr>`;
  });
}
