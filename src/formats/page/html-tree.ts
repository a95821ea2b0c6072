// HTML as a tree whose elements know their place in the text.
import { DomUtils, parseDocument } from "htmlparser2";
import type { Span } from "../../base/text/spans.ts";

export type Node = ReturnType<typeof parseDocument>["children"][number];
export type Element = Extract<Node, { attribs: unknown }>;

export const parseHtml = (html: string): Node[] =>
  parseDocument(html, { withStartIndices: true, withEndIndices: true }).children;

export const isElement = (node: Node): node is Element => "attribs" in node;

/** At any depth, in the order of the text. */
export const elementsIn = (nodes: Node[]): Element[] => DomUtils.findAll(() => true, nodes);

export const textIn = (node: Node): string => DomUtils.textContent(node);

export const hasClass = ({ attribs }: Element, name: string): boolean =>
  attribs.class?.split(/\s+/).includes(name) ?? false;

export const spanOf = ({ startIndex, endIndex }: Element): Span => ({
  start: startIndex ?? 0,
  end: (endIndex ?? 0) + 1,
});
