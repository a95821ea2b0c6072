// Prose as HTML: markdown-it's own rules, and those for the tokens that tsblog adds.

import type { Token } from "markdown-it";
import { digest } from "../../base/text/digest.ts";
import { escapeAttribute, escapeText } from "../../base/text/escape.ts";
import { tagsIn, withAttributes } from "../../document/prose/html/tags.ts";
import { createMarkdown } from "../../document/prose/markdown.ts";
import { inlineIndexOf } from "../../document/prose/tokens.ts";
import type { InlineFigure } from "../../engine/model/figures.ts";
import type { Article } from "../types.ts";

const markdown = createMarkdown();
const { renderer } = markdown;

interface ProseState {
  readonly article: Article;
  readonly writeInline: (figure: InlineFigure) => string;
  /** Keeps footnotes apart when several posts are on one page. */
  readonly docId: string;
}

type TokenRule = (token: Token, state: ProseState, neighbour: (step: number) => Token | undefined) => string;

/** Adds what an attribute list gave the token to the first tag of its HTML. */
export function withAttributesOf({ attrs }: Token, html: string): string {
  const [tag] = attrs ? tagsIn(html) : [];
  if (!attrs || !tag) return html;
  const ownClass = tag.attributes.find(({ name }) => name === "class")?.value;
  const escaped = (name: string, value: unknown): string =>
    `${name === "class" && ownClass ? `${ownClass} ` : ""}${escapeAttribute(String(value))}`;
  return withAttributes(html, tag, new Map(attrs.map(([name, value]) => [name, escaped(name, value)])));
}

function quoteOpening({ info }: Token): string {
  if (!info) return "<blockquote>\n";
  const title = info.charAt(0).toUpperCase() + info.slice(1);
  return `<blockquote class="tsb-alert" data-kind="${info}">\n<p class="tsb-alert-title">${title}</p>\n`;
}

function formulaHtml(token: Token, { article }: ProseState): string {
  const { html = "", isDisplay = false } = article.math.get(token) ?? {};
  if (!html || !isDisplay) return html;
  return token.block ? `<div class="tsb-math">${html}</div>\n` : `<span class="tsb-math">${html}</span>`;
}

const RULES: Readonly<Record<string, TokenRule>> = {
  math_inline: formulaHtml,
  math_block: formulaHtml,
  checkbox: ({ info }) =>
    `<input type="checkbox" disabled="disabled"${info && ' checked="checked"'} aria-label="${info ? "Done" : "To do"}" />`,
  blockquote_open: quoteOpening,
  html_block: ({ content }) => content,
  mdx: ({ info, content }) => (info === "bare" ? "" : `<pre class="tsb-mdx">${escapeText(content.trimEnd())}</pre>\n`),
  heading_close: ({ tag }, _, neighbour) =>
    `<a class="tsb-anchor" href="#${escapeAttribute(String(neighbour(-2)?.attrGet("id")))}" aria-label="Permalink"></a></${tag}>\n`,
};
for (const [type, rule] of Object.entries(RULES)) {
  renderer.rules[type] = (tokens, index, _, env) => {
    const token = tokens[index] as Token;
    return withAttributesOf(
      token,
      rule(token, env as unknown as ProseState, (step) => tokens[index + step]),
    );
  };
}

const plainCode = renderer.rules.code_inline as NonNullable<typeof renderer.rules.code_inline>;
renderer.rules.code_inline = (tokens, index, options, env, self) => {
  const { article, writeInline } = env as unknown as ProseState;
  const figure = article.inlines[inlineIndexOf(tokens[index] as Token)];
  return figure ? writeInline(figure) : plainCode(tokens, index, options, env, self);
};

/** Returns a function that renders a sequence of the article's tokens. The sequence must contain no `slot`. */
export function proseRenderer(
  article: Article,
  writeInline: ProseState["writeInline"],
): (tokens: readonly Token[]) => string {
  const state: ProseState = { article, writeInline, docId: digest(article.post.frontMatter).slice(0, 6) };
  return (tokens) => renderer.render([...tokens], markdown.options, { ...state });
}

export const decodeEntities = (html: string): string => html.replace(/&#?\w+;/g, markdown.utils.unescapeAll);
