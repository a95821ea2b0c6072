// Estimates whether a slide is too tall even at its smallest, without a browser. The sizes follow `slide.css`.
import { imageMeta } from "image-meta";
import { type Element, elementsIn, hasClass, isElement, type Node, parseHtml, textIn } from "../page/html-tree.ts";

/** Lengths are in `em` of a slide at 55%. */
const EM_IN_PIXELS = 32 * 0.55;
const WIDTH = 1272 / EM_IN_PIXELS;
const HEIGHT = 680 / EM_IN_PIXELS;
const LINE = 1.4;
const CODE_LINE = 0.76 * 1.6;
const CHARACTER = 0.5;
const BLOCK = /^(?:p|div|figure|figcaption|details|summary|dl|dt|dd|h[1-6]|ul|ol|li|blockquote|hr|pre|table)$/;
const PICTURE = /^(?:img|svg|video)$/;

const sum = (numbers: readonly number[]): number => numbers.reduce((total, each) => total + each, 0);

function linesOf(text: string, width: number): number {
  const words = text.replace(/\s+/g, " ").trim();
  // Chinese, Japanese and Korean characters are twice as wide.
  return Math.ceil(((words.length + (words.match(/[\u2e80-\ud7ff]/g)?.length ?? 0)) * CHARACTER) / width);
}

function sizeOf({ attribs }: Element): { width: number; height: number } {
  const [, , boxWidth, boxHeight] = (attribs.viewbox ?? attribs.viewBox)?.split(/[\s,]+/) ?? [];
  const [width, height] = [Number(attribs.width) || Number(boxWidth), Number(attribs.height) || Number(boxHeight)];
  try {
    return height ? { width, height } : imageMeta(Buffer.from(attribs.src?.split(",")[1] ?? "", "base64"));
  } catch {
    // A browser's size for what has none.
    return { width: 300, height: 150 };
  }
}

/** Pictures stand side by side while there is room. */
function picturesHeight(pictures: readonly Element[], room: number): number {
  const rows: number[] = [];
  let used = room;
  for (const { width, height } of pictures.map(sizeOf)) {
    const scale = (Math.min(1, (720 * 0.45) / height) * 1.6 * 0.55) / EM_IN_PIXELS;
    const isBeside = used + width * scale <= room;
    used = (isBeside ? used : 0) + (width * scale || room);
    rows.push(Math.max((isBeside && rows.pop()) || 0, height * scale || 0));
  }
  return sum(rows);
}

function inlineHeight(nodes: Node[], width: number): number {
  const elements = elementsIn(nodes);
  const pictures = elements.filter(({ name }) => PICTURE.test(name));
  if (pictures.length > 0) return picturesHeight(pictures, width);
  const text = nodes.map((node) => (node.type === "text" || node.type === "tag" ? textIn(node) : "")).join("");
  const breaks = elements.filter(({ name }) => name === "br").length;
  return Math.max(linesOf(text, width), breaks && breaks + 1) * LINE;
}

function blockHeight(block: Element, width: number): number {
  const { name, children } = block;
  if (name === "pre") return textIn(block).trimEnd().split("\n").length * CODE_LINE + 1.3;
  if (/^h[12]$/.test(name)) return linesOf(textIn(block), (width * 0.55) / 1.6) * (1.5 / 0.55) * 1.15 + 0.7;
  if (name === "table") {
    const rows = elementsIn(children).filter((each) => each.name === "tr");
    return sum(rows.map((row) => 0.85 * (0.66 + Math.max(1, linesOf(textIn(row), width)) * LINE)));
  }
  if (hasClass(block, "tsb-footnotes")) return 0.65 * (2 + heightOf(children, width / 0.65));
  return heightOf(children, /^(?:ul|ol|blockquote|dd)$/.test(name) ? width - 2.3 : width);
}

function heightOf(nodes: readonly Node[], width: number): number {
  const parts: { height: number; gap: number }[] = [];
  let line: Node[] = [];
  const endLine = (): void => {
    parts.push({ height: inlineHeight(line, width), gap: 0 });
    line = [];
  };
  for (const node of nodes) {
    if (isElement(node) && BLOCK.test(node.name)) {
      endLine();
      const isTight = node.name === "li" && !node.children.some((child) => isElement(child) && child.name === "p");
      parts.push({ height: blockHeight(node, width), gap: isTight ? 0.25 : 0.65 });
    } else line.push(node);
  }
  endLine();
  return sum(parts.filter(({ height }) => height > 0).map(({ height, gap }, index) => height + (index > 0 ? gap : 0)));
}

/** Each `details` counts as open. */
export const isTooTall = (html: string): boolean => heightOf(parseHtml(html), WIDTH) > HEIGHT;
