// A slide that is too tall: the keys scroll it before they turn it, and a sign shows that there is more.
import Reveal from "reveal.js";

/** By `keyCode`, which is all that the speaker's view passes on: Space, Page Up, Page Down, Up and Down. */
const DIRECTIONS: Readonly<Record<number, number>> = { 32: 1, 33: -1, 34: 1, 38: -1, 40: 1 };

const currentSlide = (): HTMLElement | null => Reveal.getCurrentSlide()?.querySelector(".tsb-slide");
const heightBelow = (slide: Element): number => slide.scrollHeight - slide.clientHeight - slide.scrollTop;

/** Whether the next step shows or hides a fragment that is in view. That comes before scrolling. */
function stepsFragment(slide: HTMLElement, direction: number): boolean {
  const { top, bottom } = slide.getBoundingClientRect();
  return [...slide.querySelectorAll(direction > 0 ? ".fragment:not(.visible)" : ".current-fragment")].some((each) => {
    const box = each.getBoundingClientRect();
    return direction > 0 ? box.top < bottom : box.top >= top;
  });
}

/** Returns true if the key has scrolled the slide. */
export function scrollsSlide(event: Partial<KeyboardEvent>): boolean {
  const slide = currentSlide();
  const isTyping = document.activeElement?.matches("input, textarea, select, [contenteditable]");
  if (!slide || isTyping || Reveal.isOverview() || Reveal.isPaused()) return false;
  if (event.altKey || event.ctrlKey || event.metaKey || (event.shiftKey && event.keyCode !== 32)) return false;
  const direction = event.shiftKey ? -1 : DIRECTIONS[event.keyCode ?? 0];
  if (!direction || (direction > 0 ? heightBelow(slide) : slide.scrollTop) < 2) return false;
  if (stepsFragment(slide, direction)) return false;
  slide.scrollBy({ top: direction * slide.clientHeight * 0.7, behavior: "instant" });
  event.preventDefault?.();
  return true;
}

export function markWhatIsHidden(): void {
  const mark = (): void => {
    const slide = currentSlide();
    slide?.parentElement?.toggleAttribute("data-more", heightBelow(slide) >= 2);
  };
  // A `details` or a demo may change its height at any time.
  const sizes = new ResizeObserver(mark);
  for (const each of document.querySelectorAll(".tsb-slide, .tsb-slide > *")) sizes.observe(each);
  document.addEventListener("scroll", mark, true);
  Reveal.on("slidechanged", mark);
  Reveal.on("fragmentshown", () =>
    currentSlide()?.querySelector(".current-fragment")?.scrollIntoView({ block: "nearest", behavior: "instant" }),
  );
}
