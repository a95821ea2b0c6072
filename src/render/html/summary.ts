// Jekyll's excerpt is the start of a post. When that is code or a picture, front matter gets the first paragraph instead.
import type { Token } from "markdown-it";
import { placeholders } from "../../post/prose/liquid.ts";
import { isBlockTag, isOnlyTags } from "../../post/prose/liquid-blocks.ts";
import { copyToken, plainText } from "../../post/prose/tokens.ts";
import type { Post } from "../../post/types.ts";
import { escapeText, jsonEscape } from "../../text/escape.ts";
import { isMapping, parseYaml } from "../../yaml/jekyll-yaml.ts";

/** What reads badly, or not at all, once a theme has stripped its tags. */
const NOT_TEXT = /^(?:slot|mdx|math_block|table_open|heading_open|image|footnote_ref)$/;

/** `separator` is the blog's `excerpt_separator`. */
export function frontMatterWithSummary(post: Post, separator: unknown): string {
  const { frontMatter, data, document } = post;
  const hasOwnCut =
    typeof separator === "string" &&
    separator.trim() &&
    document.some(({ content }) => content.includes(separator.trim()));
  const summary = "excerpt" in data || "excerpt_separator" in data || hasOwnCut ? undefined : summaryOf(post);
  if (!summary) return frontMatter;
  // YAML refuses control characters, and takes some others for line breaks.
  const extended = `${frontMatter}excerpt: ${JSON.stringify(summary).replace(/[\p{Cc}\u2028\u2029\ufffe\uffff]/gu, jsonEscape)}\n`;
  // A line cannot be added to front matter that is indented, or between braces.
  const { value } = parseYaml(extended);
  return isMapping(value) && value.excerpt === summary ? extended : frontMatter;
}

/** Returns undefined when Jekyll's own excerpt will do, or when no other can be known before Liquid runs. */
function summaryOf({ document, liquid: { nonce, pieces } }: Post): string | undefined {
  const wordsOf = (inline: Token): string =>
    plainText(copyToken(inline, { children: inline.children?.filter(({ type }) => type !== "image") })).trim();
  const index = document.findIndex(
    (token, at) =>
      token.level === 1 &&
      document[at - 1]?.type === "paragraph_open" &&
      !isOnlyTags(token, nonce, pieces) &&
      wordsOf(token),
  );
  const paragraph = document[index];
  if (!paragraph) return undefined;
  const opening = document.slice(0, index + 1).flatMap((token) => [token, ...(token.children ?? [])]);
  const piecesIn = (text: string): string[] =>
    [...text.matchAll(placeholders(nonce))].map(([, at]) => pieces[Number(at)]?.text ?? "");
  const liquid = opening.flatMap(({ content }) => piecesIn(content));
  const isGarbled =
    opening.some(
      (token) =>
        NOT_TEXT.test(token.type) ||
        token.info === "toc" ||
        (token.type === "html_block" && /<(?:img|figure|video|iframe|svg|pre|table)\b/i.test(token.content)),
    ) || liquid.some((text) => /^\{%-?\s*(?:highlight|include)/.test(text));
  const words = wordsOf(paragraph);
  const dependsOnLiquid =
    liquid.some((text) => isBlockTag({ text, anchors: [] })) || piecesIn(words).some((text) => text.startsWith("{"));
  if (!isGarbled || dependsOnLiquid) return undefined;
  return `<p>${escapeText(words).replace(placeholders(nonce), (_, at) => pieces[at]?.text ?? "")}</p>`;
}
