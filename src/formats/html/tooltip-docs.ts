// Renders the Markdown that comes from code as HTML: the docs of a tooltip, and results.

import markdownIt, { type Token } from "markdown-it";
import { escapeAttribute, escapeText } from "../../base/text/escape.ts";
import { createMarkdown } from "../../document/prose/markdown.ts";

/** Tags that only format text. Their content is shown without them. */
const INLINE_TAGS = "a|abbr|b|cite|code|del|em|font|i|ins|kbd|mark|s|samp|small|span|strong|sub|sup|tt|u|var";
const BLOCK_TAGS =
  "blockquote|caption|center|dd|details|div|dl|dt|h[1-6]|li|ol|p|pre|summary|table|tbody|td|th|thead|tr|ul";
const FORMATTING_TAG = new RegExp(`^<(/?)(?:(${INLINE_TAGS})|(${BLOCK_TAGS}))(?=[\\s/>])`);
const isWebLink = (url: unknown): boolean => /^https?:\/\//i.test(String(url));

/** Docs come from anyone's package, so none of their HTML passes. Only web links are kept, and an image on the web becomes one. */
const docsMarkdown = markdownIt({ html: true }).disable("html_block");
docsMarkdown.validateLink = () => true;
docsMarkdown.core.ruler.push("docs", ({ tokens, src }) => {
  for (const token of tokens) {
    if (token.children) token.children = plainInline(token.children, src);
  }
});
Object.assign(docsMarkdown.renderer.rules, {
  softbreak: () => " ",
  hardbreak: () => "<br>",
  image: (tokens: Token[], index: number) => {
    const { content, attrs } = tokens[index] as Token;
    return `<a href="${escapeAttribute(String(attrs?.[0]?.[1]))}">${escapeText(content || "image")}</a>`;
  },
  // A real heading would join the page's outline.
  heading_open: () => "<p><strong>",
  heading_close: () => "</strong></p>\n",
});

function plainInline(tokens: readonly Token[], docs: string): Token[] {
  let keepsLink = false;
  return tokens.flatMap((token) => {
    if (token.type === "link_open") keepsLink = isWebLink(token.attrGet("href"));
    if (token.type.startsWith("link_")) {
      const kept = keepsLink ? token : [];
      keepsLink &&= token.type === "link_open";
      return kept;
    }
    if (token.type === "image") return isWebLink(token.attrGet("src")) && !keepsLink ? token : (token.children ?? []);
    if (token.type !== "html_inline") return token;
    const type = typeOfTag(token.content, docs);
    return type ? Object.assign(token, { type }) : [];
  });
}

/** A tag that is never closed is probably meant as text, as in "a <button>" or "Promise<T>". */
function typeOfTag(tag: string, docs: string): "text" | "hardbreak" | "softbreak" | undefined {
  if (/^<br\s*\/?>$/.test(tag)) return "hardbreak";
  if (/^<!--|^<img\s[^>]*\bsrc=["']/.test(tag)) return undefined;
  const [, closes, inline, block] = FORMATTING_TAG.exec(tag) ?? [];
  if (!docs.includes(`</${inline ?? block}>`)) return "text";
  return inline ? undefined : closes || !/^(?:li|p|tr|dt)$/.test(block ?? "") ? "softbreak" : "hardbreak";
}

export const docsHtml = (docs: string): string => shortened(docsMarkdown.render(docs));

/** Without a paragraph's end tag, an example's language, which the reader ignores, or the escape of a quote in text. */
const shortened = (html: string): string =>
  html
    .replace(/<p>(?:\s|<br>)+/g, "<p>")
    .replaceAll("<p></p>\n", "")
    .replaceAll("</p>\n", "")
    .replace(/<code class="[^"]*">/g, "<code>")
    .replace(/(<[^>]*>)|&quot;/g, (_, tag) => tag ?? '"')
    .trimEnd();

/** For what a run gives as Markdown. */
export const resultMarkdownHtml = (markdown: string): string =>
  createMarkdown().disable(["math_block", "math_inline", "task_lists"]).render(markdown);
