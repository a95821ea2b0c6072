// Marks each top-level statement of TypeScript, so that its block and offset can be read back from the JavaScript.
import type { Edit, Span } from "../../../base/text/spans.ts";

/** The name through which sliced code reaches the sandbox. Published bundles hold it, so it must never change. */
export const SANDBOX = "__tsblog";
export const MARK = "__tsblogMark";

/** What a block does when the post runs. A `live` block runs only as a demo. */
export type BlockRole = "run" | "skip" | "throws" | "live";

export interface RoledBlock extends Span {
  readonly role: BlockRole;
}

/** A statement outside every block is the expression of a command such as `include-value`. Its block is -1. */
export function markEdits(statements: readonly Span[], blocks: readonly Span[]): Edit[] {
  return statements.map(({ start }) => {
    const block = blocks.findIndex((each) => each.start <= start && start < each.end);
    return { start, end: start, text: `;${MARK}(${block},${start});` };
  });
}

/** What stacks call linked code. */
export const SCRIPT_NAME = "tsblog-post";

/** Marks code that is added to the author's, so that a function's text can leave it out. Published bundles hold these. */
export const inserted = (code: string): string => `/*‹*/${code}/*›*/`;
/** The text of an arrow function can end inside the marks. */
export const INSERTED = /\/\*‹\*\/.*?(?:\/\*›\*\/|$)/gs;
