// Keeps the same text in view from one version of a page to the next.

export interface Place {
  /** The page's texts from the top of the view on, each with its distance from there. */
  readonly texts: readonly (readonly [text: string, top: number])[];
  /** How many texts came before these. */
  readonly index: number;
  readonly left: number;
  readonly top: number;
}

const MOST_TEXTS = 200;
/** A shorter run of equal text, such as a keyword in code, may be anywhere. */
const ENOUGH_CHARACTERS = 30;
const INPUTS = ["wheel", "keydown", "pointerdown", "touchstart"];

const textOf = (node: Node | undefined): string | undefined => node?.nodeValue?.trim().slice(0, 200);

function textNodes(): Node[] {
  const walker = document.createTreeWalker(document.querySelector("main") ?? document.body, NodeFilter.SHOW_TEXT);
  const nodes: Node[] = [];
  for (let node = walker.nextNode(); node; node = walker.nextNode())
    if (textOf(node) && !node.parentElement?.closest("script, style, noscript, [id^=tsblog-]")) nodes.push(node);
  return nodes;
}

function boxOf(node: Node): DOMRect {
  const range = document.createRange();
  range.selectNodeContents(node);
  return range.getBoundingClientRect();
}

function findAncestor(
  node: Node,
  matches: (style: CSSStyleDeclaration, element: Element) => boolean,
): Element | undefined {
  for (
    let element = node.parentElement;
    element && element !== document.documentElement;
    element = element.parentElement
  )
    if (matches(getComputedStyle(element), element)) return element;
  return undefined;
}

/** Some themes scroll an element, and not the window. */
const scrollerOf = (node: Node): Element =>
  findAncestor(
    node,
    ({ overflowY }, { scrollHeight, clientHeight }) =>
      /auto|scroll/.test(overflowY) && scrollHeight > clientHeight + 1 && clientHeight > innerHeight / 2,
  ) ??
  document.scrollingElement ??
  document.documentElement;

function staysInView(node: Node): boolean {
  const pinned = findAncestor(node, ({ position }) => position === "fixed" || position === "sticky");
  return pinned !== undefined && !(scrollY === 0 && pinned.contains(scrollerOf(node)));
}

export function currentPlace(): Place {
  const nodes = textNodes();
  const index = nodes.findIndex((node) => boxOf(node).bottom > 0 && !staysInView(node));
  const first = nodes[index];
  // A page that has not been scrolled stays at its top, whatever is added there.
  const kept = first && scrollerOf(first).scrollTop > 0 ? nodes.slice(index, index + MOST_TEXTS) : [];
  return { texts: kept.map((node) => [textOf(node) ?? "", boxOf(node).top]), index, left: scrollX, top: scrollY };
}

/** The first of the place's texts that the page still has. Of equal ones, the texts after it decide, then nearness. */
function findAnchor({ texts, index }: Place): { readonly node: Node; readonly top: number } | undefined {
  const nodes = textNodes();
  const present = nodes.map(textOf);
  for (const [from, [text, top]] of texts.entries()) {
    const candidates = nodes.flatMap((node, at) => {
      if (present[at] !== text) return [];
      const rest = texts.slice(from).map(([each]) => each);
      const end = rest.findIndex((each, offset) => each !== present[at + offset]);
      const { length } = rest.slice(0, end < 0 ? undefined : end).join("");
      return length >= ENOUGH_CHARACTERS || end < 0 ? { node, top, length, distance: Math.abs(at - index - from) } : [];
    });
    const [best] = candidates.sort((a, b) => b.length - a.length || a.distance - b.distance);
    if (best) return best;
  }
  return undefined;
}

/**
 * Scrolls to `place`, and back to it while images and scripts change the page's height, until the author moves.
 * The function that it returns gives the place to keep next. A page that lacks the text passes `place` on.
 */
export function holdPlace(place: Place): () => Place {
  let isHeld = true;
  let anchor: ReturnType<typeof findAnchor>;
  let reached = 0;
  const offset = (): number => (anchor ? boxOf(anchor.node).top : scrollY);
  const restore = (): void => {
    if (!isHeld) return;
    if (!anchor?.node.isConnected) anchor = findAnchor(place);
    scrollTo({ left: place.left, top: anchor ? undefined : place.top, behavior: "instant" });
    const folded = anchor?.node.parentElement?.closest("details, summary");
    if (folded instanceof HTMLDetailsElement) folded.open = true;
    if (anchor) scrollerOf(anchor.node).scrollBy({ top: offset() - anchor.top, behavior: "instant" });
    reached = offset();
  };
  const release = (): void => {
    isHeld = false;
  };
  restore();
  new ResizeObserver(restore).observe(document.documentElement);
  for (const type of INPUTS)
    addEventListener(type, ({ target }) => (target as Element).closest?.("[id^=tsblog-]") || release(), {
      capture: true,
      passive: true,
    });
  addEventListener("load", () => {
    restore();
    // Dragging the scroll bar is no input to the page. Until now, the browser itself may scroll to a fragment.
    const onScroll = (): unknown => Math.abs(offset() - reached) > 2 && release();
    requestAnimationFrame(() => {
      restore();
      addEventListener("scroll", onScroll, { capture: true, passive: true });
    });
  });
  return () =>
    isHeld && Math.abs(offset() - reached) <= 2 && (!anchor || Math.abs(reached - anchor.top) > 2)
      ? place
      : currentPlace();
}
