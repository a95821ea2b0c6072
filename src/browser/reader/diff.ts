// Gets the new text out of a diff, which is what a reader wants to paste.

const HEADER =
  /^(?:@@|\\ |(?:\+\+\+|diff --git|(?:new|deleted|old)(?: file)? mode|(?:rename|copy) (?:from|to)|(?:dis)?similarity index|Binary files) |index \w+\.\.)/;

/** Older posts do not mark a diff, but their signed lines have the colours of inserted and deleted text. */
export const isDiff = (block: Element): boolean =>
  block.matches(".tsb-diff") || [...block.querySelectorAll(".i, .d")].some((token) => /^[+-]/.test(token.textContent));

export function newTextOf(diff: string): string {
  // `git show` and `git format-patch` put the commit's message first.
  const changes = diff.replace(/^(?:commit|From) [\da-f]{7}.*?\n(?=diff --git )/s, "");
  const lines = changes.split("\n").filter((line) => line[0] !== "-" && !HEADER.test(line));
  // Hand-written diffs often leave unchanged lines without the leading space.
  const isPadded = lines.every((line) => /^(?:[+ ]|$)/.test(line));
  const isSigned = (line: string): boolean => line[0] === "+" || isPadded;
  // They also often put a space after each sign, which shows as an odd indentation.
  const indents = lines
    .filter((line) => isSigned(line) && line.slice(1).trim())
    .map((line) => line.slice(1).search(/[^ ]/));
  const signWidth = Math.min(...indents) % 2 === 1 ? 2 : 1;
  return lines.map((line) => (isSigned(line) ? line.slice(signWidth) : line)).join("\n");
}
