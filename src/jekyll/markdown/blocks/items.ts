// Gathers the lines of each item of a list or a definition list, by how far they are indented.

import { LIST_BODY } from "../../conventions/attribute-lists.ts";
import { lstrip } from "../../ruby/strings.ts";
import { type Cursor, sticky } from "../cursor.ts";
import { ATTRIBUTE_LINE, BLANK, BLOCK_TAG, END_MARK, LIST_START, RULE } from "./patterns.ts";

export interface ListItem {
  /** Its text, cut where a nested list starts with no blank line above it. */
  readonly parts: string[];
  readonly lists: string[];
  readonly followsBlank: boolean;
}

const BLANK_LINE = sticky(BLANK);
const ENDS_LIST = sticky(END_MARK);
const RULE_LINE = sticky(RULE);
const ENDS_ITEM = sticky(` {0,3}(?:${ATTRIBUTE_LINE}|${BLOCK_TAG})`);
const NESTED_LIST = new RegExp(`^${LIST_START}`);
const OWN_LIST = new RegExp(`^\\s*\\{:(?!(?:\\w[\\w-]*)?:|/)(${LIST_BODY})\\}\\s*`);
const LEADING_SPACE = /[ \t]*/y;

/** `start` matches an item's first line as its indentation, its marker and the rest. */
export function takeItems(cursor: Cursor, start: RegExp): ListItem[] {
  const items: ListItem[] = [];
  let indent = 4;
  let followsBlank = false;
  let hasNestedList = false;
  while (!cursor.isDone && !cursor.peek(ENDS_LIST) && !(followsBlank && cursor.peek(RULE_LINE))) {
    const [first, margin = "", marker = "", rest = ""] = cursor.peek(start) ?? [];
    if (first && margin.length < indent) {
      cursor.takeLine();
      const [own = "", list] = OWN_LIST.exec(rest) ?? [];
      const text = lstrip(rest.slice(own.length));
      indent = text ? columnAfter(margin.length + marker.length, rest) : 4;
      hasNestedList = NESTED_LIST.test(text);
      items.push({ parts: [text], lists: list ? [list] : [], followsBlank });
      followsBlank = false;
      continue;
    }
    const isBlank = cursor.peek(BLANK_LINE) !== null;
    const isInside = widthOf(cursor.peek(LEADING_SPACE)?.[0] ?? "") >= indent;
    if (!isBlank && !isInside && (followsBlank || cursor.peek(ENDS_ITEM))) break;
    const parts = items.at(-1)?.parts ?? [];
    let line = cursor.takeLine();
    if (!isBlank) {
      line = line.replace(/^\t+/, (tabs) => "    ".repeat(tabs.length));
      const isIndented = line.startsWith(" ".repeat(indent));
      if (isIndented) line = line.slice(indent);
      const startsList = NESTED_LIST.test(line);
      if (startsList && isIndented && !hasNestedList) parts.push("");
      // A marker of the other kind of list, too far left to nest, only continues the text.
      if (startsList && !isIndented && hasNestedList) line = " ".repeat(indent + 4) + line;
      hasNestedList ||= startsList && isIndented;
    }
    parts[parts.length - 1] += line;
    hasNestedList ||= isBlank;
    followsBlank = isBlank;
  }
  return items;
}

/** The column at which `text` has its first visible character, when it starts at `column`. */
function columnAfter(column: number, text: string): number {
  const space = /^[ \t]*/.exec(text)?.[0] ?? "";
  return [...space].reduce((at, character) => (character === "\t" ? at + 4 - (at % 4) : at + 1), column);
}

/** A tab counts only where it starts a step of four. */
const widthOf = (space: string): number => (/^(?:\t| {4})* */.exec(space)?.[0] ?? "").replaceAll("\t", "    ").length;
