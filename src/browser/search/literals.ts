// The parts of a query that must appear as typed: a phrase in quotes, and an operator such as `??`.
import { fold, isUnspaced, UNSPACED } from "./words.ts";

/** A stretch of a text that matched. */
export interface Mark {
  readonly start: number;
  readonly end: number;
  /** The part of the query that matched here. */
  readonly term: string;
}

export interface ParsedQuery {
  /** Each is global, and is for a text that `foldedText` has folded. */
  readonly literals: readonly RegExp[];
  /** The query without its phrases. */
  readonly loose: string;
}

/** A quote that is still open holds a phrase that is being typed. */
const PHRASE = /["“”„«]([^"“”»]*)(["“”»]|$)/g;
const ONLY_SIGNS = /^[!-/:-@[-`{-~]+$/;
/** Inside code such as `user?.name`, these count. Other signs there are punctuation. */
const JOINING_OPERATORS = /(?:\?\.|\?\?=?|=>|[=!]==?|&&=?|\|\|=?)(?=[\w$([])/g;
const LETTER = `(?![${UNSPACED}])[\\p{L}\\p{N}]`;
const MOST_LITERALS = 8;

const escaped = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");

/** Not part of a longer operator, so `==` does not find `===`, and `??` does not find `??=`. */
function operatorPattern(operator: string): string {
  const own = [...new Set(operator)].map(escaped);
  const before = operator.startsWith("=") ? [...own, "!"] : own;
  return `(?<!${before.join("|")})${escaped(operator)}(?!${[...own, "="].join("|")})`;
}

function phrasePattern(phrase: string, isClosed: boolean): string {
  if (ONLY_SIGNS.test(phrase)) return operatorPattern(phrase);
  const characters = [...phrase];
  const isInWord = (character = ""): boolean => /[\p{L}\p{N}]/u.test(character) && !isUnspaced(character);
  const start = isInWord(characters[0]) ? `(?<!${LETTER})` : "";
  const end = isClosed && isInWord(characters[characters.length - 1]) ? `(?!${LETTER})` : "";
  return start + phrase.split(/\s+/).map(escaped).join("(?:\\s+|-)") + end;
}

export function parseQuery(query: string): ParsedQuery {
  const patterns: string[] = [];
  const loose = query.replace(PHRASE, (_, inside: string, closer: string) => {
    const phrase = foldedText(inside).text.trim();
    if (phrase) patterns.push(phrasePattern(phrase, closer !== ""));
    return " ";
  });
  const hasWords = /[\p{L}\p{N}]/u.test(query);
  for (const token of loose.split(/\s+/)) {
    // One sign among words is punctuation, as in a pasted title.
    const isOperator = ONLY_SIGNS.test(token) && (token.length > 1 || !hasWords);
    patterns.push(...(isOperator ? [token] : (token.match(JOINING_OPERATORS) ?? [])).map(operatorPattern));
  }
  return { literals: patterns.slice(0, MOST_LITERALS).map((pattern) => new RegExp(pattern, "gu")), loose };
}

interface FoldedText {
  readonly text: string;
  /** From each of these offsets in `text` on, the original's offsets are greater by `drift`. */
  readonly shifts: readonly { readonly from: number; readonly drift: number }[];
}

/** The ellipsis is left alone, since it would fold to the spread operator. */
const FOLDABLE = /.[ﾞﾟ\u3099\u309a]|[^ -~ぁ-ゖァ-ヺー一-鿿…]/gu;
const STRAIGHT: Readonly<Record<string, string>> = { "‘": "'", "’": "'", "“": '"', "”": '"' };

function foldedText(original: string): FoldedText {
  const shifts: { from: number; drift: number }[] = [];
  let drift = 0;
  const text = original.replace(FOLDABLE, (character, at: number) => {
    const folded = STRAIGHT[character] ?? fold(character);
    if (folded.length !== character.length) {
      drift += character.length - folded.length;
      shifts.push({ from: at + character.length - drift, drift });
    }
    return folded;
  });
  return { text: text.toLowerCase(), shifts };
}

const foldedTexts = new Map<string, FoldedText>();

function remembered(original: string): FoldedText {
  const folded = foldedTexts.get(original) ?? foldedText(original);
  foldedTexts.set(original, folded);
  return folded;
}

export const hasLiteral = (text: string, literal: RegExp): boolean => remembered(text).text.search(literal) >= 0;

export function literalMarks(original: string, literal: RegExp): Mark[] {
  const { text, shifts } = remembered(original);
  let passed = 0;
  // Called with offsets that never decrease.
  const inOriginal = (offset: number): number => {
    while ((shifts[passed]?.from ?? Number.POSITIVE_INFINITY) <= offset) passed++;
    return offset + (shifts[passed - 1]?.drift ?? 0);
  };
  return [...text.matchAll(literal)].map(({ 0: found, index }) => ({
    start: inOriginal(index),
    end: inOriginal(index + found.length),
    term: literal.source,
  }));
}
