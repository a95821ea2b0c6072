// Prose as HTML: markdown-it's own rules, and those for the tokens that tsblog adds.

import type { Token } from "markdown-it";
import { placeholders } from "../../post/prose/liquid.ts";
import { createMarkdown } from "../../post/prose/markdown.ts";
import { plainText } from "../../post/prose/tokens.ts";
import { digest } from "../../text/digest.ts";
import type { Article } from "../types.ts";

const markdown = createMarkdown();
const { renderer } = markdown;

interface ProseState {
  readonly article: Article;
  readonly ids: Set<string>;
  /** Keeps footnotes apart when several posts are on one page. */
  readonly docId: string;
}

type TokenRule = (token: Token, context: ProseState, neighbour: (step: number) => Token | undefined) => string;

const RULES: Readonly<Record<string, TokenRule>> = {
  math_inline: (token, { article }) => article.math.get(token) ?? "",
  math_block: (token, { article }) => `<div class="tsb-math">${article.math.get(token)}</div>\n`,
  checkbox: ({ info }) =>
    `<input type="checkbox" disabled="disabled"${info && ' checked="checked"'} aria-label="${info ? "Done" : "To do"}" />`,
  blockquote_open: ({ info }) =>
    info
      ? `<blockquote class="tsb-alert" data-kind="${info}">\n<p class="tsb-alert-title">${info.charAt(0).toUpperCase()}${info.slice(1)}</p>\n`
      : "<blockquote>\n",
  heading_open: ({ tag }, context, neighbour) => `<${tag} id="${newId(neighbour(1), context)}">`,
  heading_close: ({ tag }, { ids }) =>
    `<a class="tsb-anchor" href="#${[...ids].at(-1)}" aria-label="Permalink"></a></${tag}>\n`,
};
for (const [type, rule] of Object.entries(RULES)) {
  renderer.rules[type] = (tokens, index, _, env) =>
    rule(tokens[index] as Token, env as unknown as ProseState, (step) => tokens[index + step]);
}

/** As GitHub makes them, so that links written for a Markdown file still work. */
function newId(heading: Token | undefined, { article, ids }: ProseState): string {
  const words = plainText(heading).replace(placeholders(article.post.liquid.nonce), "").trim().toLowerCase();
  const base = words.replace(/[^\p{L}\p{N}\p{M}\s_-]/gu, "").replace(/\s/g, "-") || "section";
  let id = base;
  for (let count = 1; ids.has(id); count++) id = `${base}-${count}`;
  ids.add(id);
  return id;
}

/** Returns a function that renders a sequence of the article's tokens. The sequence must contain no `slot`. */
export function proseRenderer(article: Article): (tokens: readonly Token[]) => string {
  const docId = digest(article.post.frontMatter).slice(0, 6);
  const context: ProseState = { article, ids: new Set(), docId };
  return (tokens) => renderer.render([...tokens], markdown.options, { ...context });
}
