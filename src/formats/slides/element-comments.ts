// Applies reveal.js's `<!-- .element: class="fragment" -->`, which gives attributes to the element that it follows or is in.
import { escapeAttribute } from "../../base/text/escape.ts";
import { applyEdits } from "../../base/text/spans.ts";
import { attributeEdits, tagsIn } from "../../document/prose/html/tags.ts";
import { type Element, elementsIn, isElement, type Node, parseHtml, textIn } from "../page/html-tree.ts";

const COMMENT = /^\s*\.element:?\s*(.*)/s;

const isBlank = (node: Node): boolean => node.type === "comment" || (node.type === "text" && !textIn(node).trim());

function targetOf(comment: Node): Element | undefined {
  let before = comment.prev;
  while (before && isBlank(before)) before = before.prev;
  if (before && isElement(before) && before.name !== "br") return before;
  const { parent } = comment;
  if (!parent || !isElement(parent)) return undefined;
  // In a list with blank lines, the bullet would otherwise show before its words.
  const item = parent.parent;
  const opensItem = item && isElement(item) && item.name === "li" && item.children.find(isElement) === parent;
  return parent.name === "p" && opensItem ? item : parent;
}

export function withElementComments(html: string): string {
  if (!html.includes(".element")) return html;
  const nodes = parseHtml(html);
  const given = new Map<Element, Map<string, string>>();
  for (const node of [...nodes, ...elementsIn(nodes).flatMap(({ children }) => children)]) {
    const typed = node.type === "comment" ? COMMENT.exec(node.data)?.[1] : undefined;
    const target = typed && targetOf(node);
    if (!target) continue;
    const attributes = given.get(target) ?? new Map<string, string>();
    given.set(target, attributes);
    for (const [name, value] of Object.entries(parseHtml(`<i ${typed}>`).find(isElement)?.attribs ?? {})) {
      const own = attributes.get(name) ?? escapeAttribute(target.attribs[name] ?? "");
      const separator = { class: " ", style: ";" }[name];
      attributes.set(name, (own && separator ? own + separator : "") + escapeAttribute(value));
    }
  }
  const tags = new Map(tagsIn(html).map((tag) => [tag.start, tag]));
  const edits = [...given].flatMap(([{ startIndex }, attributes]) => {
    const tag = tags.get(startIndex ?? -1);
    return tag ? attributeEdits(tag, attributes) : [];
  });
  return applyEdits(html, edits);
}
