// Escapes an author's text, so that LaTeX prints it literally.
import type { Loss } from "../page/loss.ts";
import { ACCENTS, BOX_ARMS, MATH_SYMBOLS, NATIVE, TEXT_SYMBOLS } from "./characters.ts";

const SPECIALS: Readonly<Record<string, string>> = {
  ...Object.fromEntries([..."#$%&_{}"].map((char) => [char, `\\${char}`])),
  "\\": "\\textbackslash{}",
  "^": "\\textasciicircum{}",
  "~": "\\textasciitilde{}",
  "<": "\\textless{}",
  ">": "\\textgreater{}",
  '"': "\\textquotedbl{}",
  "'": "\\textquotesingle{}",
  "`": "\\textasciigrave{}",
  "\u00a0": "~",
};

/** Joiners, direction marks and selectors, which have no shape of their own. */
const INVISIBLE = /^[\p{Cf}\p{Variation_Selector}]$/u;
/** A Latin letter with its accents, or any other one character. */
const UNIT = /[a-z\u00c0-\u024f\u1e00-\u1eff][\u0300-\u036f]*|[\s\S]/giu;
/** In braces, so that trimming never leaves its backslash alone. */
export const SPACE = "{\\ }";
const MOST_NAMED = 8;

/** A line may break at least this often, so that no word runs off the page. */
export const LONGEST_RUN = 24;
export const BREAK = "\\tsbbreak ";

export const unitsOf = (text: string): string[] => text.normalize().match(UNIT) ?? [];

const codeOf = (char: string): string => (char.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0");

/** Collects the characters that pdflatex has no glyph for, to report them in one warning. */
export class TextEscaper {
  readonly #missing = new Set<string>();

  /** White space stays as it is. */
  prose(text: string): string {
    return text
      .split(/(\s+)/)
      .map((word) => this.#word(unitsOf(word)))
      .join("")
      .replace(/(?<=\p{L})\\textquotesingle\{\}(?=\p{L})/gu, "'");
  }

  /** Escapes code that stays on one line, keeping every space. */
  code(graphemes: readonly string[]): string {
    return graphemes
      .map((grapheme, index) => (grapheme === " " ? "\\ " : this.#grapheme(grapheme, graphemes[index + 1])))
      .join("");
  }

  inlineCode(text: string): string {
    return text
      .split(" ")
      .map((word) => this.#word(unitsOf(word)))
      .join("\\ ");
  }

  get loss(): Loss | undefined {
    const missing = [...this.#missing];
    if (missing.length === 0) return undefined;
    const ruleFor = missing
      .slice(0, MOST_NAMED)
      .map((char) => `${/\P{C}/u.test(char) ? `${char} ` : ""}(U+${codeOf(char)})`);
    const more = missing.length > MOST_NAMED ? ` and ${missing.length - MOST_NAMED} more` : "";
    return {
      message: `pdflatex has no glyph for ${ruleFor.join(", ")}${more}, so each is shown by its code.`,
      remedy: "Write it another way, or export to HTML and print that.",
      clues: missing.slice(0, MOST_NAMED),
    };
  }

  #word(graphemes: readonly string[]): string {
    const isLong = graphemes.length > LONGEST_RUN && /\S/.test(graphemes[0] ?? "");
    const breaksAt = (index: number): boolean =>
      isLong && index > 0 && (index % 8 === 0 || graphemes[index - 1] === "/");
    return graphemes
      .map((grapheme, index) => (breaksAt(index) ? BREAK : "") + this.#grapheme(grapheme, graphemes[index + 1]))
      .join("");
  }

  #grapheme(grapheme: string, next: string | undefined): string {
    // The fonts would join these pairs into a dash or a quotation mark.
    if ((grapheme === "-" || grapheme === ",") && (next === grapheme || (next === undefined && grapheme === "-")))
      return `${grapheme}{}`;
    return this.#known(grapheme) ?? [...grapheme].map((char) => this.#known(char) ?? this.#substitute(char)).join("");
  }

  #known(grapheme: string): string | undefined {
    if (Object.hasOwn(SPECIALS, grapheme)) return SPECIALS[grapheme];
    if (/^[\n -~]$/.test(grapheme) || (grapheme.length === 1 && NATIVE.test(grapheme))) return grapheme;
    if (/^\s$/.test(grapheme) && grapheme !== "\ufeff") return SPACE;
    if (INVISIBLE.test(grapheme)) return "";
    const [symbol, arms] = [MATH_SYMBOLS.get(grapheme), BOX_ARMS.get(grapheme)];
    if (symbol) return `\\ensuremath{${symbol}}`;
    if (arms) return `\\tsbarms ${arms}`;
    return TEXT_SYMBOLS.get(grapheme) ?? accented(grapheme) ?? this.#lookAlike(grapheme);
  }

  /** Approximates superscripts, subscripts, ligatures, fractions and full-width forms with plain characters. */
  #lookAlike(grapheme: string): string | undefined {
    const plain = grapheme.normalize("NFKC");
    const parts = plain === grapheme ? [undefined] : [...plain].map((char) => this.#known(char));
    if (parts.includes(undefined)) return undefined;
    if (/[\u2070-\u207f\u02b0-\u02b8\u02e1-\u02e3\u1d2c-\u1d61]/.test(grapheme))
      return `\\textsuperscript{${parts.join("")}}`;
    return /[\u2080-\u209c\u1d62-\u1d6a]/.test(grapheme) ? `\\textsubscript{${parts.join("")}}` : parts.join("");
  }

  #substitute(char: string): string {
    this.#missing.add(char);
    return `\\tsbmissing{${codeOf(char)}}`;
  }
}

function accented(grapheme: string): string | undefined {
  const [letter = "", ...marks] = grapheme.normalize("NFD");
  if (!/[a-z]/i.test(letter) || marks.length === 0 || marks.length > 2 || !marks.every((mark) => ACCENTS.has(mark)))
    return undefined;
  // TeX can put an accent only on a single glyph, so a mark below the letter goes on last.
  return marks
    .toSorted((a, b) => Number(a >= "\u0323") - Number(b >= "\u0323"))
    .reduce((inner, mark) => `\\${ACCENTS.get(mark)}{${inner}}`, letter);
}
