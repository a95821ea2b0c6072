// Finds the height that a demo's menus, dialogs and other positioned elements need, which is not in its own height.

const MARGIN = 12;
const MOST_ELEMENTS = 3000;

interface Need {
  /** The height that was asked for, or 0 if more room did not help. */
  readonly pixels: number;
  /** How much was cut off then, and in how high a frame. */
  readonly cut: number;
  readonly viewport: number;
}

/** Returns a function that measures. Room is kept for an element for as long as it shows. */
export function floatsHeight(): () => number {
  let needs = new Map<Element, Need>();
  return () => {
    const next = new Map<Element, Need>();
    for (const [float, cut] of floats()) {
      const [last, viewport] = [needs.get(float), innerHeight];
      const isKnown = last && (cut === 0 || cut === last.cut);
      // It moves with the frame's edge, as a closed drawer does, or it scrolls by design.
      const isInVain = isKnown && cut > 0 && viewport > last.viewport;
      if (isInVain || last?.pixels === 0) next.set(float, { pixels: cut > 0 ? 0 : viewport, cut, viewport });
      else if (isKnown) next.set(float, last);
      else if (cut > 0) next.set(float, { pixels: viewport + cut + MARGIN, cut, viewport });
    }
    needs = next;
    return Math.max(0, ...[...needs.values()].map(({ pixels }) => pixels));
  };
}

/** Each element that shows outside the flow, with how many of its pixels the frame cuts off. */
function floats(): Map<Element, number> {
  const found = new Map<Element, number>();
  const queue = [...(document.body?.children ?? [])].map((element) => ({ element, isClipped: false, isPinned: false }));
  for (const { element, ...outer } of queue) {
    const { position, display, visibility, overflowY, opacity } = getComputedStyle(element);
    if (display === "none" || opacity === "0") continue;
    const isFixed = position === "fixed";
    const isClipped = outer.isClipped && !isFixed;
    if ((isFixed || outer.isPinned || position === "absolute") && !isClipped && visibility === "visible")
      found.set(element, cutOff(element, isFixed || outer.isPinned));
    if (element instanceof SVGElement || queue.length > MOST_ELEMENTS) continue;
    // The box of a dialog is often the child of a backdrop that fills the frame.
    const inner = { isClipped: isClipped || overflowY !== "visible", isPinned: isFixed };
    for (const child of [...element.children, ...(element.shadowRoot?.children ?? [])])
      queue.push({ element: child, ...inner });
  }
  return found;
}

function cutOff(element: Element, isPinned: boolean): number {
  const { top, bottom } = element.getBoundingClientRect();
  const below = Math.max(0, bottom + (isPinned ? 0 : scrollY) - innerHeight);
  const above = isPinned || below > 0 ? Math.max(0, -top - (isPinned ? 0 : scrollY)) : 0;
  // Browsers keep a modal dialog inside the frame, and make it scroll.
  const inside = isPinned ? element.scrollHeight - element.clientHeight : 0;
  return Math.round(above + below + (inside > 1 ? inside : 0));
}
