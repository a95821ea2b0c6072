// Jekyll's excerpt is the start of a post. When that is code or a picture, the first paragraph stands in for it.

import type { Token } from "markdown-it";
import { escapeText } from "../../base/text/escape.ts";
import { placeholders } from "../../document/prose/liquid.ts";
import { isBlockTag, isOnlyTags } from "../../document/prose/liquid-blocks.ts";
import { copyToken, inlineIndexOf, plainText } from "../../document/prose/tokens.ts";
import type { Article } from "../types.ts";
import { jekyllSafe } from "./jekyll-safe.ts";
import { decodeEntities } from "./prose.ts";

/** What reads badly, or not at all, once a theme has stripped its tags. */
const NOT_TEXT = /^(?:slot|mdx|math_block|table_open|heading_open|image|footnote_ref)$/;

/**
 * Jekyll renders the excerpt by itself, under an id that ends in `#excerpt`. With a separator other than the default
 * blank line, the author decides where the excerpt ends.
 */
const IN_EXCERPT = 'page.id contains "#excerpt" and page.excerpt_separator == nil and site.excerpt_separator.size == 2';

/** Liquid that prints the summary only in the excerpt, with a line feed that makes the excerpt end after it. */
export function summaryLiquid(article: Article): string {
  const summary = "excerpt" in article.post.data ? undefined : summaryOf(article);
  return summary ? `{% if ${IN_EXCERPT} %}<p>${summary}</p>{% endif %}\n` : "";
}

/** Returns undefined when Jekyll's own excerpt will do, or when no other can be known before Liquid runs. */
function summaryOf({ post, math, inlines }: Article): string | undefined {
  const { document } = post;
  const { nonce, snippets } = post.liquid;
  const readable = (token: Token): Token[] => {
    const inline = inlines[inlineIndexOf(token)];
    if (inline?.kind === "value") return [copyToken(token, { content: inline.text })];
    const formula = math.get(token);
    if (formula) return [copyToken(token, { content: decodeEntities(formula.html.replace(/<[^>]*>/g, "")) })];
    return token.type === "image" ? [] : [token];
  };
  const wordsOf = (inline: Token): string =>
    plainText(copyToken(inline, { children: inline.children?.flatMap(readable) })).trim();
  const index = document.findIndex(
    (token, at) =>
      token.level === 1 &&
      document[at - 1]?.type === "paragraph_open" &&
      !isOnlyTags(token, nonce, snippets) &&
      wordsOf(token),
  );
  const paragraph = document[index];
  if (!paragraph) return undefined;
  const opening = document.slice(0, index + 1).flatMap((token) => [token, ...(token.children ?? [])]);
  const snippetsIn = (text: string): string[] =>
    [...text.matchAll(placeholders(nonce))].map(([, at]) => snippets[Number(at)]?.text ?? "");
  const liquid = opening.flatMap(({ content }) => snippetsIn(content));
  const isGarbled =
    opening.some(
      (token) =>
        NOT_TEXT.test(token.type) ||
        token.info === "toc" ||
        (token.type === "html_block" && /<(?:img|figure|video|iframe|svg|pre|table)\b/i.test(token.content)),
    ) || liquid.some((text) => /^\{%-?\s*(?:highlight|include)/.test(text));
  // A condition may hide the paragraph from readers.
  if (!isGarbled || liquid.some((text) => isBlockTag({ text, anchors: [] }))) return undefined;
  const words = jekyllSafe(escapeText(wordsOf(paragraph))).replaceAll(`{${nonce}`, `&#123;${nonce}`);
  // Outputs are evaluated in the excerpt too. A tag such as an include could bring markup back.
  return words.replace(placeholders(nonce), (_, at) =>
    snippets[at]?.text.startsWith("{%") ? "" : (snippets[at]?.text ?? ""),
  );
}
