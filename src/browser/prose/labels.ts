// Lets a chart or a diagram shrink only as far as its smallest label can be read.

const SMALLEST_PX = 11;
/** Beyond this width, the smallest text is taken for decoration. */
const WIDEST_PX = 6000;

/** On the screen, after every scaling. Infinite if it draws no text. */
function smallestLabel(svg: SVGSVGElement): number {
  let smallest = Number.POSITIVE_INFINITY;
  for (const label of svg.querySelectorAll<SVGGraphicsElement>("text, tspan, textPath, foreignObject *")) {
    if (![...label.childNodes].some((node) => node instanceof Text && node.data.trim())) continue;
    const matrix = label.closest<SVGGraphicsElement>("text, foreignObject")?.getScreenCTM();
    const size = matrix ? Number.parseFloat(getComputedStyle(label).fontSize) * Math.hypot(matrix.c, matrix.d) : 0;
    if (size > 0 && label.getClientRects().length > 0) smallest = Math.min(smallest, size);
  }
  return smallest;
}

/** Sets the least size, which the stylesheet applies on a screen and not on paper. */
export function keepLabelsLegible(svg: SVGSVGElement): void {
  if (svg.getClientRects().length === 0 || !svg.querySelector("text, foreignObject")) return;
  // Without a view box it would be cut off, not scaled.
  const stated = ["width", "height"].map((side) => Number(svg.getAttribute(side)?.replace(/px$/, "")));
  if (!svg.hasAttribute("viewBox") && stated.every(Boolean)) svg.setAttribute("viewBox", `0 0 ${stated.join(" ")}`);
  const view = svg.viewBox.baseVal;
  if (!view?.width || !view.height) return;
  const { width, height } = getComputedStyle(svg);
  const scale = Math.min(Number.parseFloat(width) / view.width, Number.parseFloat(height) / view.height);
  const needed = Math.min((scale * SMALLEST_PX) / smallestLabel(svg), WIDEST_PX / view.width);
  const least = Math.ceil(view.width * needed + 0.5);
  // Rounding must not make one measurement undo the last, since each change of size brings another.
  const isSettled = Math.abs(least - Number.parseFloat(svg.style.getPropertyValue("--tsb-least-width"))) <= 1;
  if (!least || (isSettled && svg.style.getPropertyValue("--tsb-least-height"))) return;
  svg.style.setProperty("--tsb-least-width", `${least}px`);
  svg.style.setProperty("--tsb-least-height", `${(least * view.height) / view.width}px`);
}
