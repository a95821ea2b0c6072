// Makes the text of a crowded slide smaller until it fits. What is still too much then scrolls.

const SCALES = [1, 0.92, 0.85, 0.78, 0.72, 0.66, 0.6, 0.55];

function overflows(slide: HTMLElement): boolean {
  const isTooWide = (box: Element): boolean => box.scrollWidth > box.clientWidth + 1;
  return (
    slide.scrollHeight > slide.clientHeight + 1 || [...slide.querySelectorAll("pre, table, .tsb-math")].some(isTooWide)
  );
}

export function fitSlides({ width, height }: { width: number; height: number }): void {
  const deck = document.querySelector<HTMLElement>(".reveal");
  if (!deck) return;
  deck.style.setProperty("--slide-width", `${width}px`);
  deck.style.setProperty("--slide-height", `${height}px`);
  // Slides that are out of sight have no layout otherwise.
  deck.classList.add("tsb-measuring");
  let crowded = [...deck.querySelectorAll<HTMLElement>(".tsb-slide")];
  for (const scale of SCALES) {
    for (const slide of crowded) slide.style.setProperty("--fit", String(scale));
    crowded = crowded.filter(overflows);
  }
  for (const slide of crowded) {
    if (slide.scrollHeight <= slide.clientHeight + 1) continue;
    slide.tabIndex = 0;
    slide.setAttribute("data-prevent-swipe", "");
  }
  deck.classList.remove("tsb-measuring");
}
