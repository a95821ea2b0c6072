// What each rule of the Markdown renderer receives.
import type { Span } from "../../base/text/spans.ts";
import type { Node } from "../page/html-tree.ts";
import type { Loss } from "../page/loss.ts";
import type { PlaceholderLookup } from "../page/placeholders.ts";

/** A method that returns undefined has already reported a warning, at `at` in the author's file. */
export interface MarkdownHost {
  /** Each returns a URL that works away from the blog. */
  image(url: string, at?: Span): string | undefined;
  drawing(svg: string): string;
  link(url: string, at?: Span): string | undefined;
  warn(loss: Loss): void;
  /** Set for Jupyter, which has neither footnotes nor alerts. */
  readonly jupyter?: {
    footnoteReference(number: number): string;
    defineFootnote(number: number, markdown: string): void;
  };
}

export interface MarkdownContext {
  readonly host: MarkdownHost;
  readonly lookUp: PlaceholderLookup;
  /** The HTML that the nodes were parsed from. */
  readonly html: string;
  /** Renders nodes as paragraphs and other blocks, with blank lines between them. */
  blocks(nodes: readonly Node[]): string[];
}
