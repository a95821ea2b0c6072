// LaTeX is made from a post's HTML, so that the author's own tags and Liquid count. Code and math do not take that way.
import type { Token } from "markdown-it";
import type { Element } from "../page/html-tree.ts";
import type { Article, Figure, Listing } from "../types.ts";

export interface Formula {
  readonly kind: "formula";
  readonly tex: string;
  readonly isDisplay: boolean;
}

/** Gives what an element stands for, if it stands for anything. */
export type Aside = (element: Element) => Listing | Formula | undefined;

/** The article has an empty element in place of each listing and each formula. */
export function setAside(original: Article): { article: Article; aside: Aside } {
  const name = `${original.post.liquid.nonce}-aside`;
  const items: (Listing | Formula)[] = [];
  const tagFor = (item: Listing | Formula): string => `<${name} n="${items.push(item) - 1}"></${name}>`;
  const replaced = (figure: Figure): Figure =>
    figure.kind === "listing" ? { kind: "raw", text: tagFor(figure) } : figure;
  const formula = ({ content, block }: Token): string => tagFor({ kind: "formula", tex: content, isDisplay: block });
  const article = {
    ...original,
    figures: new Map([...original.figures].map(([slot, figures]) => [slot, figures.map(replaced)])),
    math: new Map([...original.math.keys()].map((token) => [token, formula(token)])),
  };
  return { article, aside: (element) => (element.name === name ? items[Number(element.attribs.n)] : undefined) };
}
