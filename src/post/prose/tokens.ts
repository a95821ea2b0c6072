// Walks markdown-it's tokens, and extracts their text.
import type { Token } from "markdown-it";

/** Each token, followed by its children. */
export function* allTokens(tokens: readonly Token[]): Generator<Token> {
  for (const token of tokens) {
    yield token;
    if (token.children) yield* allTokens(token.children);
  }
}

/** The words of an inline token, without markup. */
export function plainText(inline: Token | undefined): string {
  const words = (token: Token): string =>
    /^(?:text|code_inline|math_inline)$/.test(token.type) ? token.content : token.type.endsWith("break") ? " " : "";
  return [...allTokens(inline?.children ?? [])].map(words).join("");
}
