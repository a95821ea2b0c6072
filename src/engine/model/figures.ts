// What the reader sees of a document's code, as plain data that any output format can render.
import type { TokenKind } from "../../base/highlight/token.ts";
import type { MappedText } from "../../base/text/mapped-text.ts";
import type { Tooltip } from "./annotations.ts";
import type { Block, LineMark, Request, Tone } from "./code.ts";
import type { Result } from "./results.ts";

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

export type Figure = (Listing | Result | RawHtml | Demo | FrameEdge) & {
  /** The offset in the author's file of the code or the command that it shows. */
  readonly origin?: number;
  /** In an editable post: what the editor knows this block or result by. */
  readonly editKey?: string;
};

/** The figures between an opening and its closing belong together. A comparison holds a tab for each setting. */
export type FrameEdge =
  | { readonly kind: "opening"; readonly frame: "comparison" }
  | { readonly kind: "opening"; readonly frame: "tab"; readonly label: string; readonly group?: number }
  | { readonly kind: "closing" };

/** What stands in a sentence for `{ts} value` or `name{:ts}`. */
export type InlineFigure = { readonly origin: number } & (
  | { readonly kind: "value"; readonly text: string }
  | { readonly kind: "code"; readonly pieces: readonly Piece[] }
);

/** A live block, running in the reader's browser. */
export interface Demo {
  readonly kind: "demo";
  readonly file: Attachment;
  readonly title?: string;
}

/** The files of a document's demos and of its editor. */
export interface InteractiveParts {
  readonly demos: ReadonlyMap<Block, Attachment>;
  readonly editing?: {
    readonly keys: ReadonlyMap<Block | Request, string>;
    readonly data: Attachment;
    /** The data names these, and expects them beside it. */
    readonly moduleBundles: readonly Attachment[];
    /** All documents share these, in a folder `types` beside the reader's scripts. */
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
  /** Long lines wrap, and do not scroll. */
  readonly wraps?: boolean;
  /** The URL of the same code in the TypeScript Playground. */
  readonly playground?: string;
  readonly lines: readonly ListingLine[];
}

export interface ListingLine {
  /** Its offset in the author's file. Missing for a line that the author did not write there. */
  readonly origin?: number;
  readonly pieces: readonly Piece[];
  readonly marks: readonly LineMark[];
  /** Hidden until the reader asks for it. */
  readonly isFolded?: boolean;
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
  /** In a line that has changed, this is what differs. */
  readonly isChanged?: boolean;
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
