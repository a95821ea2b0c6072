// Summaries, descriptions and search are made by stripping a page's tags, which turns 2¹⁰ into "210". This puts signs
// such as `^` and `/` into the MathML, where they are not drawn, so that the text which is left means the same.
import { elementNode, hasClass, type MathNode, textNode, textOfNode } from "./tree.ts";

/** The style hides it, or else the class does. With neither, as in some feed readers, it is only a gap. */
const HIDDEN = ' class="tsb-sign" style="display:none"';
const TOKEN = /^(?:mi|mn|mo|mtext|ms)$/;
const ROW = /^(?:math|mrow|mstyle|mpadded|mtd|msqrt|menclose|mphantom)$/;
const SCRIPT_SIGNS: Readonly<Record<string, string>> = {
  ...{ msub: "_", msup: "^", msubsup: "_^" },
  ...{ munder: "_", mover: "^", munderover: "_^" },
};
const ENCLOSURES: Readonly<Record<string, string>> = {
  ...{ top: "overline", bottom: "underline", longdiv: "longdiv", phasorangle: "∠", actuarial: "angl" },
};
/** Primes, degrees, accents and braces, which read well straight after their base. */
const NEEDS_NO_SIGN = /^(?:[′″‴⁗‵‶‷°]+|[\p{Sk}\p{M}ˆˇˉˊˋ~‾…⏜-⏡⎴⎵])$/u;
const OPERAND_START = /^[\p{L}\p{N}([{√∑∏∫∂∇!]/u;
const OPERAND_END = /[\p{L}\p{N})\]}/÷′]$/u;

const sign = (text: string): MathNode[] =>
  text ? [elementNode("mphantom", [elementNode("mtext", [textNode(text)])], HIDDEN)] : [];
const between = (before: string, node: MathNode, after: string): MathNode =>
  before || after ? elementNode("mrow", [...sign(before), node, ...sign(after)]) : node;
const wordsOf = (node: MathNode): string =>
  textOfNode(node)
    .replace(/[\u2061-\u2064\u200b]/g, "")
    .trim();
const withText = ({ children = [] }: MathNode): MathNode[] => children.filter((child) => wordsOf(child));

/** The node itself, or the only thing that its rows hold. */
function coreOf(node: MathNode): MathNode {
  const [only, other] = /^(?:mrow|mstyle|mpadded)$/.test(node.type ?? "") ? withText(node) : [];
  return only && !other ? coreOf(only) : node;
}

function isBracketed(text: string): boolean {
  let depth = 0;
  return [...text].every((character, index, all) => {
    depth += "([{⟨⌊⌈".includes(character) ? 1 : ")]}⟩⌋⌉".includes(character) ? -1 : 0;
    return index === all.length - 1 ? depth === 0 && index > 0 : depth > 0;
  });
}

/** Whether it reads as one thing without parentheses around it. */
function isOneThing(node: MathNode): boolean {
  const words = wordsOf(node);
  if (/^(?:\d+(?:\.\d+)?|.\p{M}*)?$/u.test(words) || isBracketed(words)) return true;
  return (TOKEN.test(coreOf(node).type ?? "") && /^\p{L}+$/u.test(words)) || /^([|‖])[^|‖]*\1$/.test(words);
}

const grouped = (before: string, node: MathNode, after = ""): MathNode =>
  isOneThing(node) ? between(before, node, after) : between(`${before}(`, node, `)${after}`);

const isFraction = ({ type, attributes }: MathNode): boolean =>
  type === "mfrac" && Number.parseFloat(attributes?.linethickness ?? "1") !== 0;

/** Whether a letter after it would seem to belong to its script or its root. */
function endsOpen(node: MathNode): boolean {
  const last = withText(node).at(-1);
  return (
    /^m(?:su|under|over|sqrt|root)/.test(node.type ?? "") || (!!last && ROW.test(node.type ?? "") && endsOpen(last))
  );
}

