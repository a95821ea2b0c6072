// Shades each side of a box on which there is more to scroll to. A phone shows no scroll bar until it is touched.

const shade = (share: number): string => `color-mix(in srgb, currentColor ${share}%, transparent)`;

function sidesWithMore(box: HTMLElement): string[] {
  const hidden = box.scrollWidth - box.clientWidth;
  const left = box.scrollLeft + (getComputedStyle(box).direction === "rtl" ? hidden : 0);
  return [...(left > 1 ? ["left"] : []), ...(hidden - left > 1 ? ["right"] : [])];
}

export function showWhereMoreIs(boxes: readonly HTMLElement[]): void {
  // Measure all before changing any, to avoid one layout for each.
  for (const [box, sides] of boxes.map((each) => [each, sidesWithMore(each)] as const)) {
    if ((box.dataset.more ?? "") === sides.join(" ")) continue;
    box.dataset.more = sides.join(" ");
    box.style.backgroundImage = sides
      .map((side) => `linear-gradient(to ${side}, transparent calc(100% - 20px), ${shade(28)})`)
      .join();
    // The content may cover the background, but not this line, which is outside the box.
    box.style.boxShadow = sides.map((side) => `${side === "left" ? -3 : 3}px 0 0 -1px ${shade(55)}`).join();
    if (sides.length === 0) continue;
    box.style.scrollbarColor = `${shade(40)} transparent`;
    box.tabIndex = 0;
    // In a deck, a swipe should scroll it instead of turning the slide.
    box.setAttribute("data-prevent-swipe", "");
  }
}
