// Lays a card out: the blog's name, the title, and as many lines of code as there is room for.
import type { TokenKind } from "../../base/highlight/token.ts";
import { escapeText } from "../../base/text/escape.ts";
import type { Piece } from "../../engine/model/figures.ts";
import { drawableCode, drawableText, fitLines, wrap } from "./lettering.ts";

export type CodeLine = readonly Pick<Piece, "text" | "kind">[];

export interface CardContent {
  readonly blogName: string;
  readonly title: string;
  readonly code: readonly CodeLine[];
}

const [WIDTH, HEIGHT, MARGIN] = [1200, 630, 72];
const TEXT_WIDTH = WIDTH - 2 * MARGIN;
/** The space under the blog's name. */
const [TOP, BOTTOM] = [128, HEIGHT - 56];
const CODE = { size: 27, lineHeight: 40, padding: 28, columns: 61 };
/** The first size at which the title fits in that many lines is used. */
const TITLE_SIZES = [
  { size: 76, lines: 1 },
  { size: 64, lines: 2 },
  { size: 52, lines: 3 },
] as const;

/** The dark scheme of code on the page. */
const [PAPER, PANEL, BORDER, INK, ACCENT] = ["#12151c", "#1c212c", "#39414f", "#dfe4ee", "#8db8ff"];
const COLOURS: Readonly<Record<TokenKind, string>> = {
  k: "#ff9cc8",
  s: "#9fdc9c",
  c: "#a3adbf",
  n: "#f6b97c",
  f: "#cdb2ff",
  t: "#78d6e0",
  v: "#a3c5ff",
  i: "#9fdc9c",
  d: "#ffa3a3",
};

export function cardSvg({ blogName, title, code }: CardContent): string {
  const [name] = fitLines(drawableText(blogName), 30, TEXT_WIDTH, 1);
  const heading = drawableText(title);
  const { size } =
    TITLE_SIZES.find((each) => wrap(heading, each.size, TEXT_WIDTH).length <= each.lines) ?? TITLE_SIZES[2];
  const lines = fitLines(heading, size, TEXT_WIDTH, code.length > 0 ? 3 : 5);
  const lineHeight = Math.round(size * 1.18);
  const titleHeight = lines.length * lineHeight + (lines.length > 0 && code.length > 0 ? 32 : 0);
  const shown = code.slice(0, Math.floor((BOTTOM - TOP - titleHeight - 2 * CODE.padding) / CODE.lineHeight));
  while (shown.length > 0 && !shown.at(-1)?.some(({ text }) => text.trim())) shown.pop();
  const panelHeight = shown.length > 0 ? shown.length * CODE.lineHeight + 2 * CODE.padding : 0;
  const top = TOP + Math.floor((BOTTOM - TOP - titleHeight - panelHeight) * 0.4);
  const stops = [ACCENT, COLOURS.f, COLOURS.k].map((colour, at) => `<stop offset="${at / 2}" stop-color="${colour}"/>`);
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${HEIGHT}" xml:space="preserve">`,
    `<linearGradient id="band">${stops.join("")}</linearGradient>`,
    `<rect width="${WIDTH}" height="${HEIGHT}" fill="${PAPER}"/><rect width="${WIDTH}" height="10" fill="url(#band)"/>`,
    name ? words(name, 92, 30, ACCENT) : "",
    ...lines.map((line, at) => words(line, top + at * lineHeight + Math.round(size * 0.92), size, "#fff")),
    shown.length > 0 ? panel(shown, top + titleHeight, panelHeight) : "",
    "</svg>",
  ].join("");
}

function words(text: string, baseline: number, size: number, colour: string): string {
  // A non-joiner keeps the font from drawing `=>` as an arrow, or the x of `0x10` as a times sign.
  const apart = escapeText(text.replace(/(?<=[-<=>])(?=[-<=>])|(?<=\d ?)(?=x)/g, "\u200c"));
  return `<text x="${MARGIN}" y="${baseline}" font-family="Inter" font-weight="700" font-size="${size}" fill="${colour}">${apart}</text>`;
}

function panel(lines: readonly CodeLine[], top: number, height: number): string {
  const rows = lines.map(
    (line, at) =>
      `<text x="${MARGIN + 32}" y="${top + CODE.padding + at * CODE.lineHeight + 29}">${spansOf(line)}</text>`,
  );
  return [
    `<rect x="${MARGIN}" y="${top}" width="${TEXT_WIDTH}" height="${height}" rx="16" fill="${PANEL}" stroke="${BORDER}" stroke-width="2"/>`,
    `<g font-family="Source Code Pro" font-weight="500" font-size="${CODE.size}" fill="${INK}">${rows.join("")}</g>`,
  ].join("");
}

function spansOf(line: CodeLine): string {
  const pieces = line.map(({ text, kind }) => ({ kind, characters: [...drawableCode(text)] }));
  const isCut = pieces.reduce((sum, { characters }) => sum + characters.length, 0) > CODE.columns;
  let room = CODE.columns - Number(isCut);
  const spans = pieces.map(({ kind, characters }) => {
    const kept = characters.slice(0, room);
    room -= kept.length;
    const text = escapeText(kept.join(""));
    return kind && text ? `<tspan fill="${COLOURS[kind]}">${text}</tspan>` : text;
  });
  return spans.join("") + (isCut ? "…" : "");
}
