// Scrolls a block by keyboard to the parts of a long line that have no name to move to.

const lineOf = (name: Element): Element | null => name.closest("code > span");

/** Measures the text, since a marked line is as wide as the longest. */
function endOf(line: Element): number {
  const range = new Range();
  range.selectNodeContents(line);
  return range.getBoundingClientRect().right;
}

/** Returns true if it scrolled by one step, because there is code out of view between `from` and `to`. */
export function scrollOnward(pre: HTMLElement, from: Element | null, to: Element | undefined): boolean {
  const { right, width } = pre.getBoundingClientRect();
  const lines = [...pre.querySelectorAll("code > span")];
  const [first, last] = [from, to].map((name) => (name ? lines.indexOf(lineOf(name) as Element) : -1));
  // After the last name, all lines count, so that those above the first name can be read too.
  const passed = to ? lines.slice(first, last) : lines;
  const isHidden =
    to && first === last
      ? to.getBoundingClientRect().left > right + width / 2
      : passed.some((line) => endOf(line) > right);
  return isHidden && scrollAcross(pre, 1);
}

/** Scrolls by `steps` of most of the block's width. Returns false if it was at that end already. */
export function scrollAcross(pre: HTMLElement, steps: number): boolean {
  const before = pre.scrollLeft;
  pre.scrollBy({ left: steps * pre.clientWidth * 0.75, behavior: "instant" });
  return pre.scrollLeft !== before;
}
