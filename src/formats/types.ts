// The article: a post with its tooltips and results, independent of any output format.
import type { Token as MarkdownToken } from "markdown-it";
import type { TokenKind } from "../base/highlight/token.ts";
import type { MappedText } from "../base/text/mapped-text.ts";
import type { Tooltip } from "../engine/model/annotations.ts";
import type { Block, LineMark, Part, Post, Request, Tone } from "../engine/model/code.ts";
import type { Result } from "../engine/run/types.ts";

export interface Article {
  readonly post: Post;
  readonly live?: InteractiveParts;
  /** The listings and results that replace each `slot` token of the post's document. */
  readonly figures: ReadonlyMap<MarkdownToken, readonly Figure[]>;
  /** The part of the post that each figure shows. */
  readonly parts: ReadonlyMap<Figure, Part>;
  /** MathML for each `math_inline` and `math_block` token. */
  readonly math: ReadonlyMap<MarkdownToken, string>;
}

/** A file that is published with a post, such as an image or a script. */
export interface Attachment {
  /** Its path in the post's own folder. The extension decides its media type. */
  readonly name: string;
  readonly bytes: Uint8Array;
}

export interface RawHtml {
  readonly kind: "raw";
  readonly text: string;
  /** The same text with its place in the author's file, when the author wrote it. */
  readonly source?: MappedText;
}

/** A `mermaid` fence. */
export interface Diagram {
  readonly kind: "diagram";
  readonly code: string;
  readonly title?: string;
  /** Missing when it cannot be drawn. */
  readonly svg?: string;
}

export type Figure = (Listing | Result | RawHtml | Diagram | Demo) & {
  /** In an editable post: what the editor knows this block or result by. */
  readonly editKey?: string;
};

/** A live block, running in the reader's browser. */
export interface Demo {
  readonly kind: "demo";
  readonly file: Attachment;
  readonly title?: string;
}

/** What a live or editable post has besides its text. */
export interface InteractiveParts {
  readonly demos: ReadonlyMap<Block, Attachment>;
  readonly editing?: {
    readonly keys: ReadonlyMap<Block | Request, string>;
    readonly data: Attachment;
    /** The data names these, and expects them beside it. */
    readonly moduleBundles: readonly Attachment[];
    /** The whole blog shares these. */
    readonly typePacks: readonly Attachment[];
  };
}

export interface Listing {
  readonly kind: "listing";
  /** As a fence would name it. */
  readonly language: string;
  readonly title?: string;
  /** Missing when its lines are not numbered. */
  readonly firstNumber?: number;
  /** A `diff` fence, whose lines start with a sign that is not part of the code. */
  readonly isDiff?: boolean;
  readonly lines: readonly ListingLine[];
}

export interface ListingLine {
  readonly pieces: readonly Piece[];
  readonly marks: readonly LineMark[];
  /** Filled in after a bare `//=>`. */
  readonly value?: string;
  /** Shown under the line. */
  readonly notes: readonly Note[];
}

/** A stretch of code with one colour, tooltip and underline. */
export interface Piece {
  readonly text: string;
  readonly kind?: TokenKind;
  readonly name?: NameInfo;
  readonly isError?: boolean;
  readonly isUnderlined?: boolean;
  /** Marked by `/word/` on its fence, or by `[!code word:…]`. */
  readonly isWord?: boolean;
}

export interface NameInfo {
  readonly tooltip: Tooltip;
  /** Unique in the post. Set when another name that is shown has the same symbol. */
  readonly symbol?: number;
  readonly isDeclaration?: boolean;
}

export type Note =
  | { readonly kind: "type"; readonly column: number; readonly signature: string }
  | {
      readonly kind: "completions";
      readonly column: number;
      readonly prefix: string;
      readonly names: readonly string[];
      readonly more: number;
    }
  | { readonly kind: "remark"; readonly column: number; readonly text: string }
  | { readonly kind: "error"; readonly code: number; readonly message: string }
  | { readonly kind: "callout"; readonly tone: Tone; readonly text: string };
