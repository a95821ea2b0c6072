// Collects a post's distinct tooltips and writes them as a JSON script, which keeps them out of the page's text.

import { getOrCreate } from "../../../base/get-or-create.ts";
import { jsonEscape } from "../../../base/text/escape.ts";
import type { Tooltip } from "../../model/annotations.ts";

/** The characters to write as `\u` escapes, so that neither Jekyll nor a layout's filters can change the JSON. */
const FRAGILE = new RegExp(
  [
    // Could end the script or open a comment.
    /<(?=[!?]|\/?(?:script|style|pre|samp))/,
    // A tag that layouts rewrite or remove. The commonest tags and type arguments stay, since escapes cost bytes.
    /<(?=\/?(?:t[abdhr]|[ou]l\b|li\b|h[1-6r]|img|iframe|input|div|blockquote|video))/,
    // Opens Liquid, ends a feed's CDATA, or is a name that jemoji would turn into an image.
    /\{(?=[{%])|>(?<=\]\]>)|:(?=[\w+-]+:)/,
    // Not allowed in XML, or a line break in JavaScript.
    /[\u007f-\u009f\u2028\u2029\ufffe\uffff]/,
  ]
    .map(({ source }) => source)
    .join("|"),
  "gi",
);

/** Layouts squeeze runs of spaces, so every second space of a run is escaped. */
const unsqueezable = (run: string): string => "\\u0020 ".repeat(run.length >> 1) + (run.length % 2 ? "\\u0020" : "");

function toJson(text: string): string {
  const json = JSON.stringify(text);
  const safe = json.search(FRAGILE) < 0 ? json : json.replace(FRAGILE, jsonEscape);
  return safe.includes("  ") ? safe.replace(/ {2,}/g, unsqueezable) : safe;
}

/** The docs of the standard library recur in every document, so each renderer's work is kept. */
const writtenDocs = new WeakMap<DocsRenderer, Map<string, string>>();
const MOST_REMEMBERED = 2000;

/** Turns the Markdown of a doc comment, which may come from anyone's package, into safe HTML. */
export type DocsRenderer = (markdown: string) => string;

function docsJson({ docs, isRendered }: Tooltip, render: DocsRenderer): string {
  const written = getOrCreate(writtenDocs, render, () => new Map<string, string>());
  if (written.size > MOST_REMEMBERED) written.clear();
  return isRendered ? toJson(docs) : getOrCreate(written, docs, () => toJson(render(docs)));
}

export class TooltipStore {
  readonly #byObject = new Map<Tooltip, number>();
  /** By docs, and then by signature. Of the tooltips with the same docs, the later store the index of the first. */
  readonly #byText = new Map<string, { readonly first: number; readonly numbers: Map<string, number> }>();
  /** As JSON: a signature, or `[signature, docs, expanded?]`. */
  readonly #entries: string[] = [];

  readonly #renderDocs: DocsRenderer;

  constructor(renderDocs: DocsRenderer) {
    this.#renderDocs = renderDocs;
  }

  get size(): number {
    return this.#entries.length;
  }

  numberOf(tooltip: Tooltip): number {
    const known = this.#byObject.get(tooltip);
    if (known !== undefined) return known;
    const { signature, docs, expanded } = tooltip;
    const { first, numbers } = getOrCreate(this.#byText, docs, () => ({ first: this.size, numbers: new Map() }));
    const number = getOrCreate(numbers, expanded === undefined ? signature : `${signature}\0${expanded}`, () => {
      const doc = !docs ? '""' : first === this.size ? docsJson(tooltip, this.#renderDocs) : first;
      const rest = expanded ? `,${doc},${toJson(expanded)}` : docs && `,${doc}`;
      return this.#entries.push(rest ? `[${toJson(signature)}${rest}]` : toJson(signature)) - 1;
    });
    this.#byObject.set(tooltip, number);
    return number;
  }

  /** The JSON is `[format, tooltips]`. Published posts contain it, so the reader's script must always support it. */
  json(): string {
    return `[1,[${this.#entries.join(",")}]]`;
  }

  script(isInExcerpt = false): string {
    const json = this.json();
    // Themes cut and filter an excerpt as plain text, so there nothing may look like a tag.
    return `<script type="application/json" class="tsb-tips">${isInExcerpt ? json.replaceAll("<", jsonEscape) : json}</script>`;
  }
}
