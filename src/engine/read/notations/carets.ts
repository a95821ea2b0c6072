// Finds what a caret in a comment points at on the line above.
import type { Span } from "../../../base/text/spans.ts";
import { spanAt } from "../../../base/text/spans.ts";

const WIDE = /\p{Emoji_Presentation}|\uFE0F|[\u1100-\u115F\u2E80-\uA4CF\uAC00-\uD7A3\uF900-\uFAFF\uFF00-\uFF60]/u;

/** Maps each screen column of `line` to a string offset. */
function offsetsByColumn(line: string, tabWidth: number): number[] {
  const offsets: number[] = [];
  for (const { segment, index } of new Intl.Segmenter().segment(line)) {
    const width = segment === "\t" ? tabWidth - (offsets.length % tabWidth) : WIDE.test(segment) ? 2 : 1;
    for (let i = 0; i < width; i++) offsets.push(index);
  }
  return offsets;
}

/**
 * `lead` is the text before the caret on its line. Twoslash counts UTF-16 units, and authors go by what lines up on
 * screen; with tabs or wide characters the two differ, so each reading is tried.
 */
export function nameAbove<T extends Span>(text: string, line: Span, lead: string, names: readonly T[]): T | undefined {
  const above = text.slice(line.start, Math.min(line.end, line.start + lead.length * 12 + 1));
  const columns: (number | undefined)[] = [lead.length];
  if (/[^ -~]/.test(above + lead)) {
    for (const tab of [4, 2, 8]) columns.push(offsetsByColumn(above, tab)[offsetsByColumn(lead, tab).length]);
  }
  // Twoslash also takes a caret just past the end of a name.
  for (const column of [...columns, lead.length - 1]) {
    const name = column !== undefined && line.start + column < line.end && spanAt(names, line.start + column);
    if (name) return name;
  }
  return undefined;
}
