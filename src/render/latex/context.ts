// What each part of the LaTeX renderer is given: the world outside, and where in the document it stands.
import type { Element, Node } from "../page/html-tree.ts";
import type { Loss } from "../page/loss.ts";
import type { TextEscaper } from "./text.ts";

export interface Picture {
  /** From the document's folder, in characters that TeX takes as they are. */
  readonly file: string;
  /** Its width. A drawing knows its own. */
  readonly pixels?: number;
}

/** When one of these gives nothing, it has already warned. */
export interface Host {
  picture(url: string): Picture | undefined;
  drawing(svg: string): Picture | undefined;
  link(url: string): string | undefined;
  warn(loss: Loss): void;
}

export interface Place {
  /** Inside a command's argument or a table's cell, where no paragraph may end. */
  readonly isInline: boolean;
  /** How many lists and quotes are around it. */
  readonly depth: number;
  readonly inFootnote?: boolean;
  readonly inLink?: boolean;
  readonly isCode?: boolean;
  readonly isStruck?: boolean;
}

export interface Context extends Place {
  readonly host: Host;
  readonly text: TextEscaper;
  readonly footnotes: {
    mark(element: Element, context: Context): string | undefined;
    isApparatus(element: Element): boolean;
  };
  /** The HTML that the nodes were parsed from. */
  readonly html: string;
  /** Renders nodes that stand here, or in a place that differs from here by `changes`. */
  render(nodes: readonly Node[], changes?: Partial<Place>): string;
}

export type Rule = (element: Element, context: Context) => string;

/** One rule for the elements that `names` lists. */
export const named = (names: string, rule: Rule): [string, Rule][] => names.split(" ").map((name) => [name, rule]);

/** Sets LaTeX apart as a paragraph. */
export const apart = (latex: string): string => `\n\n${latex.trim()}\n\n`;
