// Words the place of a line for the reader, with the number that the page shows beside it.
import type { Place } from "../checker/protocol.ts";
import { firstLineNumber } from "../view/published.ts";

/** Such as "at line 3 of an earlier block: throw error;". `own` is the block that the reader ran. */
export function describePlace({ block, line, text }: Place, own: HTMLElement): string {
  const [program, ownBlock] = (own.dataset.edit ?? "").split(".").map(Number);
  const which = block === ownBlock ? "this block" : block < Number(ownBlock) ? "an earlier block" : "a later block";
  const candidates = [own, ...document.querySelectorAll<HTMLElement>(".tsb-block[data-edit]")];
  const shown = candidates.find(
    ({ dataset }) => dataset.post === own.dataset.post && dataset.edit === `${program}.${block}`,
  );
  if (!shown || line === undefined) return `in hidden code: ${text}`;
  return `at line ${line + (firstLineNumber(shown) ?? 1) - 1} of ${which}: ${text}`;
}
