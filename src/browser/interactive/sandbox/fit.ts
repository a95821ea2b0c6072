// Measures a demo's content from inside its frame, whenever it may have changed.
import { floatsHeight } from "./floats.ts";

/** After these a menu may have opened through CSS alone. */
const EVENTS = "click keyup focusin focusout pointerover pointerout toggle transitionend animationend".split(" ");
const QUIET_MS = 40;

export function reportHeight(report: (pixels: number) => void): void {
  const root = document.documentElement;
  const [measureFlow, measureFloats] = [flowHeight(), floatsHeight()];
  let [floats, reported] = [0, -1];
  let quiet: number | undefined;
  const measure = (): void => {
    const pixels = Math.max(measureFlow(), floats);
    if (pixels !== reported) report(pixels);
    reported = pixels;
  };
  const measureAll = (): void => {
    floats = measureFloats();
    measure();
  };
  // Not while styles keep changing, or the frame would follow whatever flies across it.
  const whenQuiet = (): void => {
    clearTimeout(quiet);
    quiet = window.setTimeout(measureAll, QUIET_MS);
  };
  new ResizeObserver(measure).observe(root);
  // A frame with no height is not rendered, and so its resize observer is silent.
  new MutationObserver((changes) => {
    if (changes.some(({ type }) => type === "childList")) measure();
    whenQuiet();
  }).observe(root, { childList: true, subtree: true, attributes: true });
  for (const type of [...EVENTS, "resize"]) addEventListener(type, () => setTimeout(measureAll, QUIET_MS), true);
  measureAll();
}

function flowHeight(): () => number {
  const root = document.documentElement;
  let height = 0;
  let last = { content: -1, viewport: innerHeight };
  return () => {
    const isEmpty = root.childElementCount <= 2 && !document.body?.hasChildNodes();
    // Positioned content adds nothing to the root's own height.
    const bottoms = [...(document.body?.children ?? [])]
      .filter((child) => getComputedStyle(child).position !== "fixed")
      .map((child) => child.getBoundingClientRect().bottom + scrollY);
    const scrollbar = innerHeight - root.clientHeight;
    const content = isEmpty ? 0 : Math.ceil(bottoms.reduce((a, b) => Math.max(a, b), root.offsetHeight) + scrollbar);
    // Content that is sized from the viewport, as with `100vh`, would make the frame grow without end.
    const growth = innerHeight - last.viewport;
    const followsFrame = growth > 0 && content > innerHeight && content - last.content >= growth;
    if (!followsFrame && content !== last.content) height = content;
    last = { content, viewport: innerHeight };
    return height;
  };
}
