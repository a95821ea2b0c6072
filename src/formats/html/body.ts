// An article as HTML, for a Jekyll post, a page of its own or slides.

import type { Token } from "markdown-it";
import type { MappedText } from "../../base/text/mapped-text.ts";
import { placeholders } from "../../document/prose/liquid.ts";
import { isOnlyTags } from "../../document/prose/liquid-blocks.ts";
import { demoHtml, withEditKey } from "../../engine/draw/html/interactive.ts";
import { listingHtml } from "../../engine/draw/html/listing.ts";
import { NameAttributes } from "../../engine/draw/html/name-attributes.ts";
import { IMAGE_SOURCE, imageFile, resultHtml } from "../../engine/draw/html/results.ts";
import { TooltipStore } from "../../engine/draw/html/tooltip-store.ts";
import type { Article, Attachment, Figure } from "../types.ts";
import { diagramHtml } from "./diagram.ts";
import { proseRenderer, withAttributesOf } from "./prose.ts";

/** The parts of rendering that differ between a Jekyll post and an export. */
export interface HtmlTarget {
  /** Escapes generated HTML, so that Liquid leaves it unchanged. */
  protect(html: string): string;
  /** Returns what to write for one Liquid tag or output in prose. */
  liquid(snippet: MappedText): string;
  raw(text: string, source?: MappedText): string;
  /** Publishes or embeds a file, and returns its URL for an attribute. The URL must not go through `protect`. */
  fileUrl(file: Attachment): string;
  /** Only a site has the editor's files. */
  readonly hasEditor?: boolean;
}

export class HtmlBody {
  /** Write its script before the first listing, because a listing looks backward for its tooltips. */
  readonly tooltips = new TooltipStore();
  readonly #names = new NameAttributes(this.tooltips);
  readonly #article: Article;
  readonly #target: HtmlTarget;
  readonly #prose: (tokens: readonly Token[]) => string;

  constructor(article: Article, target: HtmlTarget) {
    this.#article = article;
    this.#target = target;
    this.#prose = proseRenderer(article);
  }

  /** Renders a run of the document's tokens. */
  render(tokens: readonly Token[]): string {
    let html = "";
    let run: Token[] = [];
    const flush = (): void => {
      html += this.#withLiquid(this.#target.protect(this.#prose(run)));
      run = [];
    };
    tokens.forEach((token, index) => {
      const figures = this.#article.figures.get(token);
      if (figures) {
        flush();
        const editing = this.#target.hasEditor ? this.#article.live?.editing : undefined;
        const drawn = figures
          .map((figure) => `${withEditKey(this.#figure(figure), figure, editing, this.#target)}\n`)
          .join("");
        // A wrapper takes what an attribute list gave a fence, as in Jekyll.
        html += token.attrs
          ? `${this.#withLiquid(this.#target.protect(withAttributesOf(token, "<div>")))}${drawn}</div>\n`
          : drawn;
      } else if (token.type === "paragraph_open" && this.isOnlyTags(tokens[index + 1])) return;
      else if (token.type !== "paragraph_close" || !this.isOnlyTags(tokens[index - 1])) run.push(token);
    });
    flush();
    return html;
  }

  isOnlyTags(inline: Token | undefined): boolean {
    const { nonce, snippets } = this.#article.post.liquid;
    return isOnlyTags(inline, nonce, snippets);
  }

  #withLiquid(html: string): string {
    const { nonce, snippets } = this.#article.post.liquid;
    if (snippets.length === 0) return html;
    // A brace just before Liquid would become part of its opener.
    const guarded = html.replaceAll(`{${nonce}`, `&#123;${nonce}`);
    return guarded.replace(placeholders(nonce), (_, index) => this.#target.liquid(snippets[index] as MappedText));
  }

  #figure(figure: Figure): string {
    const target = this.#target;
    if (figure.kind === "raw") return this.#withLiquid(target.raw(figure.text.replace(/\n[ \t]*$/, ""), figure.source));
    if (figure.kind === "diagram") return target.protect(diagramHtml(figure));
    if (figure.kind === "demo") return demoHtml(figure, target);
    if (figure.kind === "listing") return target.protect(listingHtml(figure, this.#names));
    const html = target.protect(resultHtml(figure));
    return figure.kind === "image" ? html.replace(IMAGE_SOURCE, () => target.fileUrl(imageFile(figure))) : html;
  }
}
