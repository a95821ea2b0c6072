// Folds a pinned type that is too long to read at a glance. Without the script it shows in full.
import { element } from "./element.ts";

const MOST_ROWS = 16;
const COLUMNS = 80;

/** Counts rows from the text, since a block inside a closed `details` or a hidden slide cannot be measured. */
const rowsOf = (text: string): number =>
  text.split("\n").reduce((rows, line) => rows + Math.ceil(line.length / COLUMNS), 0);

export function foldPinnedTypes(pre: HTMLElement): void {
  for (const note of pre.querySelectorAll('.tsb-note[data-kind="type"]')) {
    if (note.querySelector(".tsb-unfold") || rowsOf(note.textContent) <= MOST_ROWS) continue;
    const type = element("span", "tsb-folded");
    type.append(...note.childNodes);
    // CSS draws the label, which keeps it out of the code's text.
    const button = element("button", "tsb-unfold");
    button.type = "button";
    button.setAttribute("aria-expanded", "false");
    note.append(type, button);
  }
}

export function listenToUnfolding(): void {
  document.addEventListener("click", ({ target }) => {
    if (!(target instanceof Element && target.matches(".tsb-unfold"))) return;
    const isFolded = target.previousElementSibling?.classList.toggle("tsb-folded");
    target.setAttribute("aria-expanded", String(!isFolded));
    if (isFolded) target.scrollIntoView({ block: "nearest", behavior: "instant" });
  });
}
