// An article as HTML, for a Jekyll post, a page of its own or slides.

import type { Token } from "markdown-it";
import type { MappedText } from "../../base/text/mapped-text.ts";
import { placeholders } from "../../document/prose/liquid.ts";
import { isOnlyTags } from "../../document/prose/liquid-blocks.ts";
import { FigureWriter } from "../../engine/draw/html/figure-writer.ts";
import type { TooltipStore } from "../../engine/draw/html/tooltip-store.ts";
import type { Attachment } from "../../engine/model/figures.ts";
import type { Article, ArticleFigure } from "../types.ts";
import { diagramHtml } from "./diagram.ts";
import { proseRenderer, withAttributesOf } from "./prose.ts";
import { docsHtml, resultMarkdownHtml } from "./tooltip-docs.ts";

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
  readonly tooltips: TooltipStore;
  readonly #figures: FigureWriter;
  readonly #article: Article;
  readonly #target: HtmlTarget;
  readonly #prose: (tokens: readonly Token[]) => string;

  constructor(article: Article, target: HtmlTarget) {
    this.#article = article;
    this.#target = target;
    this.#prose = proseRenderer(article, (figure) => this.#figures.inline(figure));
    const editing = target.hasEditor ? article.interactive?.editing : undefined;
    this.#figures = new FigureWriter({ ...target, editing, renderDocs: docsHtml, renderMarkdown: resultMarkdownHtml });
    this.tooltips = this.#figures.tooltips;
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
        const drawn = figures.map((figure) => `${this.#figure(figure)}\n`).join("");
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

  #figure(figure: ArticleFigure): string {
    const target = this.#target;
    if (figure.kind === "raw") return this.#withLiquid(target.raw(figure.text.replace(/\n[ \t]*$/, ""), figure.source));
    return figure.kind === "diagram" ? target.protect(diagramHtml(figure)) : this.#figures.html(figure);
  }
}
