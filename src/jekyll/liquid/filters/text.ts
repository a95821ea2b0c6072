// Liquid's and Jekyll's filters on text.
import { escapeAttribute, escapeHtml, escapeOnce } from "../../../base/text/escape.ts";
import * as strings from "../../ruby/strings.ts";
import { escapeForm, escapeUri, percentDecode } from "../../ruby/urls.ts";
import { isNil, toText } from "../../ruby/values.ts";
import type { Filter, Filters } from "../host.ts";
import { toInteger } from "./numbers.ts";

const onText =
  (change: (text: string, ...args: string[]) => unknown): Filter =>
  (input, ...args) =>
    change(toText(input), ...args.map(toText));

const keepingNil =
  (change: (text: string, ...args: string[]) => unknown): Filter =>
  (input, ...args) =>
    isNil(input) ? input : change(toText(input), ...args.map(toText));

/** In Ruby's replacement text, a backslash refers to the match. */
const replacement = (text: string) => (match: string) =>
  text.replace(/\\([\\&\d])/g, (_, code) => (code === "\\" ? code : code === "0" || code === "&" ? match : ""));

function split(text: string, separator = ""): string[] {
  if (separator === " ") return strings.words(text);
  const parts = separator ? text.split(separator) : [...text];
  while (parts.at(-1) === "") parts.pop();
  return parts;
}

function truncate(text: string, length = "50", ellipsis = "..."): string {
  const limit = toInteger(length);
  if (text.length <= limit) return text;
  // Twice the limit in UTF-16 units is enough to tell whether there are more characters than that.
  const characters = [...text.slice(0, 2 * Math.max(limit, 0) + 2)];
  if (characters.length <= limit) return text;
  return characters.slice(0, Math.max(0, limit - [...ellipsis].length)).join("") + ellipsis;
}

function truncateWords(text: string, count = "15", ellipsis = "..."): string {
  const words = strings.words(text);
  const limit = Math.max(1, toInteger(count));
  return words.length > limit ? words.slice(0, limit).join(" ") + ellipsis : text;
}

export const TEXT_FILTERS: Filters = {
  append: onText((text, suffix) => text + suffix),
  prepend: onText((text, prefix) => prefix + text),
  downcase: onText((text) => text.toLowerCase()),
  upcase: onText((text) => text.toUpperCase()),
  capitalize: onText(strings.capitalize),
  strip: onText(strings.strip),
  lstrip: onText(strings.lstrip),
  rstrip: onText(strings.rstrip),
  strip_html: onText(strings.stripHtml),
  strip_newlines: onText((text) => text.replace(/\r?\n/g, "")),
  newline_to_br: onText((text) => text.replaceAll("\n", "<br />\n")),
  normalize_whitespace: onText(strings.normalizeWhitespace),
  number_of_words: onText((text) => strings.words(text).length),
  replace: onText((text, old = "", fresh = "") => text.replaceAll(old, replacement(fresh))),
  replace_first: onText((text, old = "", fresh = "") => text.replace(old, replacement(fresh))),
  remove: onText((text, old = "") => text.replaceAll(old, "")),
  remove_first: onText((text, old = "") => text.replace(old, "")),
  split: onText(split),
  truncate: keepingNil(truncate),
  truncatewords: keepingNil(truncateWords),
  escape: keepingNil(escapeHtml),
  h: keepingNil(escapeHtml),
  escape_once: onText(escapeOnce),
  xml_escape: onText((text) => escapeAttribute(text).replaceAll("'", "&apos;")),
  url_encode: keepingNil(escapeForm),
  url_decode: keepingNil((text) => percentDecode(text.replaceAll("+", " "))),
  cgi_escape: onText(escapeForm),
  uri_escape: keepingNil(escapeUri),
  slugify: keepingNil((text, mode) => strings.slugify(text, mode || undefined)),
};
