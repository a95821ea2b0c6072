// The small fixed set of token kinds. Each is also the CSS class of its tokens.

/** keyword, string, comment, number or constant, function, type, variable or property, inserted, deleted */
export type TokenKind = "k" | "s" | "c" | "n" | "f" | "t" | "v" | "i" | "d";

/** Text between tokens has no colour. */
export interface Token {
  readonly start: number;
  readonly end: number;
  readonly kind: TokenKind;
}
