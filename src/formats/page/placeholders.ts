// LaTeX and Markdown are converted from a post's HTML, so that the author's own tags and Liquid take effect. Listings
// and formulas would lose detail as HTML, so placeholder elements stand for them.

import type { Token } from "markdown-it";
import { escapeAttribute } from "../../base/text/escape.ts";
import type { Span } from "../../base/text/spans.ts";
import { spanOfToken } from "../../document/prose/tokens.ts";
import type { Listing } from "../../engine/model/figures.ts";
import type { RenderedFormula } from "../math/render.ts";
import type { Article, ArticleFigure } from "../types.ts";
import type { Element } from "./html-tree.ts";

export interface Formula {
  readonly kind: "formula";
  readonly tex: string;
  readonly isDisplay: boolean;
  /** The post's equations, by label. */
  readonly equations: RenderedFormula["equations"];
  /** In the author's file. */
  readonly at: Span;
}

/** Returns the listing or formula behind a placeholder, or undefined for any other element. */
export type PlaceholderLookup = (element: Element) => Listing | Formula | undefined;

/** Returns a copy of the article with an empty element in place of each listing and each formula. */
export function withPlaceholders(original: Article): { article: Article; lookUp: PlaceholderLookup } {
  const name = `${original.post.liquid.nonce}-placeholder`;
  const items: (Listing | Formula)[] = [];
  const tagFor = (item: Listing | Formula): string => `<${name} n="${items.push(item) - 1}"></${name}>`;
  const replaced = (figure: ArticleFigure): ArticleFigure => {
    if (figure.kind === "demo")
      return { kind: "raw", text: `<tsb-demo title="${escapeAttribute(figure.title ?? "")}"></tsb-demo>` };
    if (figure.kind !== "listing") return figure;
    const link = figure.playground
      ? `<p><a href="${escapeAttribute(figure.playground)}">Open in Playground</a></p>`
      : "";
    return { kind: "raw", text: tagFor(figure) + link };
  };
  const formula = (token: Token, rendered: RenderedFormula): RenderedFormula => {
    const { tex, isDisplay, equations } = rendered;
    if (!tex) return rendered;
    return { ...rendered, html: tagFor({ kind: "formula", tex, isDisplay, equations, at: spanOfToken(token) }) };
  };
  const article = {
    ...original,
    figures: new Map([...original.figures].map(([slot, figures]) => [slot, figures.map(replaced)])),
    math: new Map([...original.math].map(([token, rendered]) => [token, formula(token, rendered)])),
  };
  return { article, lookUp: (element) => (element.name === name ? items[Number(element.attribs.n)] : undefined) };
}
