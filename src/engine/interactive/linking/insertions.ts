// Adds code around parts of a script, between marks that let a function's `toString` leave it out again.
import { applyEdits, type Edit, type Span } from "../../../base/text/spans.ts";
import { inserted } from "../program/marks.ts";

export interface Wrap extends Span {
  readonly before: string;
  readonly after?: string;
}

/** Of two wraps around the same span, the first goes outside. */
export function wrapAll(code: string, wraps: readonly Wrap[]): string {
  const outerFirst = wraps.toSorted((a, b) => a.start - b.start || b.end - a.end);
  const insert = (at: number, text?: string): Edit[] => (text ? [{ start: at, end: at, text: inserted(text) }] : []);
  return applyEdits(code, [
    ...outerFirst.toReversed().flatMap(({ end, after }) => insert(end, after)),
    ...outerFirst.flatMap(({ start, before }) => insert(start, before)),
  ]);
}
