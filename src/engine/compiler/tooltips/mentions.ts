// A name in prose may be a value, a type or a member of a type. Each is tried, and the first that exists counts.

import type { Span } from "../../../base/text/spans.ts";
import { spanAt } from "../../../base/text/spans.ts";
import type { CompilerError } from "../../model/annotations.ts";
import type { Block } from "../../model/code.ts";

/** The errors that say that a name does not exist in the way that it was read. */
const NOT_FOUND = new Set([
  1361, 1362, 2304, 2339, 2503, 2551, 2552, 2580, 2581, 2582, 2583, 2584, 2585, 2591, 2592, 2593, 2689, 2693, 2694,
  2702, 2708, 2709, 2713, 2724, 2749, 2833,
]);

export function withBestReadings<T extends Pick<Span, "start">>(
  names: readonly T[],
  mentions: readonly Block[],
  errors: readonly CompilerError[],
): T[] {
  const isUnderstood = (reading: Span): boolean =>
    !errors.some(({ code, start }) => NOT_FOUND.has(code) && spanAt([reading], start));
  const best = mentions.flatMap(({ readings }) => readings?.find(isUnderstood) ?? []);
  return names.filter(({ start }) => !spanAt(mentions, start) || spanAt(best, start));
}
