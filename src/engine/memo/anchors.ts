// Prose moves code about, so a memo counts each offset from the start of a block or a request.

import { atOrigin } from "../../base/text/mapped-text.ts";
import type { Span } from "../../base/text/spans.ts";
import type { Code } from "../model/code.ts";
import { codeBlocksOf, programsOf } from "../model/code.ts";

/** An item whose offsets count from the start of the anchor with that index, or from the start of the text for -1. */
export type Anchored<T> = readonly [anchor: number, item: T];

/** The blocks and the requests, with offsets in the author's file. */
export function anchorsOf(code: Code): Span[] {
  const blocks = programsOf(code).flatMap((program) =>
    program.includedPath ? [] : codeBlocksOf(program).map(({ start, end }) => atOrigin(program.source, { start, end })),
  );
  return [...blocks, ...code.requests.map(({ start, end }) => atOrigin(code.script.source, { start, end }))];
}

export function detach<T extends Span>(items: readonly T[], anchors: readonly Span[]): Anchored<T>[] {
  return items.map((item) => {
    const index = anchors.findIndex(({ start, end }) => start <= item.start && item.start <= end);
    return [index, shifted(item, -(anchors[index]?.start ?? 0))];
  });
}

export const attach = <T extends Span>(items: readonly Anchored<T>[], anchors: readonly Span[]): T[] =>
  items.map(([index, item]) => shifted(item, anchors[index]?.start ?? 0));

const shifted = <T extends Span>(item: T, by: number): T => ({ ...item, start: item.start + by, end: item.end + by });
