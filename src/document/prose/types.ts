// The part of a post that is not code: its front matter and its prose.
import type { Token as MarkdownToken } from "markdown-it";
import type { MappedText } from "../../base/text/mapped-text.ts";
import type { Span } from "../../base/text/spans.ts";

export interface PostProse {
  /** The YAML between the dashes, as typed. */
  readonly frontMatter: string;
  /** The same text with its place in the file. Missing when the post has no front matter of its own. */
  readonly frontMatterSource?: MappedText;
  /** Its opening `---`. */
  readonly frontMatterOpener?: Span;
  readonly data: Readonly<Record<string, unknown>>;
  /** All the prose as one document. A token of the type `slot` stands for the parts that `slots` has for it. */
  readonly document: readonly MarkdownToken[];
  readonly liquid: Liquid;
}

/** The Liquid that is left for Jekyll. */
export interface Liquid {
  /** The prefix of every placeholder in the document. It occurs nowhere in the author's text. */
  readonly nonce: string;
  readonly snippets: readonly MappedText[];
}
