// The tree that Temml makes of a formula, as far as we read and change it before it is written as MathML.
import { escapeText } from "../../base/text/escape.ts";

/** An element has a `type`, and text has `text`. A node with neither only holds its children. */
export interface MathNode {
  type?: string;
  text?: string;
  children?: MathNode[];
  attributes?: Record<string, string>;
  classes?: string[];
  style?: Record<string, string>;
  /** The argument of a `\label`. */
  label?: string;
  toMarkup(): string;
}

export const textNode = (text: string): MathNode => ({ text, toMarkup: () => escapeText(text) });

/** `attributes` is markup, and starts with a space. */
export function elementNode(type: string, children: MathNode[], attributes = ""): MathNode {
  const inner = (): string => children.map((child) => child.toMarkup()).join("");
  return { type, children, toMarkup: () => `<${type}${attributes}>${inner()}</${type}>` };
}

export const textOfNode = ({ text, children = [] }: MathNode): string =>
  text ?? children.reduce((all, child) => all + textOfNode(child), "");

export const hasClass = ({ classes }: MathNode, name: string): boolean => classes?.includes(name) ?? false;

/** The node and all that is in it, in the order of the text. */
export function nodesIn(root: MathNode): MathNode[] {
  const all: MathNode[] = [];
  const add = (node: MathNode): void => {
    all.push(node);
    node.children?.forEach(add);
  };
  add(root);
  return all;
}

/** Dissolves the nodes that only hold children, so that the tree has the shape of its markup. */
export function flatten(node: MathNode): void {
  const dissolved = (child: MathNode): MathNode[] =>
    child.type || child.classes?.length || !child.children ? [child] : child.children.flatMap(dissolved);
  if (!node.children) return;
  // In a commutative diagram, Temml gives some elements an object in place of a list, and writes them as empty.
  node.children = Array.isArray(node.children) ? node.children.flatMap(dissolved) : [];
  node.children.forEach(flatten);
}
