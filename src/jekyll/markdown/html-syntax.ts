// HTML as kramdown sees it inside Markdown: which tags count, and what each element may hold.

import { escapeAttribute, escapeText } from "../../base/text/escape.ts";
import { words } from "../ruby/strings.ts";
import { matchAt } from "./cursor.ts";

export type Attributes = Map<string, string>;
/** What is read inside an element: Markdown blocks, Markdown spans, or only more HTML. */
export type ContentModel = "block" | "span" | "raw";

export interface StartTag {
  readonly name: string;
  readonly attributes: Attributes;
  /** What its `markdown` attribute asks for. */
  readonly model?: ContentModel;
  /** Whether the element has no end tag. */
  readonly isEmpty: boolean;
  readonly end: number;
}

const names = (list: string): ReadonlySet<string> => new Set(words(list));

/** These start a paragraph in place of a block of HTML. */
export const SPAN_ONLY = names(`a abbr acronym b bdo big br button cite code del dfn em i img input ins kbd label mark
  option q rb rbc rp rt rtc ruby samp select small span strong sub sup tt u var`);
/** Inside a paragraph, these are shown as text. */
export const BLOCK_ONLY = names(`address applet article aside blockquote body caption col colgroup dd div dl dt fieldset
  figcaption footer form h1 h2 h3 h4 h5 h6 head header hgroup hr html iframe legend li main map menu nav ol optgroup p
  pre section summary table tbody td tfoot th thead tr ul`);
export const VOID = names("area base br col command embed hr img input keygen link meta param source track wbr");
const HOLD_BLOCKS = names(`address applet article aside blockquote body dd details div dl fieldset figcaption figure
  footer form header hgroup iframe li main map menu nav noscript object section summary td`);
const HOLD_SPANS =
  names(`a abbr acronym b bdo big button caption cite del dfn dt em h1 h2 h3 h4 h5 h6 i ins label legend
  optgroup p q rb rbc rp rt rtc ruby select small span strong sub sup th tt`);
const KNOWN = new Set([...SPAN_ONLY, ...BLOCK_ONLY, ...VOID, ...HOLD_BLOCKS, "script", "style", "math", "textarea"]);

export const NAME = "[A-Za-z_:\\u00c0-\\ufdcf][\\w:.\\u00c0-\\ufdcf-]*";
const TAG_OPENING = new RegExp(`<(${NAME})`, "y");
const ATTRIBUTE = new RegExp(`\\s+(${NAME})(?:\\s*=\\s*(?:(\\w+)|(["'])([^]*?)\\3(?=[\\s/>])))?`, "y");
const TAG_ENDING = /\s*(\/)?>/y;
export const END_TAG = new RegExp(`</(${NAME})\\s*>`, "y");
export const COMMENT = /<!--.*?-->/sy;

export const usualModel = (name: string): ContentModel =>
  HOLD_BLOCKS.has(name) ? "block" : HOLD_SPANS.has(name) ? "span" : "raw";

/** Other names may be XML's, where case matters. */
export const tagName = (written = ""): string => (KNOWN.has(written.toLowerCase()) ? written.toLowerCase() : written);

export function startTagAt(text: string, start: number): StartTag | undefined {
  const opening = matchAt(TAG_OPENING, text, start);
  if (!opening) return undefined;
  const name = tagName(opening[1]);
  const attributes: Attributes = new Map();
  let end = start + opening[0].length;
  for (let match = matchAt(ATTRIBUTE, text, end); match; match = matchAt(ATTRIBUTE, text, end)) {
    const [all, key = "", bare, , quoted] = match;
    attributes.set(KNOWN.has(name) ? key.toLowerCase() : key, bare ?? quoted ?? "");
    end += all.length;
  }
  const ending = matchAt(TAG_ENDING, text, end);
  if (!ending) return undefined;
  const asked = attributes.get("markdown");
  attributes.delete("markdown");
  const model =
    asked === "1"
      ? usualModel(name)
      : asked === "0"
        ? "raw"
        : (["block", "span"] as const).find((one) => one === asked);
  return { name, attributes, model, isEmpty: Boolean(ending[1]) || VOID.has(name), end: end + ending[0].length };
}

const UNLESS_ENTITY = /[<>"]|&(?![\w:][\w.:-]*;|#\d+;|#x[\da-fA-F]+;)/g;

export const escapeLooseText = (text: string): string => text.replace(UNLESS_ENTITY, escapeText);

export function attributesToHtml(attributes: Iterable<readonly [string, unknown]>): string {
  let html = "";
  for (const [name, value] of attributes) {
    if (name !== "id" || value !== "") html += ` ${name}="${String(value).replace(UNLESS_ENTITY, escapeAttribute)}"`;
  }
  return html;
}
