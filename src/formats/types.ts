// The article: a post with its tooltips and results, independent of any output format.

import type { Token as MarkdownToken } from "markdown-it";
import type { Post } from "../document/post.ts";
import type { Part } from "../engine/model/code.ts";
import type { Figure, InlineFigure, InteractiveParts } from "../engine/model/figures.ts";
import type { RenderedFormula } from "./math/render.ts";

export interface Article {
  readonly post: Post;
  readonly interactive?: InteractiveParts;
  /** The listings and results that replace each `slot` token of the post's document. */
  readonly figures: ReadonlyMap<MarkdownToken, readonly ArticleFigure[]>;
  /** For each `{ts} value` and `name{:ts}`, by `inlineIndexOf` its token. */
  readonly inlines: readonly InlineFigure[];
  /** The part of the post that each figure shows. */
  readonly parts: ReadonlyMap<ArticleFigure, Part>;
  /** What is written for each `math_inline` and `math_block` token. */
  readonly math: ReadonlyMap<MarkdownToken, RenderedFormula>;
}

export type ArticleFigure = Figure | (Diagram & Pick<Figure, "editKey">);

/** A `mermaid` fence. */
export interface Diagram {
  readonly kind: "diagram";
  readonly code: string;
  readonly title?: string;
  /** Missing when it cannot be drawn. */
  readonly svg?: string;
}