/** Changes the tree, and returns the node that takes this one's place. */
export function withSigns(node: MathNode, isInBrackets = false): MathNode {
  const { type = "", attributes } = node;
  if (TOKEN.test(type) || !node.children) return node;
  const opening = node.children[0];
  const isFenced = node.children.length === 3 && opening?.type === "mo" && wordsOf(opening) === "(";
  const children = node.children.map((child) => withSigns(child, isFenced));
  const [first = node, second = node] = children;
  node.children = ROW.test(type) ? spaced(children) : children;
  const signs = SCRIPT_SIGNS[type];
  if (signs) node.children = withScriptSigns(first, children.slice(1), signs, /under|over/.test(type));
  else if (isFraction(node)) node.children = [grouped("", first), grouped("/", second)];
  else if (type === "mfrac") node.children = [grouped("", first), grouped(isInBrackets ? " choose " : ", ", second)];
  else if (type === "mroot") node.children = [grouped("", first), grouped("^(1/", second, ")")];
  else if (type === "mmultiscripts") node.children = withMultiscriptSigns(children);
  else if (type === "mtable") separateCells(children);
  else if (type === "msqrt")
    return isOneThing(elementNode("mrow", children)) ? between("√", node, "") : between("√(", node, ")");
  else if (type === "menclose") {
    const notation = attributes?.notation ?? "";
    const name = /strike|arrow/.test(notation) ? "cancel" : ENCLOSURES[notation];
    if (name) return between(`${name}(`, node, ")");
  }
  return node;
}

/** White space between MathML's elements is not drawn, so it needs no hiding. */
function spaced(row: readonly MathNode[]): MathNode[] {
  return row.flatMap((node, index) => {
    if (node.type === "mspace" && Number.parseFloat(node.attributes?.width ?? "0") > 0.1) return [node, textNode(" ")];
    if (!isFraction(coreOf(node)) && !endsOpen(node)) return node;
    const before = row.slice(0, index).map(wordsOf).findLast(Boolean) ?? "";
    const after =
      row
        .slice(index + 1)
        .map(wordsOf)
        .find(Boolean) ?? "";
    if (isFraction(coreOf(node)))
      return OPERAND_END.test(before) || OPERAND_START.test(after) ? between("(", node, ")") : node;
    const isCall = after.startsWith("(") && /[)′]$/.test(wordsOf(node));
    return OPERAND_START.test(after) &&
      !isCall &&
      !row.slice(index + 1, index + 3).some(({ type }) => type === "mspace")
      ? [node, textNode(" ")]
      : node;
  });
}

function withScriptSigns(base: MathNode, scripts: readonly MathNode[], signs: string, isStacked: boolean): MathNode[] {
  // An arrow stretches over its base only while nothing wraps it, so the base takes the sign.
  const isMark =
    isStacked &&
    scripts.length === 1 &&
    scripts.every(({ type }) => type === "mo") &&
    /^[\u2190-\u21ff]$/.test(scripts.map(wordsOf).join(""));
  const needsSign = (script: MathNode): boolean => wordsOf(script) !== "" && !NEEDS_NO_SIGN.test(wordsOf(script));
  const lead = isMark && scripts.every(needsSign) ? signs : "";
  const isWhole = /^m(?:sub|under|over)$/.test(coreOf(base).type ?? "") || coreOf(base).type === "mo";
  return [
    isWhole || isBracketed(wordsOf(base).replace(/^\p{L}+/u, "")) ? between("", base, lead) : grouped("", base, lead),
    ...scripts.map((script, index) => (isMark || !needsSign(script) ? script : grouped(signs.charAt(index), script))),
  ];
}

/** The markup has the scripts on the left after the base, so the text must say where they stand. */
function withMultiscriptSigns(children: readonly MathNode[]): MathNode[] {
  const divider = children.findIndex(({ type }) => type === "mprescripts");
  return children.map((child, index) => {
    if (index === 0 || !wordsOf(child)) return child;
    const isLeft = divider > 0 && index > divider;
    const mark = (isLeft ? index - divider : index) % 2 ? "_" : "^";
    return grouped(isLeft ? ` left${mark}` : mark, child);
  });
}

/** Commas between cells and semicolons between rows. The two halves of an aligned equation stay one. */
function separateCells(rows: readonly MathNode[]): void {
  rows.forEach((row, rowIndex) => {
    withText(row).forEach((cell, index, cells) => {
      const [before, next] = [cells[index - 1], cells[index + 1]];
      const isTag = (each: MathNode): boolean => each.children?.some((child) => hasClass(child, "tml-tag")) ?? false;
      if (before && isTag(cell)) cell.children?.unshift(textNode(" "));
      const isHalf = next && hasClass(cell, "tml-right") && hasClass(next, "tml-left");
      const mark = next ? (isHalf || isTag(next) ? "" : ", ") : rowIndex < rows.length - 1 ? "; " : "";
      cell.children?.push(...sign(mark && wordsOf(cell).endsWith(mark.trim()) ? " " : mark));
    });
  });
}
