// Makes one SVG for a page from Mermaid's light and dark drawings, which differ only in their colours.
import { escapeAttribute } from "../../base/text/escape.ts";
import type { Drawings } from "./mermaid.ts";

type Attributes = Map<string, string>;

/** Mermaid escapes every `<`, `>` and `"` that is not markup. */
const TAG = /<(\/?)([\w:]+)([^>]*?)(\/?)>/g;
const PAINTS = ["fill", "stroke", "stop-color", "color"];
const COLOUR = /#[\da-f]{3,8}\b|(?:rgb|hsl)a?\([^()]*\)/gi;
/** A theme's rules for `.node` or `.label` must not reach into the drawing, and its ids must not repeat. */
const DROPPED = /^(?:class|data-.*|aria-(?:labelledby|describedby))$/;
const MARGIN = 8;
/** No label is shown smaller. The diagram scrolls instead. */
const SMALLEST_PX = 11;

const attributesIn = (text: string): Attributes =>
  new Map([...text.matchAll(/([\w:-]+)="([^"]*)"/g)].map(([, name = "", value = ""]) => [name, value]));

/** `label` is what a screen reader says, unless the diagram has an `accTitle` or an `accDescr`. */
export function pageSvg({ light, dark, ground }: Drawings, label: string): string {
  const darkTags = [...dark.matchAll(TAG)];
  /** For each open element, the attributes that its content inherits in each scheme. */
  const open: (readonly [Attributes, Attributes])[] = [];
  let index = 0;
  const merged = light.replace(TAG, (tag, closes: string, name: string, text: string, isEmpty: string) => {
    const [own, other] = [attributesIn(text), attributesIn(darkTags[index++]?.[3] ?? text)];
    if (closes) {
      open.pop();
      return tag;
    }
    const [lightAbove = [], darkAbove = []] = open.at(-1) ?? [];
    const inEffect = [new Map([...lightAbove, ...own]), new Map([...darkAbove, ...other])] as const;
    if (!isEmpty) open.push(inEffect);
    for (const paint of PAINTS.filter((each) => own.has(each) || other.has(each)))
      own.set(paint, eitherPaint(inEffect[0].get(paint), inEffect[1].get(paint)));
    const filter = own.get("filter");
    const shadows = other.get("filter")?.match(COLOUR) ?? [];
    if (filter)
      own.set(
        "filter",
        filter.replace(COLOUR, (colour) => eitherPaint(colour, shadows.shift() ?? colour)),
      );
    const backing = index === 1 ? fitRoot(own, light, label, ground) : "";
    const kept = [...own].filter(([key]) => !DROPPED.test(key)).map(([key, value]) => ` ${key}="${value}"`);
    return `<${name}${kept.join("")}${isEmpty}>${backing}`;
  });
  return (
    merged
      .replace(/<(title|desc) id="[^"]*">[^<]*<\/\1>/g, "")
      // Spaces that are not drawn keep the labels apart once the tags are stripped, for a summary or for search.
      .replaceAll("</text>", "</text> ")
      .replace(/(?<=<\/tspan>)(?=<tspan x=)/g, '<tspan display="none"> </tspan>')
  );
}

function eitherPaint(light = "#000", dark = "#000"): string {
  const colour = (paint: string): string => (paint === "none" ? "transparent" : paint);
  return light === dark || light.startsWith("url(") ? light : `light-dark(${colour(light)},${colour(dark)})`;
}

/** Gives the root its size and its name. Returns what to draw behind the rest. */
function fitRoot(root: Attributes, svg: string, label: string, ground: string | undefined): string {
  const margin = ground ? MARGIN : 0;
  const [x = 0, y = 0, width = 0, height = 0] = (root.get("viewBox") ?? "")
    .split(" ")
    .map((side, index) => Number((Number(side) + (index < 2 ? -margin : 2 * margin)).toFixed(2)));
  const given = [...svg.matchAll(/<(?:title|desc) id="[^"]*">([^<]*)/g)].map(([, words]) => words).join(". ");
  root.delete("id");
  const least = SMALLEST_PX / smallestLabel(svg);
  const [shownWidth, shownHeight] = [width, height].map((side) => Math.ceil(side * Math.max(1, least)));
  root.set("viewBox", `${x} ${y} ${width} ${height}`).set("width", `${shownWidth}`).set("height", `${shownHeight}`);
  root.set("style", `--tsb-least-width:${Math.ceil(width * least)}px`);
  // A screen reader does not look for links inside an image.
  root.set("role", svg.includes("<a ") ? "group" : "img").set("aria-label", given || escapeAttribute(label));
  return ground ? `<rect x="${x}" y="${y}" width="${width}" height="${height}" rx="6" fill="${ground}"/>` : "";
}

/** The size of the smallest text, in the drawing's own units. */
function smallestLabel(svg: string): number {
  const sizes = [16];
  let smallest = Number.POSITIVE_INFINITY;
  for (const { index, 0: tag, 1: closes, 3: text = "", 4: isEmpty } of svg.matchAll(TAG)) {
    const [, amount, unit] = /\bfont-size="([\d.]+)(\w*|%)"/.exec(text) ?? [];
    const above = sizes.at(-1) ?? 16;
    const scale = unit === "em" ? above : unit === "%" ? above / 100 : unit === "pt" ? 4 / 3 : 1;
    if (closes) sizes.pop();
    else if (!isEmpty) sizes.push(amount ? Number(amount) * scale : above);
    const isBeforeText = /[^<\s]/.test(svg.charAt(index + tag.length)) && !/^<(?:title|desc)/.test(tag);
    if (isBeforeText) smallest = Math.min(smallest, sizes.at(-1) || smallest);
  }
  return smallest;
}

/** The drawing in its light colours alone and without shadows, which a PDF could only hold as pixels. */
export function svgForPaper(svg: string): string {
  return svg.replace(TAG, (tag) =>
    tag.replace(/ filter="[^"]*"/, "").replace(/="light-dark\(((?:[^(),]|\([^()]*\))*),[^"]*"/g, '="$1"'),
  );
}
