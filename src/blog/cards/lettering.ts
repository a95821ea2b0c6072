// Measures and wraps a card's text, and keeps out the characters that its fonts would draw as boxes.
import { readFileSync } from "node:fs";
import { packagePath } from "../../base/files/package-files.ts";

type Font = "text" | "code";

/** In thousandths of the font's size, for each character that it has. */
const WIDTHS: Readonly<Record<Font, Readonly<Record<string, number>>>> = JSON.parse(
  readFileSync(packagePath("dist/cards/widths.json"), "utf8"),
);

/** Controls, joiners, selectors and private use. Most Unicode properties would depend on the version of Node. */
const INVISIBLE = /\p{Cc}|[\xad\u200b-\u200f\u202a-\u202e\u2060-\u206f\ue000-\uf8ff\ufeff]|\ufe0e|\ufe0f/gu;
const PICTURE = /^(?:[\u2190-\u2bff\u{1f000}-\u{1faff}\u{e0020}-\u{e007f}]|\u20e3)$/u;

const has = (font: Font, character: string): boolean => character in WIDTHS[font];

/** Emoji are dropped. Words that lost a letter would say something else, so then there is no text at all. */
export function drawableText(text: string): string {
  const characters = [...text.normalize().replace(/\s/g, " ").replace(INVISIBLE, "")];
  const kept = characters.filter((character) => has("text", character) || !PICTURE.test(character));
  return kept.every((character) => has("text", character)) ? kept.join("").replace(/ +/g, " ").trim() : "";
}

/** Each run of characters that the font lacks becomes an ellipsis. */
export function drawableCode(code: string): string {
  const characters = [...code.normalize().replaceAll("\t", "  ").replace(INVISIBLE, "")];
  const drawn = characters.map((character) => (has("code", character) ? character : "…"));
  return drawn.join("").replace(/…+/g, "…");
}

/** Without kerning, which seldom widens a line. */
const widthOf = (text: string, size: number): number =>
  ([...text].reduce((sum, character) => sum + (WIDTHS.text[character] ?? 0), 0) * size) / 1000;

export function wrap(text: string, size: number, width: number): string[] {
  const lines: string[] = [];
  // A word that is longer than a line breaks anywhere.
  const parts = text.split(/(?= )/).flatMap((word) => (widthOf(word, size) > width ? [...word] : word));
  for (const part of parts) {
    const last = lines.at(-1);
    if (last !== undefined && widthOf(last + part, size) <= width) lines[lines.length - 1] = last + part;
    else if (part.trim()) lines.push(part.trimStart());
  }
  return lines;
}

/** At most `count` lines, of about equal length. An ellipsis marks a cut. */
export function fitLines(text: string, size: number, width: number, count: number): string[] {
  const lines = wrap(text, size, width);
  if (lines.length > count) {
    const kept = wrap(text, size, width - size).slice(0, count);
    return kept.with(-1, `${kept.at(-1)}…`);
  }
  const longestWord = Math.max(...text.split(/(?= )/).map((word) => widthOf(word, size)));
  let narrowest = width;
  while (lines.length > 1 && narrowest - 20 > longestWord && wrap(text, size, narrowest - 20).length === lines.length)
    narrowest -= 20;
  return wrap(text, size, narrowest);
}
