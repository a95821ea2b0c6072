// Moves a `//=>` value below its line when it would be cut off at the block's edge.

const widths = new WeakMap<Element, number>();

const observer = new ResizeObserver((entries) => {
  // Moving a value changes the block's height, which must not start another round.
  const resized = entries.filter(({ target, contentRect }) => widths.get(target) !== contentRect.width);
  for (const { target, contentRect } of resized) widths.set(target, contentRect.width);
  // Resizing an element inside the observer's own callback is reported as an error.
  requestAnimationFrame(() => placeValues(resized.map(({ target }) => target)));
});

function placeValues(pres: readonly Element[]): void {
  const values = pres.flatMap((pre) => [...pre.querySelectorAll("code samp")].map((value) => ({ pre, value })));
  for (const { value } of values) value.classList.remove("tsb-below");
  // Measure all values before moving any, to avoid one layout for each.
  const cutOff = values.filter(
    ({ pre, value }) => value.getBoundingClientRect().right + pre.scrollLeft > pre.getBoundingClientRect().right,
  );
  for (const { value } of cutOff) value.classList.add("tsb-below");
}

export function keepValuesInView(pre: HTMLElement): void {
  // Observing anew has the values placed again, since they may have been replaced.
  observer.unobserve(pre);
  widths.delete(pre);
  if (pre.querySelector("samp")) observer.observe(pre);
}
