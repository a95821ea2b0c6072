// Renders the docs of a tooltip as HTML.
import markdownIt from "markdown-it";
import { getOrCreate } from "../../cache/get-or-create.ts";

/** Docs come from anyone's package: no HTML, no images, no headings in the page's outline, and only web links. */
const docsMarkdown = markdownIt().disable(["image", "heading", "lheading"]);
docsMarkdown.renderer.rules.softbreak = () => " ";
docsMarkdown.validateLink = (url) => /^https?:\/\//i.test(url);

/** The docs of the standard library recur in every post. */
const renderedDocs = new Map<string, string>();
const MOST_REMEMBERED = 2000;

export function docsHtml(docs: string): string {
  if (renderedDocs.size > MOST_REMEMBERED) renderedDocs.clear();
  return getOrCreate(renderedDocs, docs, () => shortened(docsMarkdown.render(docs)));
}

/** Without a paragraph's end tag, an example's language, which the reader ignores, or the escape of a quote in text. */
const shortened = (html: string): string =>
  html
    .replaceAll("</p>\n", "")
    .replace(/<code class="[^"]*">/g, "<code>")
    .replace(/(<[^>]*>)|&quot;/g, (_, tag) => tag ?? '"')
    .trimEnd();
