// Collects a post's distinct tooltips and writes them as a JSON script, which keeps them out of the page's text.

import { getOrCreate } from "../../cache/get-or-create.ts";
import type { Tooltip } from "../../compiler/types.ts";
import { jsonEscape } from "../../text/escape.ts";
import { docsHtml } from "./tooltip-docs.ts";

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
const unsqueezable = (run: string): string => run.replace(/ ( ?)/g, "\\u0020$1");

export class TooltipStore {
  readonly #numbers = new Map<string, number>();
  readonly #byObject = new Map<Tooltip, number>();
  /** Maps docs to the first tooltip that has them. Later tooltips store that index instead of a copy. */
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
    return getOrCreate(this.#byObject, tooltip, () =>
      getOrCreate(this.#numbers, `${signature}\0${docs}\0${expanded}`, add),
    );
  }

  /** The JSON is `[format, tooltips]`. Published posts contain it, so the reader's script must always support it. */
  script(isInExcerpt = false): string {
    const json = JSON.stringify([1, this.#entries]);
    const safe = json.replace(FRAGILE, jsonEscape).replace(/ {2,}/g, unsqueezable);
    // Themes cut and filter an excerpt as plain text, so there nothing may look like a tag.
    return `<script type="application/json" class="tsb-tips">${isInExcerpt ? safe.replaceAll("<", jsonEscape) : safe}</script>`;
  }
}
