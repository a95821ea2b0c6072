// Makes the loops of an edited demo give up when they hold the thread, which a demo may share with the page.

import { applyEdits, type Edit } from "../../../base/text/spans.ts";
import { SANDBOX } from "../../../engine/interactive/program/marks.ts";
import { parseModule, walk } from "../../../engine/interactive/program/tree.ts";

export function withGuardedLoops(code: string): string {
  const edits: Edit[] = [];
  walk(parseModule(code), (node) => {
    if (!/^(?:While|DoWhile|For|ForOf)Statement$/.test(node.type) || !("body" in node)) return;
    const { start, end } = node.body as { start: number; end: number };
    edits.push({ start, end: start, text: `{${SANDBOX}.guard();` }, { start: end, end, text: "}" });
  });
  return applyEdits(code, edits);
}
