// The MDX nodes that show a page's HTML. They hold it as data, so MDX never reads it.

import { jsxElement, type MdNode } from "../site/mdast.ts";
import type { Tag } from "../site/reader-files.ts";

/** A node of ESTree. */
export type Syntax = Readonly<Record<string, unknown>>;

const name = (text: string): Syntax => ({ type: "Identifier", name: text });
export const literal = (value: string | number | boolean): Syntax => ({ type: "Literal", value });
const program = (statement: Syntax): Syntax => ({
  estree: { type: "Program", sourceType: "module", body: [statement] },
});

export const member = (object: string, ...keys: (string | number)[]): Syntax =>
  keys.reduce<Syntax>(
    (inner, key) => ({
      type: "MemberExpression",
      object: inner,
      property: literal(key),
      computed: true,
      optional: false,
    }),
    name(object),
  );

const attribute = (expression: Syntax): Syntax => ({
  type: "mdxJsxAttributeValueExpression",
  value: "",
  data: program({ type: "ExpressionStatement", expression }),
});

/** The reader's script may change the element before React hydrates it. */
export function slotNode(html: Syntax, url: Syntax, isInline: boolean): MdNode {
  const property = { type: "Property", kind: "init", key: name("__html"), value: html };
  const attributes = {
    ...(!isInline && { className: "tsb-slot" }),
    "data-tsb-page": attribute(url),
    dangerouslySetInnerHTML: attribute({ type: "ObjectExpression", properties: [property] }),
    suppressHydrationWarning: attribute(literal(true)),
  };
  return jsxElement(isInline ? "span" : "div", attributes, isInline);
}

/** React 19 moves these to the head, loads each once, and shows a page only when it has its stylesheet. */
export const tagNode = ([tag, attributes]: Tag): MdNode =>
  jsxElement(tag, {
    ...attributes,
    ...(tag === "link" ? { precedence: "tsblog" } : { async: attribute(literal(true)) }),
  });

export function importNode(local: string, source: string, attributes: Readonly<Record<string, string>> = {}): MdNode {
  const declaration = {
    type: "ImportDeclaration",
    specifiers: [{ type: "ImportDefaultSpecifier", local: name(local) }],
    source: literal(source),
    attributes: Object.entries(attributes).map(([key, value]) => ({
      type: "ImportAttribute",
      key: name(key),
      value: literal(value),
    })),
  };
  return { type: "mdxjsEsm", value: "", data: program(declaration) } as MdNode;
}
