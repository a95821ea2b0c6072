// Reads a text into blocks, trying each kind in kramdown's order.
import { Cursor } from "../cursor.ts";
import type { Block, Document } from "../document.ts";
import type { BlockRule, Container } from "./container.ts";
import { abbreviation, attributeList, endMark, extension, footnote, linkDefinition, namedList } from "./definitions.ts";
import { html, takesEndTag } from "./html.ts";
import { definitionList, list } from "./lists.ts";
import {
  blank,
  fencedCode,
  formula,
  heading,
  indentedCode,
  paragraph,
  quotation,
  rule,
  underlinedHeading,
} from "./prose.ts";
import { table } from "./table.ts";

const RULES: readonly BlockRule[] = [
  ...[
    blank,
    indentedCode,
    fencedCode,
    quotation,
    heading,
    rule,
    list,
    definitionList,
    html,
    underlinedHeading,
    formula,
  ],
  ...[table, footnote, linkDefinition, abbreviation, namedList, extension, attributeList, endMark, paragraph],
];

/** `text` ends with a line end. */
export function readBlocks(text: string, document: Document): Block[] {
  const read: Container["read"] = (source, element, blocks = []) => {
    const cursor = typeof source === "string" ? new Cursor(source) : source;
    const container: Container = { cursor, document, blocks, lists: [], read };
    while (!cursor.isDone && !(element && takesEndTag(cursor, element))) RULES.some((tried) => tried(container));
    return blocks;
  };
  return read(text);
}
