// Keeps a tooltip beside its name and inside the screen.

const MARGIN = 8;
const GAP = 4;
const LEAST_HEIGHT = 96;

const clamp = (least: number, value: number, most: number): number => Math.max(least, Math.min(value, most));

/** Returns true if the box went below its name. `wasBelow` is undefined when the side is still to be chosen. */
function place(name: DOMRect, box: HTMLElement, screen: VisualViewport, wasBelow?: boolean): boolean {
  const { style } = box;
  // Browsers differ in where a fixed box starts on a zoomed page, so the box itself is asked.
  const now = box.getBoundingClientRect();
  const x = name.left - now.left + box.offsetLeft;
  const y = name.top - now.top + box.offsetTop;
  const top = screen.offsetTop + MARGIN;
  const bottom = screen.offsetTop + screen.height - MARGIN;
  const above = y - GAP - top;
  const below = bottom - y - name.height - GAP;
  const isBelow = wasBelow ?? (now.height <= below || below >= above);
  // What a reader has asked to see in full takes the whole screen if it must, and may cover its name.
  const isExpanded = box.matches(".tsb-expanded");
  const room = isExpanded ? bottom - top : Math.max(LEAST_HEIGHT, isBelow ? below : above);
  style.setProperty("--room", `${room}px`);
  const { width, height } = box.getBoundingClientRect();
  const beside = isBelow ? y + name.height + GAP : y - GAP - height;
  const left = screen.offsetLeft + MARGIN;
  style.left = `${Math.round(clamp(left, x, left + screen.width - 2 * MARGIN - width))}px`;
  style.top = `${Math.round(isExpanded ? clamp(top, beside, bottom - height) : beside)}px`;
  return isBelow;
}

/** Positions `box` next to `name`, and follows both until the returned function is called. */
export function keepBeside(name: HTMLElement, box: HTMLElement): () => void {
  const screen = visualViewport as VisualViewport;
  // The side is chosen once, so that a tooltip which grows does not jump from under the pointer.
  let isBelow: boolean | undefined;
  let placedFor = "";
  let frame = 0;
  // No event tells of every way in which a page can move a name, so each frame looks.
  const follow = (): void => {
    const rect = name.getBoundingClientRect();
    const layout = [rect.x, rect.y, box.scrollHeight, screen.width, screen.height, screen.offsetLeft, screen.offsetTop];
    if (placedFor !== layout.join()) isBelow = place(rect, box, screen, isBelow);
    placedFor = layout.join();
    frame = requestAnimationFrame(follow);
  };
  follow();
  const clipping = new IntersectionObserver((entries) => {
    box.style.visibility = entries.pop()?.isIntersecting ? "" : "hidden";
  });
  clipping.observe(name);
  return () => {
    cancelAnimationFrame(frame);
    clipping.disconnect();
  };
}
