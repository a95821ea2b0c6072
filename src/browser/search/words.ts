// Splits text into the terms that search indexes and looks up.

/** Scripts with no spaces between words, or with particles attached. They are indexed as overlapping pairs. */
export const UNSPACED = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Thai}ーｰﾞﾟ\u3099\u309a`;
const STARTS_UNSPACED = new RegExp(`^[${UNSPACED}]`, "u");
/** A run of such a script, or else a word. The ending keeps C, C# and C++ apart. */
const WORD = new RegExp(
  String.raw`[${UNSPACED}]+|(?:(?![${UNSPACED}])[\p{L}\p{N}\p{M}])+(?:(?<=\b[a-zA-Z])(?:#|\+\+))?`,
  "gu",
);
/** The parts of a name in code: to|Sorted, parse|HTML|Text. Digits and single letters are not worth a term. */
const PART = /\p{Lu}{2,}(?!\p{Ll})|[\p{Lu}\p{Ll}][\p{Ll}\p{M}]+/gu;
/** Latin, Greek and Cyrillic accents, and the optional vowel signs of Hebrew and Arabic. */
const ACCENTS = /[\u0300-\u036f]|[\u0591-\u05c7]|[\u064b-\u065f]/g;
/** ASCII, kana and the common Han characters. Normalising is slow, and would not change them. */
const NEEDS_NO_FOLDING = /^[ -~ぁ-ゖァ-ヺー一-鿿]*$/;
/** Letters that have no accent to remove, as people type them on an English keyboard. */
const PLAIN: Readonly<Record<string, string>> = {
  ß: "ss",
  æ: "ae",
  œ: "oe",
  ø: "o",
  ł: "l",
  đ: "d",
  ð: "d",
  þ: "th",
  ı: "i",
  ς: "σ",
};

const LONGEST_NAME = 60;

/** A term, and the part of the text that it stands for. */
export interface Term {
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

export const isUnspaced = (word: string): boolean => STARTS_UNSPACED.test(word);

/** Splits at ASCII spaces and punctuation. That is far faster than `WORD`, which then runs once for each distinct chunk. */
export const chunksIn = (text: string): string[] => text.match(/[a-zA-Z\d\u0080-\uffff]+[#+]*/g) ?? [];

/** Drops case, accents and the difference between full-width and half-width forms. */
export function fold(word: string): string {
  if (NEEDS_NO_FOLDING.test(word)) return word.toLowerCase();
  const bare = word.normalize("NFKD").toLowerCase().replace(ACCENTS, "");
  return bare.replace(/[ßæœøłđðþıς]/g, (letter) => PLAIN[letter] ?? letter).normalize("NFC");
}

/** Each character with the next. The last stands alone, so that every character starts a term. */
function pairsOf(run: string): Term[] {
  const characters = [...run.matchAll(/.[ﾞﾟ\u3099\u309a]?/gu)];
  return characters.map(({ 0: first, index: start }, at) => {
    const pair = first + (characters[at + 1]?.[0] ?? "");
    return { text: fold(pair), start, end: start + pair.length };
  });
}

/** A word is found by itself, by each of its parts, and by each of its endings that starts with a part. */
function termsOfWord(word: string): Term[] {
  if (isUnspaced(word)) return pairsOf(word);
  const term = (start: number, end: number): Term => ({ text: fold(word.slice(start, end)), start, end });
  const terms = [term(0, word.length)];
  // A hash or an encoded image is no name, and would give hundreds of terms.
  for (const { 0: part, index } of word.length > LONGEST_NAME ? [] : word.matchAll(PART)) {
    if (part.length < word.length) terms.push(term(index, index + part.length));
    if (index > 0 && index + part.length < word.length) terms.push(term(index, word.length));
  }
  return terms;
}

const termsByChunk = new Map<string, readonly Term[]>();

/** The terms of all words in a chunk, with offsets into the chunk. */
export function termsOf(chunk: string): readonly Term[] {
  const known = termsByChunk.get(chunk);
  if (known) return known;
  const terms: Term[] = [];
  for (const { 0: word, index } of chunk.matchAll(WORD))
    for (const { text, start, end } of termsOfWord(word)) terms.push({ text, start: index + start, end: index + end });
  if (chunk.length <= LONGEST_NAME) termsByChunk.set(chunk, terms);
  return terms;
}

/** The terms that a result must all have. */
export function queryTerms(query: string): string[] {
  const terms = (query.match(WORD) ?? []).flatMap((word) => {
    if (!isUnspaced(word)) return [fold(word)];
    const pairs = pairsOf(word).map(({ text }) => text);
    return pairs.length > 1 ? pairs.slice(0, -1) : pairs;
  });
  return [...new Set(terms)].filter(Boolean);
}
