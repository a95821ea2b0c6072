// Walks markdown-it's tokens, and tells their text and their place in the author's file.
import type { Token } from "markdown-it";
import { atOrigin, type MappedText, mappedAt } from "../../base/text/mapped-text.ts";
import type { Span } from "../../base/text/spans.ts";

/** Each token, followed by its children. */
export function allTokens(tokens: readonly Token[]): Token[] {
  const all: Token[] = [];
  const add = (token: Token): void => {
    all.push(token);
    token.children?.forEach(add);
  };
  tokens.forEach(add);
  return all;
}

/** The words of an inline token, without markup. */
export function plainText(inline: Token | undefined): string {
  const words = (token: Token): string =>
    /^(?:text|code_inline|math_inline)$/.test(token.type) ? token.content : token.type.endsWith("break") ? " " : "";
  return allTokens(inline?.children ?? [])
    .map(words)
    .join("");
}

export function setSource(token: Token, source: MappedText): void {
  token.meta = { ...token.meta, source };
}

/** What the author typed for a block of text or HTML, a tag or a formula. For a link or an image, its URL. */
export const sourceOf = (token: Token): MappedText =>
  (token.meta?.source as MappedText | undefined) ?? mappedAt(token.content, 0);

export function spanOfToken(token: Token): Span {
  const source = sourceOf(token);
  return atOrigin(source, { start: 0, end: source.text.trimEnd().length });
}

export const copyToken = (token: Token, changes: Partial<Token>): Token =>
  Object.assign(Object.create(Object.getPrototypeOf(token)), token, changes);

/** The index of the token that closes, or opens, the same element as the one at `index`. */
export function partnerOf(tokens: readonly Token[], index: number): number {
  const step = tokens[index]?.nesting ?? 0;
  let at = index;
  for (let depth: number = step; depth !== 0 && tokens[at + step]; depth += tokens[at]?.nesting ?? 0) at += step;
  return at;
}

/** The index among its post's inlines, for a code span that is `{ts} value` or `name{:ts}`. */
export const inlineIndexOf = ({ meta }: Token): number => (meta?.inline as number | undefined) ?? -1;
