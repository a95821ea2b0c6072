// A post's tooltips, each stored once, as JSON that is no part of the page's text.

import markdownIt from "markdown-it";
import type { Tooltip } from "../../compiler/types.ts";
import { remembered } from "../../remembered.ts";
import { jsonEscape } from "./escape.ts";

/** Docs come from anyone's package: no HTML, no images, no headings in the page's outline, and only web links. */
const docsMarkdown = markdownIt().disable(["image", "heading", "lheading"]);
docsMarkdown.renderer.rules.softbreak = () => " ";
docsMarkdown.validateLink = (url) => /^https?:\/\//i.test(url);

/** The docs of the standard library recur in every post. */
const renderedDocs = new Map<string, string>();
const MOST_REMEMBERED = 2000;

function docsHtml(docs: string): string {
  if (renderedDocs.size > MOST_REMEMBERED) renderedDocs.clear();
  return remembered(renderedDocs, docs, () => shortened(docsMarkdown.render(docs)));
}

/** Without a paragraph's end tag, an example's language, which the reader ignores, or the escape of a quote in text. */
const shortened = (html: string): string =>
  html
    .replaceAll("</p>\n", "")
    .replace(/<code class="[^"]*">/g, "<code>")
    .replace(/(<[^>]*>)|&quot;/g, (_, tag) => tag ?? '"')
    .trimEnd();

export class TooltipStore {
  readonly #numbers = new Map<string, number>();
  readonly #byObject = new Map<Tooltip, number>();
  /** The first tooltip that has these docs, to which later ones point. */
  readonly #docs = new Map<string, number>();
  readonly #entries: (string | [signature: string, docs: string | number, expanded?: string])[] = [];

  get size(): number {
    return this.#entries.length;
  }

  numberOf(tooltip: Tooltip): number {
    const { signature, docs, expanded } = tooltip;
    const add = (): number => {
      const doc = docs && (this.#docs.get(docs) ?? docsHtml(docs));
      if (typeof doc === "string") this.#docs.set(docs, this.size);
      return this.#entries.push(expanded ? [signature, doc, expanded] : docs ? [signature, doc] : signature) - 1;
    };
    return remembered(this.#byObject, tooltip, () =>
      remembered(this.#numbers, `${signature}\0${docs}\0${expanded}`, add),
    );
  }

  /** The layout is `[format, tooltips]`. Published posts hold it, so the reader's script must always know it. */
  script(isInExcerpt = false): string {
    const json = JSON.stringify([1, this.#entries]);
    // Nothing here may end the script, open a comment or Liquid, or break a feed.
    const safe = json.replace(
      /<(?=[!?]|\/?(?:script|style|pre|samp))|\{(?=[{%])|>(?<=\]\]>)|[\u007f-\u009f\u2028\u2029\ufffe\uffff]/gi,
      jsonEscape,
    );
    // Themes cut and filter an excerpt as plain text, so there nothing may look like a tag.
    return `<script type="application/json" class="tsb-tips">${isInExcerpt ? safe.replaceAll("<", jsonEscape) : safe}</script>`;
  }
}
