// Shrinks the text of a crowded slide until it fits. A slide that is still too tall scrolls.

export interface SlideSize {
  readonly width: number;
  readonly height: number;
  /** The smallest scale for a block that has a long line. */
  readonly smallestLine: number;
}

const SCALES = [1, 0.92, 0.85, 0.78, 0.72, 0.66, 0.6, 0.55];

const isTooTall = (slide: HTMLElement): boolean => slide.scrollHeight > slide.clientHeight + 1;

export function fitSlides({ width, height, smallestLine }: SlideSize): void {
  const deck = document.querySelector<HTMLElement>(".reveal");
  if (!deck) return;
  deck.style.setProperty("--slide-width", `${width}px`);
  deck.style.setProperty("--slide-height", `${height}px`);
  // Hidden slides have no layout, so show them all while measuring.
  deck.classList.add("tsb-measuring");
  const blocks = [...deck.querySelectorAll<HTMLElement>(".tsb-block, .tsb-output, .tsb-math")];
  for (const block of blocks) block.style.fontSize = "";
  const slides = [...deck.querySelectorAll<HTMLElement>(".tsb-slide")];
  let crowded = slides;
  for (const scale of SCALES) {
    for (const slide of crowded) slide.style.setProperty("--fit", String(scale));
    crowded = crowded.filter(isTooTall);
  }
  // A long line shrinks only its own block. Measure all blocks first, to avoid one layout for each.
  for (const [block, scale] of blocks.map((each) => [each, lineScale(each, smallestLine)] as const))
    if (scale < 1) block.style.fontSize = `${scale}em`;
  for (const slide of slides) {
    const scrolls = isTooTall(slide);
    slide.toggleAttribute("data-prevent-swipe", scrolls);
    if (scrolls) slide.tabIndex = 0;
    else slide.removeAttribute("tabindex");
  }
  deck.classList.remove("tsb-measuring");
}

function lineScale(block: HTMLElement, smallest: number): number {
  const { clientWidth, scrollWidth } = block.querySelector("pre") ?? block;
  if (scrollWidth <= clientWidth + 1) return 1;
  const fit = Number(getComputedStyle(block).getPropertyValue("--fit")) || 1;
  const needed = (0.99 * clientWidth) / scrollWidth;
  // If the line still overflows, a swipe should scroll it instead of turning the slide.
  block.toggleAttribute("data-prevent-swipe", needed < smallest / fit);
  return Math.max(needed, smallest / fit);
}
