// Lets a chart or a diagram shrink only as far as its smallest label can be read.

const SMALLEST_PX = 11;
/** Beyond this width, the smallest text is taken for decoration. */
const WIDEST_PX = 6000;

/** In the units of the view box. Infinite if it draws no text. */
function smallestLabel(svg: SVGSVGElement): number {
  const scaleOf = (each: SVGGraphicsElement | null): number => {
    const matrix = each?.getScreenCTM();
    return matrix ? Math.hypot(matrix.c, matrix.d) : 0;
  };
  let smallest = Number.POSITIVE_INFINITY;
  for (const label of svg.querySelectorAll<SVGGraphicsElement>("text, tspan, textPath, foreignObject *")) {
    if (![...label.childNodes].some((node) => node instanceof Text && node.data.trim())) continue;
    const scale = scaleOf(label.closest<SVGGraphicsElement>("text, foreignObject")) / scaleOf(svg);
    const size = Number.parseFloat(getComputedStyle(label).fontSize) * scale;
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
  // A slide is zoomed and scaled as a whole.
  const zoom = svg.getBoundingClientRect().width / Number.parseFloat(getComputedStyle(svg).width);
  const needed = Math.min(SMALLEST_PX / (smallestLabel(svg) * zoom), WIDEST_PX / view.width);
  const least = Math.ceil(view.width * needed + 0.5);
  // Rounding must not make one measurement undo the last, since each change of size brings another.
  const isSettled = Math.abs(least - Number.parseFloat(svg.style.getPropertyValue("--tsb-least-width"))) <= 1;
  if (!least || (isSettled && svg.style.getPropertyValue("--tsb-least-height"))) return;
  svg.style.setProperty("--tsb-least-width", `${least}px`);
  svg.style.setProperty("--tsb-least-height", `${(least * view.height) / view.width}px`);
}
