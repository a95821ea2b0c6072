// Tooltips by mouse and by touch.
import { nameAt } from "./post-data.ts";
import type { TooltipView } from "./tooltip.ts";

/** The delays let the mouse cross other names on its way into an open tooltip, without feeling slow. */
const OPEN_MS = 40;
const SWITCH_MS = 110;
const CLOSE_MS = 220;

export function listenToPointers(tooltip: TooltipView): void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let hovered: EventTarget | null = null;
  let pressedWith = "";
  const isInside = (target: EventTarget | null): boolean => target instanceof Node && tooltip.box.contains(target);
  const later = (action: () => void, delay: number): void => {
    timer = setTimeout(action, delay);
  };

  // Not `pointerover`: that also fires when the page scrolls under a resting mouse, as it does for the arrow keys.
  document.addEventListener("pointermove", (event) => {
    const name = nameAt(event.target);
    const place = name ?? (isInside(event.target) ? tooltip.box : document);
    if (event.pointerType === "touch" || event.buttons || place === hovered) return;
    hovered = place;
    clearTimeout(timer);
    if (name) later(() => tooltip.open(name, false), tooltip.name ? SWITCH_MS : OPEN_MS);
    else if (place === document) later(() => tooltip.isPinned || tooltip.close(), CLOSE_MS);
  });
  document.addEventListener("pointerdown", (event) => {
    pressedWith = event.pointerType;
    clearTimeout(timer);
    if (isInside(event.target)) tooltip.isPinned = true;
    else if (nameAt(event.target) !== tooltip.name) tooltip.close();
  });
  document.addEventListener("click", (event) => {
    const name = nameAt(event.target);
    if (!name) return;
    const isSelecting = getSelection()?.isCollapsed === false && pressedWith === "mouse";
    if (isSelecting || (pressedWith === "touch" && name === tooltip.name)) tooltip.close();
    else tooltip.open(name, pressedWith !== "mouse");
  });
  document.addEventListener("keydown", () => clearTimeout(timer), true);
}
