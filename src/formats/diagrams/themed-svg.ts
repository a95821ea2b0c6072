// Fits beautiful-mermaid's SVG into a page: in tsblog's colours, with no web font, and with no style or id that leaks.
import { escapeAttribute } from "../../base/text/escape.ts";

/** Each has the light scheme's value as its fallback, for feeds and LaTeX. */
const TEXT = "var(--tsb-text,#1f2530)";
const MUTED = "var(--tsb-muted,#566070)";
const GROUND = "var(--tsb-ground,#f6f7f9)";
const RAISED = "var(--tsb-raised,#fff)";
const BORDER = "var(--tsb-border,#d9dde5)";
const SERIES = [
  "accent,#1a56c4",
  "number,#92420a",
  "good,#14652f",
  "function,#6237bd",
  "keyword,#a31d6b",
  "type,#0a6070",
];

/** By the name of the library's variable. All others are lines and lesser text. */
const COLOURS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    ...{ fg: TEXT, _text: TEXT, "_text-sec": TEXT, bg: RAISED, "_group-fill": RAISED },
    ...{ "_node-fill": GROUND, "_group-hdr": GROUND, "_inner-stroke": BORDER, "_key-badge": BORDER },
  }),
);

export function themedSvg(svg: string, idPrefix: string, label: string): string {
  const root = ` role="img" aria-label="${escapeAttribute(label)}" font-family="Inter, Helvetica, Arial, sans-serif">`;
  const markup = svg
    .replace(/<style>[\s\S]*?<\/style>/, "")
    .replace(/<style>[\s\S]*?<\/style>/, chartStyle)
    .replace(/<g class="node"[\s\S]*?<\/g>/g, withLegibleLabel)
    .replace(/ style="--bg[^"]*">/, () => root);
  return markup
    .replace(/<[^>]*>/g, (tag) =>
      withColours(tag)
        .replace(' class="mono"', ' font-family="Menlo, Consolas, monospace"')
        .replace(/ data-[\w-]+="[^"]*"| class="(?!xychart)[^"]*"/g, "")
        .replace(/(?<= id="|url\(#)/g, `${idPrefix}-`)
        .replace(/(?<=\d\.\d\d)\d{6,}/g, ""),
    )
    .replace(/>\s*\n\s*</g, "><");
}

const withColours = (text: string): string =>
  text.replace(/var\(--(?!tsb-)([\w-]+)\)/g, (_, name: string) => COLOURS.get(name) ?? MUTED);

/** An XY chart has rules of its own. They name only its classes, once the rule for every `svg` is gone. */
function chartStyle(style: string): string {
  const series = (index: string): string => `var(--tsb-${SERIES[Number(index) % SERIES.length]})`;
  return withColours(
    style
      .replace(/\ssvg \{[^}]*\}/, "")
      .replace(/var\(--xychart-bar-fill-(\d+)\)/g, (_, index: string) => `${series(index)}; fill-opacity: 0.3`)
      .replace(/var\(--xychart-color-(\d+)\)/g, (_, index: string) => series(index)),
  ).replace(/\s+/g, " ");
}

/** A node that the author has filled keeps its colour in both schemes, so its label must too. */
function withLegibleLabel(node: string): string {
  const fill = /<(?:rect|polygon|circle|ellipse|path)\b[^>]* fill="(?!var|none|transparent)([^"]+)"/.exec(node)?.[1];
  return fill ? node.replaceAll('fill="var(--_text)"', `fill="${isDark(fill) ? "#fff" : "#111"}"`) : node;
}

function isDark(colour: string): boolean {
  const hex = /^#([\da-f]{3}|[\da-f]{6})$/i.exec(colour)?.[1];
  if (!hex) return /^(?:black|navy|blue|green|purple|maroon|teal|brown|indigo|dark)/.test(colour);
  const [red = 0, green = 0, blue = 0] = Buffer.from(hex.length === 3 ? hex.replace(/./g, "$&$&") : hex, "hex");
  return red * 0.299 + green * 0.587 + blue * 0.114 < 128;
}
