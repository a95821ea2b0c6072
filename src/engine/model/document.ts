// What a caller hands to the engine: a document's code, as text.

import type { MappedText } from "../../base/text/mapped-text.ts";
import type { Span } from "../../base/text/spans.ts";
import type { Part } from "./code.ts";
import type { CodeOptions } from "./options.ts";

export type Document = FencedDocument | ScriptDocument;

interface AuthorsFile {
  /** Absolute, with links resolved. Imports resolve from its folder. It need not be on the disk. */
  readonly path: string;
  /** With LF line ends. Every offset that the engine reports counts in it. */
  readonly text: string;
  readonly options?: Partial<CodeOptions>;
  /** Makes the lines that are marked as removed part of the program, as older posts may need. */
  readonly keepsRemovedLines?: boolean;
  /** Reads the blocks in spite of errors, for questions about text that is being typed. */
  readonly isTolerant?: boolean;
}

export interface FencedDocument extends AuthorsFile {
  /** In the order in which they are shown. Each is a slot, and they run in the order of the file. */
  readonly fences: readonly Fence[];
  /** The content of each code span in the prose that `isInlineCode` accepts. */
  readonly inlines?: readonly MappedText[];
}

/** A TypeScript file with prose in its comments. */
export interface ScriptDocument extends AuthorsFile {
  readonly language: "ts" | "tsx";
  /** `text` with what the caller has read itself, such as front matter, replaced by spaces. */
  readonly body?: string;
  /** An offset in a comment that is prose, although it looks like a doc comment. */
  readonly proseAt?: number;
  /** Decides the slots: runs of these parts, and any fences in the prose. By default each run between prose is one. */
  readonly arrange?: (parts: readonly (Part | Prose)[]) => Layout;
}

export interface Layout extends Pick<FencedDocument, "inlines"> {
  readonly slots: readonly Slot[];
}

/** Whether the content of a code span is `{ts} value` or `name{:ts}`. */
export const isInlineCode = (content: string): boolean => /^\{ts\} +\S|\S *\{:tsx?\}$/.test(content);

/** A place in the document where figures go. */
export type Slot = Fence | readonly Part[];

export interface Fence {
  /** What follows the opening backticks. */
  readonly info: string;
  readonly code: MappedText;
  /** The same number for the fences between `::: code-group` and `:::`. */
  readonly group?: number;
  /** Its opening line. */
  readonly origin: Span;
}

export interface Prose extends Span {
  readonly kind: "prose";
  readonly text: MappedText;
}
