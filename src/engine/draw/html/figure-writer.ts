// Writes one page's figures as HTML, and collects their tooltips.

import { escapeText } from "../../../base/text/escape.ts";
import type { Attachment, Figure, FrameEdge, InlineFigure, InteractiveParts } from "../../model/figures.ts";
import { demoHtml, withEditKey } from "./interactive.ts";
import { inlineHtml, listingHtml } from "./listing.ts";
import { NameAttributes } from "./name-attributes.ts";
import { IMAGE_SOURCE, imageFile, resultHtml } from "./results.ts";
import type { DocsRenderer } from "./tooltip-store.ts";
import { TooltipStore } from "./tooltip-store.ts";

/** What the caller decides. */
export interface HtmlSettings {
  readonly renderDocs: DocsRenderer;
  /** For a result that is Markdown. */
  renderMarkdown(markdown: string): string;
  /** Publishes or embeds a file, and returns its URL, escaped for an attribute. */
  fileUrl(file: Attachment): string;
  /** Escapes HTML for a template language that will read it. It never gets a file's URL. */
  protect(html: string): string;
  /** Set when the page can load the editor. */
  readonly editing?: InteractiveParts["editing"];
}

export class FigureWriter {
  /** Write it before the first listing, because a listing looks backward for its tooltips. */
  readonly tooltips: TooltipStore;
  readonly #names: NameAttributes;
  readonly #settings: HtmlSettings;

  constructor(settings: HtmlSettings) {
    this.#settings = settings;
    this.tooltips = new TooltipStore(settings.renderDocs);
    this.#names = new NameAttributes(this.tooltips);
  }

  /** Call it in the order of the page. */
  html(figure: Figure): string {
    return withEditKey(this.#plain(figure), figure, this.#settings.editing, this.#settings);
  }

  /** It is not protected, since it becomes part of the prose. */
  inline(figure: InlineFigure): string {
    return inlineHtml(figure, this.#names);
  }

  #plain(figure: Figure): string {
    const { protect, fileUrl, renderMarkdown } = this.#settings;
    if (figure.kind === "raw") return figure.text;
    if (figure.kind === "closing") return "</div>";
    if (figure.kind === "opening") return protect(openingHtml(figure));
    if (figure.kind === "demo") return demoHtml(figure, this.#settings);
    if (figure.kind === "listing") return protect(listingHtml(figure, this.#names));
    const html = protect(resultHtml(figure, renderMarkdown));
    return figure.kind === "image" ? html.replace(IMAGE_SOURCE, () => fileUrl(imageFile(figure))) : html;
  }
}

/** With no script and no styles, each tab is a label with its content under it. */
function openingHtml(figure: Extract<FrameEdge, { kind: "opening" }>): string {
  if (figure.frame === "comparison") return '<div class="tsb-compare">';
  const group = figure.group === undefined ? "" : ` data-group="${figure.group}"`;
  return `<div class="tsb-tab"${group}><p class="tsb-label"><strong>${escapeText(figure.label)}</strong></p>`;
}

const EXPLAINING =
  /<\w+ class="(?:tsb-(?:tab|compare|fold|inline|playground|figure tsb-tests)|[\w -]*tsb-(?:wrap|changed))"/;

/** The reader's files that only the pages with these forms load. */
export const explainingFilesFor = (html: string): ("explain.css" | "explain.js")[] =>
  EXPLAINING.test(html) ? ["explain.css", "explain.js"] : [];
