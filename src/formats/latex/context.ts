// What each LaTeX rule receives: access to images and links, and how deeply its element is nested.
import type { Span } from "../../base/text/spans.ts";
import type { Element, Node } from "../page/html-tree.ts";
import type { Loss } from "../page/loss.ts";
import type { TextEscaper } from "./text.ts";

export interface Picture {
  /** Relative to the document's folder, with no character that is special to TeX. */
  readonly file: string;
  /** The width of a bitmap. A PDF carries its own size. */
  readonly pixels?: number;
}

/** A method that returns undefined has already reported a warning, at `at` in the author's file. */
export interface LatexHost {
  picture(url: string, at?: Span): Picture | undefined;
  drawing(svg: string, at?: Span): Picture | undefined;
  link(url: string, at?: Span): string | undefined;
  warn(loss: Loss): void;
}

export interface Nesting {
  /** Inside a command's argument or a table's cell, where no paragraph may end. */
  readonly isInline: boolean;
  /** How many lists and quotes are around it. */
  readonly depth: number;
  readonly inFootnote?: boolean;
  readonly inLink?: boolean;
  readonly isCode?: boolean;
  readonly isStruck?: boolean;
}

export interface LatexContext extends Nesting {
  readonly host: LatexHost;
  readonly text: TextEscaper;
  readonly footnotes: {
    mark(element: Element, context: LatexContext): string | undefined;
    isListOrBacklink(element: Element): boolean;
  };
  /** The HTML that the nodes were parsed from. */
  readonly html: string;
  /** Renders child nodes, with `changes` applied to the current nesting. */
  render(nodes: readonly Node[], changes?: Partial<Nesting>): string;
}

export type ElementRule = (element: Element, context: LatexContext) => string;

/** Pairs `rule` with each of the space-separated element names. */
export const ruleFor = (names: string, rule: ElementRule): [string, ElementRule][] =>
  names.split(" ").map((name) => [name, rule]);

/** Surrounds LaTeX with blank lines. */
export const asParagraph = (latex: string): string => `\n\n${latex.trim()}\n\n`;
