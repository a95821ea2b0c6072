// A post's tooltips, each stored once, as JSON that is no part of the page's text.
import markdownIt from "markdown-it";
import type { Tooltip } from "../../compiler/types.ts";
import { remembered } from "../../remembered.ts";

/** Docs come from anyone's package: no HTML, no images, no headings in the page's outline, and only web links. */
const docsMarkdown = markdownIt().disable(["image", "heading", "lheading"]);
docsMarkdown.validateLink = (url) => /^https?:\/\//i.test(url);

/** The docs of the standard library recur in every post. */
const renderedDocs = new Map<string, string>();
const MOST_REMEMBERED = 2000;

function docsHtml(docs: string): string {
  if (renderedDocs.size > MOST_REMEMBERED) renderedDocs.clear();
  return remembered(renderedDocs, docs, () =>
    docsMarkdown.render(docs).trimEnd().replaceAll("</p>\n", "</p>").replaceAll("&quot;", '"'),
  );
}

export class TooltipStore {
  readonly #numbers = new Map<string, number>();
  readonly #byObject = new Map<Tooltip, number>();
  readonly #docs = new Map<string, number>();
  readonly #entries: (string | [string, number] | [string, number, string])[] = [];

  get size(): number {
    return this.#entries.length;
  }

  numberOf(tooltip: Tooltip): number {
    const { signature, docs, expanded } = tooltip;
    const add = (): number => {
      const doc = docs ? remembered(this.#docs, docs, () => this.#docs.size) : -1;
      return this.#entries.push(expanded ? [signature, doc, expanded] : docs ? [signature, doc] : signature) - 1;
    };
    return remembered(this.#byObject, tooltip, () =>
      remembered(this.#numbers, `${signature}\0${docs}\0${expanded}`, add),
    );
  }

  /** The layout is `[format, tooltips, docs]`. Published posts hold it, so the reader's script must always know it. */
  script(): string {
    const json = JSON.stringify([1, this.#entries, [...this.#docs.keys()].map(docsHtml)]);
    const unicode = (char: string): string => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`;
    // Nothing here may end the script, open a comment or Liquid, or break a feed.
    const safe = json.replace(/<|\{(?=[{%])|(?<=\]\])>|[\u007f-\u009f\u2028\u2029\ufffe\uffff]/gi, unicode);
    return `<script type="application/json" class="tsb-tips">${safe}</script>`;
  }
}
