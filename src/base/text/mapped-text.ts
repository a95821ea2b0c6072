// Text extracted from the author's file, with a map back to the original offsets.
import type { Span } from "./spans.ts";
import { firstIndex } from "./spans.ts";

export interface MappedText {
  readonly text: string;
  /** Each anchor says that offset `at` in this text is offset `origin` in the author's file. */
  readonly anchors: readonly Anchor[];
}

interface Anchor {
  readonly at: number;
  readonly origin: number;
}

export const mappedAt = (text: string, origin: number): MappedText => ({ text, anchors: [{ at: 0, origin }] });

export function originOf({ anchors }: MappedText, offset: number): number {
  const anchor = anchors[firstIndex(anchors, ({ at }) => at > offset) - 1];
  return anchor ? anchor.origin + offset - anchor.at : (anchors[0]?.origin ?? 0);
}

/** Translates an item's span to offsets in the author's file. */
export function atOrigin<T extends Span>(mapped: MappedText, item: T): T {
  const start = originOf(mapped, item.start);
  return { ...item, start, end: item.end > item.start ? originOf(mapped, item.end - 1) + 1 : start };
}

export function sliceMapped(mapped: MappedText, start: number, end: number = mapped.text.length): MappedText {
  const inside = mapped.anchors.slice(
    firstIndex(mapped.anchors, ({ at }) => at > start),
    firstIndex(mapped.anchors, ({ at }) => at >= end),
  );
  return {
    text: mapped.text.slice(start, end),
    anchors: [
      { at: 0, origin: originOf(mapped, start) },
      ...inside.map(({ at, origin }) => ({ at: at - start, origin })),
    ],
  };
}

/** A plain string has no origin, so it continues the mapping of the chunk before it. */
export function joinMapped(chunks: readonly (MappedText | string)[], separator = ""): MappedText {
  let text = "";
  const anchors: Anchor[] = [];
  chunks.forEach((chunk, index) => {
    if (index > 0) text += separator;
    if (typeof chunk !== "string")
      for (const { at, origin } of chunk.anchors) anchors.push({ at: at + text.length, origin });
    text += typeof chunk === "string" ? chunk : chunk.text;
  });
  return { text, anchors };
}

/** Edits must not overlap. Those at one offset keep their order. */
export function spliceMapped(mapped: MappedText, edits: readonly (Span & { text: MappedText | string })[]): MappedText {
  const chunks: (MappedText | string)[] = [];
  let at = 0;
  for (const { start, end, text } of edits.toSorted((a, b) => a.start - b.start)) {
    chunks.push(sliceMapped(mapped, at, start), text);
    at = Math.max(at, end);
  }
  return joinMapped([...chunks, sliceMapped(mapped, at)]);
}
