// One of tsblog's own words, as completion offers it.

import { CompletionItemKind } from "vscode-languageserver";

export interface Term {
  readonly label: string;
  /** One line. */
  readonly help?: string;
  /** What to write, if that is more than the label. */
  readonly text?: string;
  readonly kind: CompletionItemKind;
}

/** The terms that can replace the text from `start` to the cursor. */
export interface Vocabulary {
  readonly start: number;
  readonly terms: readonly Term[];
}

/** The cursor's line, on both sides of it. */
export interface Typing {
  readonly offset: number;
  readonly before: string;
  readonly after: string;
}

export const keywords = (helpByLabel: Readonly<Record<string, string>>): Term[] =>
  Object.entries(helpByLabel).map(([label, help]) => ({ label, help, kind: CompletionItemKind.Keyword }));

export const values = (labels: readonly string[]): Term[] =>
  [...new Set(labels)].map((label) => ({ label, kind: CompletionItemKind.Value }));

/** `typed` is what stands before the cursor, and will be replaced. */
export const replacing = ({ offset }: Typing, typed: string, terms: readonly Term[]): Vocabulary => ({
  start: offset - typed.length,
  terms,
});
