// Operations on spans of text. Lists of spans are sorted, so lookups are binary searches.

/** Offsets in UTF-16 units. `end` is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Binary search for the first item that satisfies `isPast`. All later items must satisfy it too. */
export function firstIndex<T>(list: readonly T[], isPast: (item: T) => boolean): number {
  let low = 0;
  let high = list.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (isPast(list[middle] as T)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** The commonest search, without a callback for each step. */
export function firstEndingAfter(list: readonly Span[], offset: number): number {
  let low = 0;
  let high = list.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((list[middle] as Span).end > offset) high = middle;
    else low = middle + 1;
  }
  return low;
}

export function overlapping<T extends Span>(list: readonly T[], { start, end }: Span): T[] {
  const first = firstEndingAfter(list, start);
  let past = first;
  while (past < list.length && (list[past] as T).start < end) past++;
  return list.slice(first, past);
}

export function spanAt<T extends Span>(list: readonly T[], offset: number): T | undefined {
  const found = list[firstEndingAfter(list, offset)];
  return found && found.start <= offset ? found : undefined;
}

export const textOf = (text: string, { start, end }: Span): string => text.slice(start, end);

export function lineAt(text: string, offset: number): Span {
  const end = text.indexOf("\n", offset);
  return { start: offset === 0 ? 0 : text.lastIndexOf("\n", offset - 1) + 1, end: end < 0 ? text.length : end };
}

export function linesOf(text: string, { start, end }: Span = { start: 0, end: text.length }): Span[] {
  let at = start;
  return text
    .slice(start, end)
    .split("\n")
    .map((line) => {
      const span = { start: at, end: at + line.length };
      at = span.end + 1;
      return span;
    });
}

export const blank = (text: string): string => text.replace(/[^\n]+/g, (run) => " ".repeat(run.length));

export interface Edit extends Span {
  /** When omitted, the span is replaced by spaces, which keeps every offset and line. */
  readonly text?: string;
}

/** An edit that overlaps an earlier one is dropped. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  let result = "";
  let at = 0;
  for (const edit of edits.toSorted((a, b) => a.start - b.start)) {
    if (edit.start < at) continue;
    result += text.slice(at, edit.start) + (edit.text ?? blank(textOf(text, edit)));
    at = edit.end;
  }
  return result + text.slice(at);
}
