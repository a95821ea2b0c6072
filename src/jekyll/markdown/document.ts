// A Markdown text once its blocks have been read: a tree, and the definitions that any part of it may use.
import type { Env } from "markdown-it";
import type { Attributes, ContentModel } from "./html-syntax.ts";
import type { MarkdownOptions } from "./options.ts";

export type BlockContent =
  | { readonly kind: "blank" }
  /** Prints nothing: a definition, or the `^` that ends a block. */
  | { readonly kind: "silent"; readonly isBoundary: boolean }
  /** Holds spans. A bare one is printed without its tag, as in a tight list. */
  | { readonly kind: "text"; readonly tag: string; text: string; isBare?: boolean }
  | { readonly kind: "group"; readonly tag: string; readonly children: Block[] }
  | { readonly kind: "code"; readonly code: string; readonly language?: string }
  | { readonly kind: "rule" }
  | { readonly kind: "verbatim"; readonly html: string }
  /** The author's own HTML. */
  | {
      readonly kind: "element";
      readonly tag: string;
      readonly model: ContentModel;
      readonly isEmpty: boolean;
      readonly children: Block[];
    };

export type Block = BlockContent & {
  readonly attributes: Attributes;
  /** What its `{: … }` lists hold. They are applied last, since they may name lists that are defined further down. */
  readonly lists: string[];
};

export type BlockOf<Kind extends Block["kind"]> = Extract<Block, { kind: Kind }>;

export interface Document extends Env {
  /** The options in force, which a text can change with `{::options /}`. */
  options: MarkdownOptions;
  readonly references: NonNullable<Env["references"]>;
  readonly abbreviations: Map<string, string>;
  readonly namedLists: Map<string, string>;
  readonly notes: Map<string, Block[]>;
  /** How often each footnote has been cited so far, in the order of first citation. */
  readonly citations: Map<string, number>;
}

export const newDocument = (options: MarkdownOptions): Document => ({
  options,
  references: Object.create(null),
  abbreviations: new Map(),
  namedLists: new Map(),
  notes: new Map(),
  citations: new Map(),
});

export function block<Content extends BlockContent>(
  content: Content,
  attributes: Attributes = new Map(),
): Content & Block {
  return Object.assign(content, { attributes, lists: [] }) as Content & Block;
}

export const isParagraph = (candidate: Block | undefined): candidate is BlockOf<"text"> =>
  candidate?.kind === "text" && candidate.tag === "p";
