// Writes one page's figures as HTML, and collects their tooltips.
import type { Attachment, Figure, InteractiveParts } from "../../model/figures.ts";
import { demoHtml, withEditKey } from "./interactive.ts";
import { listingHtml } from "./listing.ts";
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

  #plain(figure: Figure): string {
    const { protect, fileUrl, renderMarkdown } = this.#settings;
    if (figure.kind === "raw") return figure.text;
    if (figure.kind === "demo") return demoHtml(figure, this.#settings);
    if (figure.kind === "listing") return protect(listingHtml(figure, this.#names));
    const html = protect(resultHtml(figure, renderMarkdown));
    return figure.kind === "image" ? html.replace(IMAGE_SOURCE, () => fileUrl(imageFile(figure))) : html;
  }
}
