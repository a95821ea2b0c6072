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
  code(units: readonly string[]): string {
    return units.map((unit, index) => (unit === " " ? "\\ " : this.#unit(unit, units[index + 1]))).join("");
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

  #word(units: readonly string[]): string {
    const isLong = units.length > LONGEST_RUN && /\S/.test(units[0] ?? "");
    const breaksAt = (index: number): boolean => isLong && index > 0 && (index % 8 === 0 || units[index - 1] === "/");
    return units.map((unit, index) => (breaksAt(index) ? BREAK : "") + this.#unit(unit, units[index + 1])).join("");
  }

  #unit(unit: string, next: string | undefined): string {
    // The fonts would join these pairs into a dash or a quotation mark.
    if ((unit === "-" || unit === ",") && (next === unit || (next === undefined && unit === "-"))) return `${unit}{}`;
    return this.#known(unit) ?? [...unit].map((char) => this.#known(char) ?? this.#standIn(char)).join("");
  }

  #known(unit: string): string | undefined {
    if (Object.hasOwn(SPECIALS, unit)) return SPECIALS[unit];
    if (/^[\n -~]$/.test(unit) || (unit.length === 1 && NATIVE.test(unit))) return unit;
    if (/^\s$/.test(unit) && unit !== "\ufeff") return SPACE;
    if (INVISIBLE.test(unit)) return "";
    const [symbol, arms] = [MATH_SYMBOLS.get(unit), BOX_ARMS.get(unit)];
    if (symbol) return `\\ensuremath{${symbol}}`;
    if (arms) return `\\tsbarms ${arms}`;
    return TEXT_SYMBOLS.get(unit) ?? accented(unit) ?? this.#lookAlike(unit);
  }

  /** Approximates superscripts, subscripts, ligatures, fractions and full-width forms with plain characters. */
  #lookAlike(unit: string): string | undefined {
    const plain = unit.normalize("NFKC");
    const parts = plain === unit ? [undefined] : [...plain].map((char) => this.#known(char));
    if (parts.includes(undefined)) return undefined;
    if (/[\u2070-\u207f\u02b0-\u02b8\u02e1-\u02e3\u1d2c-\u1d61]/.test(unit))
      return `\\textsuperscript{${parts.join("")}}`;
    return /[\u2080-\u209c\u1d62-\u1d6a]/.test(unit) ? `\\textsubscript{${parts.join("")}}` : parts.join("");
  }

  #standIn(char: string): string {
    this.#missing.add(char);
    return `\\tsbmissing{${codeOf(char)}}`;
  }
}

function accented(unit: string): string | undefined {
  const [letter = "", ...marks] = unit.normalize("NFD");
  if (!/[a-z]/i.test(letter) || marks.length === 0 || marks.length > 2 || !marks.every((mark) => ACCENTS.has(mark)))
    return undefined;
  // TeX can put an accent only on a single glyph, so a mark below the letter goes on last.
  return marks
    .toSorted((a, b) => Number(a >= "\u0323") - Number(b >= "\u0323"))
    .reduce((inner, mark) => `\\${ACCENTS.get(mark)}{${inner}}`, letter);
}
