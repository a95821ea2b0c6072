// Writes a formula's tree as HTML that fits a phone.
import { withSigns } from "./signs.ts";
import { elementNode, type MathNode, nodesIn, textOfNode } from "./tree.ts";
import { isLong, REFERENCE_MARK } from "./typesetter.ts";

const isBlank = ({ type, style = {} }: MathNode): boolean =>
  type === "math" || (type === "mrow" && Object.keys(style).length === 0);

/** `\color{blue}` is meant for paper. The plain colour comes first, for a browser that cannot work out the other. */
const legibleOnDark = (colour: string): string =>
  `${colour};color:light-dark(${colour},oklch(from ${colour} max(l,0.75) c h))`;

/** References are still marks in the result. */
export function markupOf(tree: MathNode, isDisplay: boolean): string {
  const nodes = nodesIn(tree);
  if (nodes.every(isBlank)) return "";
  const text = textOfNode(tree);
  // A reference alone is a link in the sentence's own font.
  if (!isDisplay && text && !text.replace(REFERENCE_MARK, "")) return text;
  for (const { style } of nodes) if (style?.color) style.color = legibleOnDark(style.color);
  // Chromium would put a link in `mtext` and the words beside it on lines of their own.
  for (const node of nodes)
    if (node.type === "mtext" && textOfNode(node).match(REFERENCE_MARK))
      node.children = [elementNode("span", node.children ?? [])];
  if (isDisplay || !isLong(tree)) return withSigns(tree).toMarkup();
  // No browser breaks a line inside a `math` element, so each part between two operators is one of its own.
  return (tree.children ?? []).map((part) => partMarkup(tree, part)).join("<wbr />");
}

function partMarkup(tree: MathNode, part: MathNode): string {
  const mayNotFit = isLong(part);
  tree.children = [part];
  const markup = withSigns(tree).toMarkup();
  // The outer box scrolls. The inner one keeps the formula on the baseline in Firefox.
  return mayNotFit ? `<span class="tsb-long-math"><span>${markup}</span></span>` : markup;
}
