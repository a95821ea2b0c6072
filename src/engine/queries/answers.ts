// What the engine answers about a position. Offsets count in the author's files, and names are the author's.

import type { Span } from "../../base/text/spans.ts";

/** Offsets count in the file's text with LF line ends. */
export interface Place extends Span {
  readonly path: string;
}

export interface Replacement extends Span {
  readonly text: string;
}

export type Change = Place & Replacement;

export interface Hover extends Span {
  readonly markdown: string;
}

/** Its span is that of the `^?`. */
export interface PinnedType extends Span {
  readonly signature: string;
}

export interface Completion {
  readonly label: string;
  /** The compiler's number for a variable, a method, a keyword and so on. */
  readonly kind?: number;
  readonly sortText?: string;
  readonly filterText?: string;
  readonly isDeprecated?: boolean;
  /** The module that it would be imported from. */
  readonly from?: string;
  readonly edit: Replacement;
  /** Too slow to work out for a whole list. */
  details(): Promise<CompletionDetails>;
}

export interface CompletionDetails {
  readonly signature?: string;
  readonly docs?: string;
  /** The import that it needs. */
  readonly edits: readonly Replacement[];
}

export interface Signatures {
  readonly signatures: readonly Signature[];
  readonly activeSignature: number;
  readonly activeParameter?: number;
}

export interface Signature {
  readonly label: string;
  readonly docs?: string;
  readonly parameters: readonly { readonly label: string; readonly docs?: string }[];
}

export interface Fix {
  readonly title: string;
  readonly edits: readonly Replacement[];
}

/** Says why a name cannot be renamed, in words for the author. */
export class CannotRename extends Error {}
