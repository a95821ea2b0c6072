// Restores line numbers and the columns of notes where a Content Security Policy blocks `style` attributes.

/** The number of the last line that was seen, from which the next block of the same post continues. */
let lastNumber = 0;

/** Chromium keeps a blocked attribute's text. Firefox empties it, and there the values are worked out again. */
function restore(each: HTMLElement, workOut: () => string): void {
  const text = each.getAttribute("style");
  // Setting a style from a script is always allowed.
  if (text !== null && each.style.length === 0) each.style.cssText = text || workOut();
}

/** Must be called for the blocks of a page in order. */
export function restoreBlockedStyles(block: HTMLElement): void {
  for (const note of block.querySelectorAll<HTMLElement>(".tsb-note"))
    restore(note, () => `--c:${note.textContent.trimStart().indexOf("^")}`);
  if (!block.matches(".tsb-numbered")) return;
  const lines = block.querySelectorAll("code > span").length;
  const before = block.dataset.from === "0" ? 0 : lastNumber;
  restore(block, () => `--n:${before};--w:${Math.max(2, String(before + lines).length)}`);
  lastNumber = Number(block.style.getPropertyValue("--n")) + lines;
}
