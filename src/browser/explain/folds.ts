// Folds the lines of a block that matter less behind a button. With no script they all show.
import { element } from "../reader/element.ts";

const OPENER = "tsb-fold-opener";

export function prepareFolds(): void {
  for (const fold of document.querySelectorAll(".tsb-fold:not([data-open])")) {
    if (fold.previousElementSibling?.classList.contains(OPENER)) continue;
    const button = element("button", OPENER);
    const count = fold.children.length;
    button.type = "button";
    // CSS draws the label, which keeps it out of copied text.
    button.setAttribute("aria-label", `Show ${count} more ${count === 1 ? "line" : "lines"}`);
    fold.before(button);
  }
}

function unfold(fold: Element | null | undefined): void {
  if (!fold || fold.hasAttribute("data-open")) return;
  fold.setAttribute("data-open", "");
  const button = fold.previousElementSibling;
  if (button === document.activeElement) fold.closest("pre")?.focus({ preventScroll: true });
  if (button?.classList.contains(OPENER)) button.remove();
}

export function listenToFolds(): void {
  const closest = (target: EventTarget | null, selector: string): Element | null =>
    target instanceof Element ? target.closest(selector) : null;
  document.addEventListener("click", ({ target }) => unfold(closest(target, `.${OPENER}`)?.nextElementSibling));
  // The arrow keys and "Go to declaration" can lead to a name inside.
  for (const type of ["focusin", "tsblog:reveal"])
    document.addEventListener(type, ({ target }) => unfold(closest(target, ".tsb-fold")), true);
}
