// kramdown's `{::comment}`, `{::nomarkdown}` and `{::options /}`, which stand as blocks and as spans alike.
import { applyList } from "../conventions/attribute-lists.ts";
import { Cursor } from "./cursor.ts";
import type { Document } from "./document.ts";
import type { Attributes } from "./html-syntax.ts";
import { levelsOf } from "./options.ts";

const OPENING = /\{::(comment|nomarkdown|options)(\s[^}]*?)?(\/)?\}/y;

export function extensionAt(
  text: string,
  start: number,
  document: Document,
): { html: string; end: number } | undefined {
  const cursor = new Cursor(text, start);
  const [, name, list = "", isClosed] = cursor.take(OPENING) ?? [];
  if (!name) return undefined;
  const bodyStart = cursor.position;
  const closing = isClosed ? undefined : cursor.take(new RegExp(`\\{:/(?:${name})?\\}`, "g"));
  if (closing === null) return undefined;
  if (name === "options") setOptions(document, list);
  const body = text.slice(bodyStart, closing?.index ?? bodyStart).replace(/^[ \t]*\n|\n {0,3}$/g, "");
  return { html: name === "comment" && closing ? `<!-- ${body} -->` : body, end: cursor.position };
}

function setOptions(document: Document, list: string): void {
  const given: Attributes = new Map();
  applyList(given, list);
  const flag = (key: string, usual: boolean): boolean => (given.has(key) ? given.get(key) !== "false" : usual);
  const { options } = document;
  document.options = {
    ...options,
    hasHeadingIds: flag("auto_ids", options.hasHeadingIds),
    readsBlockHtml: flag("parse_block_html", options.readsBlockHtml),
    readsSpanHtml: flag("parse_span_html", options.readsSpanHtml),
    tocLevels: given.has("toc_levels") ? levelsOf(given.get("toc_levels")) : options.tocLevels,
  };
}
