// Splits Sass into tokens, with what is in brackets as children. It refuses nothing: Dart Sass reports broken syntax.
import type { Span } from "../../../base/text/spans.ts";

/** A `raw` token is a function whose content Ruby Sass does not read, such as `calc()` or an unquoted `url()`. */
type Kind = "word" | "variable" | "number" | "at" | "symbol" | "string" | "raw" | "call" | "brackets" | "interpolation";

export interface Token extends Span {
  readonly kind: Kind;
  /** The whole token, or only its opener if it can have children: `rgb(`, `(`, `[`, `#{` or a quote. */
  readonly text: string;
  /** In a string or a raw function, only its interpolations. */
  readonly children: readonly Token[];
}

const NAME_PART = String.raw`(?:[\w\-\u0080-\uffff]|\\[\da-f]{1,6} ?|\\[^])`;
const NAME = String.raw`(?:--|-?(?![\d-])${NAME_PART})${NAME_PART}*`;
const sticky = (source: string): RegExp => new RegExp(source, "iy");

const BLANK = /(?:\s+|\/\/.*|\/\*[\s\S]*?\*\/)+/y;
const PATTERNS: readonly (readonly [Kind, RegExp])[] = [
  ["string", /["']/y],
  ["interpolation", /#\{/y],
  [
    "raw",
    /(?:(?:-[\w-]+-)?(?:calc|element)|expression|progid:[a-z.]*)\(|(?:url|url-prefix|domain)\((?!\s*["'$]|[\w-]+\()/iy,
  ],
  ["word", /u\+[\da-f?-]+|!\s*important\b/iy],
  ["call", sticky(`${NAME}\\(`)],
  ["brackets", /[([]/y],
  ["variable", sticky(`\\$${NAME}`)],
  ["at", sticky(`@${NAME}`)],
  ["number", /(?:\d*\.\d+|\d+)(?:e[+-]?\d+)?(?:%|[a-z]+)?/iy],
  ["word", sticky(`${NAME}|#${NAME_PART}+`)],
  ["symbol", /\.\.\.|[<>=!]=|[\s\S]/y],
];

export const isSymbol = (token: Token | undefined, ...texts: string[]): boolean =>
  token?.kind === "symbol" && texts.includes(token.text);

/** The lower-case name of a function or an at-rule. */
export const nameOf = ({ text }: Token): string => text.replace(/^@|\($/g, "").toLowerCase();

export const spanOf = (tokens: readonly Token[]): Span => ({
  start: tokens[0]?.start ?? 0,
  end: tokens.at(-1)?.end ?? 0,
});

export function splitAt(tokens: readonly Token[], separator: string): Token[][] {
  const parts: Token[][] = [[]];
  for (const token of tokens) {
    if (isSymbol(token, separator)) parts.push([]);
    else parts.at(-1)?.push(token);
  }
  return parts;
}

export function tokenize(text: string): Token[] {
  let at = 0;

  function take(pattern: RegExp): string | undefined {
    pattern.lastIndex = at;
    const found = pattern.exec(text)?.[0];
    at += found?.length ?? 0;
    return found;
  }

  function tokensUntil(closer?: string): Token[] {
    const tokens: Token[] = [];
    for (take(BLANK); at < text.length && text[at] !== closer; take(BLANK)) tokens.push(next());
    if (at < text.length) at++;
    return tokens;
  }

  function interpolationsUntil(closer: string): Token[] {
    const found: Token[] = [];
    for (let depth = 1; at < text.length && depth > 0; ) {
      if (text.startsWith("#{", at)) found.push(next());
      else {
        if (text[at] === closer) depth--;
        else if (text[at] === "(" && closer === ")") depth++;
        at += text[at] === "\\" ? 2 : 1;
      }
    }
    return found;
  }

  function childrenOf(kind: Kind, opener: string): Token[] {
    if (kind === "string" || kind === "raw") return interpolationsUntil(kind === "raw" ? ")" : opener);
    if (kind === "interpolation") return tokensUntil("}");
    return kind === "call" || kind === "brackets" ? tokensUntil(opener === "[" ? "]" : ")") : [];
  }

  function next(): Token {
    const start = at;
    const kind = PATTERNS.find(([, pattern]) => take(pattern))?.[0] ?? "symbol";
    const opener = text.slice(start, at);
    const children = childrenOf(kind, opener);
    return { kind, text: opener, children, start, end: Math.min(at, text.length) };
  }

  return tokensUntil();
}
