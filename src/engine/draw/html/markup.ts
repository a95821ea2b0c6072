// A document's figures as HTML for any page, with the files that they refer to.

import { escapeAttribute, escapeText } from "../../../base/text/escape.ts";
import type { Facts } from "../../model/facts.ts";
import type { Drawing } from "../draw-figures.ts";
import { explainingFilesFor, FigureWriter } from "./figure-writer.ts";
import type { InteractiveScript } from "./interactive.ts";
import { interactiveScriptsOf } from "./interactive.ts";
import type { DocsRenderer } from "./tooltip-store.ts";

export interface MarkupSettings {
  /** Turns the Markdown of a doc comment into HTML. It may come from anyone's package, so it must let no HTML pass. */
  readonly renderDocs: DocsRenderer;
  /** Turns a result that is Markdown into HTML. By default it is `renderDocs`. */
  readonly renderMarkdown: (markdown: string) => string;
  /** The URL under which the caller will publish an asset. By default it is the asset's name. */
  readonly assetUrl: (name: string) => string;
}

export interface Markup {
  /** For each slot of the document. */
  readonly html: readonly string[];
  /** For each of its inlines, in place of the whole code span. */
  readonly inlineHtml: readonly string[];
  /** The JSON of all tooltips, which the page must hold before its first block. Empty when there are none. */
  readonly tooltips: string;
  /** To publish, by name. Those in `types/` belong beside the reader's scripts. */
  readonly assets: ReadonlyMap<string, Uint8Array>;
  /** The reader's files that the page needs besides `tsblog.js` and `tsblog.css`. */
  readonly scripts: readonly (InteractiveScript | "explain.css" | "explain.js")[];
}

const asPlainText: DocsRenderer = (docs) => `<p>${escapeText(docs)}</p>`;

export function markupOf(
  { figures, inlines, interactive }: Drawing & Pick<Facts, "interactive">,
  { renderDocs = asPlainText, renderMarkdown = renderDocs, assetUrl = (name) => name }: Partial<MarkupSettings>,
): Markup {
  const assets = new Map<string, Uint8Array>();
  const writer = new FigureWriter({
    renderDocs,
    renderMarkdown,
    editing: interactive?.editing,
    protect: (html) => html,
    fileUrl({ name, bytes }) {
      assets.set(name, bytes);
      return escapeAttribute(assetUrl(name));
    },
  });
  const html = figures.map((slot) => slot.map((figure) => writer.html(figure)).join("\n"));
  const inlineHtml = inlines.map((figure) => writer.inline(figure));
  const scripts = interactiveScriptsOf(figures.flat());
  for (const { name, bytes } of (scripts.includes("edit.js") && interactive?.editing?.typePacks) || [])
    assets.set(`types/${name}`, bytes);
  return {
    html,
    inlineHtml,
    tooltips: writer.tooltips.size > 0 ? writer.tooltips.json() : "",
    assets,
    scripts: [...scripts, ...explainingFilesFor([...html, ...inlineHtml].join(""))],
  };
}
