// Prepares each code block once: its keyboard access, its names, its buttons and its layout.
import { restoreBlockedStyles } from "./blocked-styles.ts";
import { addCopyButton } from "./copy.ts";
import { foldPinnedTypes } from "./pinned-types.ts";
import { numberNames } from "./post-data.ts";
import { keepValuesInView } from "./values.ts";

/** Not a marker attribute, which would survive when a theme clones the page, as Turbo does for its Back button. */
const prepared = new WeakSet<Element>();

/** Returns true if any block was new. */
export function prepareBlocks(): boolean {
  const blocks = [
    ...document.querySelectorAll<HTMLElement>(
      ".tsb-block, .tsb-output, .tsb-figure, .tsb-math, .tsb-alert, .tsb-diagram",
    ),
  ];
  // A theme may wrap the `pre`, or replace it with a copy.
  const boxOf = (block: HTMLElement): HTMLElement =>
    (block.matches(".tsb-block, .tsb-output") && block.querySelector("pre")) || block;
  const fresh = blocks.filter((block) => !prepared.has(boxOf(block)));
  for (const block of fresh) {
    prepared.add(boxOf(block));
    if (block.matches(".tsb-block")) prepareCode(block, boxOf(block));
  }
  // Whatever scrolls must be reachable by keyboard.
  const scrolls = (box: Element): boolean =>
    box.scrollWidth > box.clientWidth + 1 || box.scrollHeight > box.clientHeight + 8;
  for (const box of fresh.map(boxOf).filter(scrolls)) box.tabIndex = 0;
  return fresh.length > 0;
}

function prepareCode(block: HTMLElement, pre: HTMLElement): void {
  const hasNames = pre.querySelector("[data-t]") !== null;
  pre.tabIndex = 0;
  pre.setAttribute("role", "group");
  pre.setAttribute("aria-label", hasNames ? "Code. Arrow keys move between names and show their types." : "Code");
  // A cloned page keeps the marks of the tooltip that was open.
  for (const name of pre.querySelectorAll(".tsb-current, .tsb-same")) {
    name.classList.remove("tsb-current", "tsb-same");
    name.removeAttribute("aria-describedby");
  }
  restoreBlockedStyles(block);
  numberNames(pre);
  addCopyButton(block);
  foldPinnedTypes(pre);
  keepValuesInView(pre);
}
