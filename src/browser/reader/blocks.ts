// Prepares each code block: its keyboard access, its names, its buttons and its layout.
import { restoreBlockedStyles } from "./blocked-styles.ts";
import { addCopyButton } from "./copy.ts";
import { foldPinnedTypes } from "./pinned-types.ts";
import { keepValuesInView } from "./values.ts";

/** Not a marker attribute, which would survive when a theme clones the page, as Turbo does for its Back button. */
const prepared = new WeakSet<Element>();
/** The blocks of the last call. A framework may keep a page that it takes away, and bring it back. */
let present = new WeakSet<Element>();

/** Prepares the new blocks, or all for a refresh, and returns true if there were any. Each step can be repeated. */
export function prepareBlocks(isRefresh: boolean): boolean {
  const blocks = [
    ...document.querySelectorAll<HTMLElement>(
      ".tsb-block, .tsb-output, .tsb-figure, .tsb-math, .tsb-alert, .tsb-diagram, .tsb-inline, .tsb-tabs",
    ),
  ];
  // A theme may wrap the `pre`, or replace it with a copy.
  const boxOf = (block: HTMLElement): HTMLElement =>
    (block.matches(".tsb-block, .tsb-output") && block.querySelector("pre")) || block;
  // Hydration removes what it did not render, such as the Copy button.
  const isReady = (block: HTMLElement): boolean =>
    present.has(block) && prepared.has(boxOf(block)) && !block.matches(".tsb-block:not(:has(> .tsb-copy))");
  const fresh = blocks.filter((block) => isRefresh || !isReady(block));
  present = new WeakSet(blocks);
  for (const block of fresh) {
    if (block.matches(".tsb-block")) prepareCode(block, boxOf(block));
    prepared.add(boxOf(block));
  }
  // Whatever scrolls must be reachable by keyboard.
  const scrolls = (box: Element): boolean =>
    !box.matches(".tsb-inline") && (box.scrollWidth > box.clientWidth + 1 || box.scrollHeight > box.clientHeight + 8);
  for (const box of fresh.map(boxOf).filter(scrolls)) box.tabIndex = 0;
  return fresh.length > 0;
}

function prepareCode(block: HTMLElement, pre: HTMLElement): void {
  const hasNames = pre.querySelector("[data-t]") !== null;
  pre.tabIndex = 0;
  pre.setAttribute("role", "group");
  pre.setAttribute("aria-label", hasNames ? "Code. Arrow keys move between names and show their types." : "Code");
  if (!prepared.has(pre)) forgetClonedState(block);
  restoreBlockedStyles(block);
  addCopyButton(block);
  foldPinnedTypes(pre);
  keepValuesInView(pre);
}

/** A cloned page keeps the marks of the tooltip that was open, and a button that says "Copied". */
function forgetClonedState(block: HTMLElement): void {
  block.querySelector(".tsb-copy")?.remove();
  for (const name of block.querySelectorAll(".tsb-current, .tsb-same")) {
    name.classList.remove("tsb-current", "tsb-same");
    name.removeAttribute("aria-describedby");
  }
}
