// Tells whether Ruby Sass can read the condition of a `@media` or `@supports` rule.
import { isSymbol, nameOf, type Token } from "./tokens.ts";

const KEYWORDS = new Map(Object.entries({ and: "a", or: "o", not: "n" }));

/** One letter a part: a keyword's initial, `w` for a word, `#` for an interpolation, `p` for valid parentheses. */
function shapeOf(tokens: readonly Token[], isValid: (inside: readonly Token[]) => boolean): string {
  const letters = tokens.map((token, index) => {
    const parentheses = (): string => (isValid(token.children) ? "p" : "?");
    const keyword = KEYWORDS.get(nameOf(token));
    if (token.kind === "call") return keyword ? keyword + parentheses() : "?";
    if (token.text === "(") return parentheses();
    if (isSymbol(token, ",")) return ",";
    const before = tokens[index - 1];
    if (
      before?.end === token.start &&
      (before.kind === "interpolation" || (token.text === "#{" && before.text !== ","))
    )
      return before.kind === "brackets" ? "#" : "";
    return token.kind === "interpolation" ? "#" : token.kind === "word" ? (keyword ?? "w") : "?";
  });
  return letters.join("");
}

/** Ruby Sass evaluates conditions in parentheses as booleans, and fails if the one that remains has a value. */
function isFeature(tokens: readonly Token[]): boolean {
  if (tokens[0]?.text !== "(" || tokens.some((token) => isSymbol(token, ":"))) return true;
  const remaining = tokens.some(({ text }) => text === "or") ? tokens[0] : tokens.at(-1);
  return !remaining?.children.some((token) => isSymbol(token, ":", "<", ">", "<=", ">="));
}

export const isMediaQueryList = (tokens: readonly Token[]): boolean =>
  shapeOf(tokens, isFeature)
    .split(",")
    .every((query) => /^(?:[wno#]{1,2}|p)(?:a[p#])*$/.test(query));

/** For the text that an interpolation puts into a query, which may be any part of one. */
export const mayBeInMediaQuery = (tokens: readonly Token[]): boolean => !/[no]p|po/.test(shapeOf(tokens, isFeature));

export function isSupportsCondition(tokens: readonly Token[]): boolean {
  const isValid = (inside: readonly Token[]): boolean =>
    inside.some((token) => isSymbol(token, ":")) || isSupportsCondition(inside);
  return /^(?:n[p#]|[p#](?:(?:a[p#])*|(?:o[p#])*))$/.test(shapeOf(tokens, isValid));
}
