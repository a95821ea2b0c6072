// Finds the stand-ins of names that a post declares again, so that code and text can get the author's names back.
import { textOf } from "../../../base/text/spans.ts";
import { SCOPE_MARK } from "../../run/types.ts";
import type { Mark, Segment } from "./segments.ts";
import type { StoredProgram } from "./stored.ts";

export type HasStandIns = Pick<StoredProgram, "standIns">;

const WORD = /[\p{ID_Continue}$]+/gu;

export const restoreNames = (text: string, { standIns }: HasStandIns): string =>
  standIns ? text.replace(WORD, (word) => (Object.hasOwn(standIns, word) && standIns[word]) || word) : text;

/** Gives the code to put in place of a mark. It opens a scope at the start of each block that brings in a stand-in. */
export function scopeOpener(
  { code, standIns = {} }: HasStandIns & { readonly code: string },
  kept: readonly Segment[],
  marks: readonly Mark[],
): (mark: Mark) => string {
  const unseen = new Set(Object.keys(standIns));
  const opening = new Set<Mark | undefined>();
  for (const segment of unseen.size > 0 ? kept : [])
    for (const word of textOf(code, segment).match(WORD) ?? [])
      if (unseen.delete(word)) opening.add(marks.find(({ block }) => block === segment.block));
  return (mark) => (opening.has(mark) ? `;${SCOPE_MARK};` : ";");
}
