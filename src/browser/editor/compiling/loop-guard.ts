// Makes the loops of an edited demo give up when they hold the thread, which a demo may share with the page.
import type { Program } from "acorn";
import type { Wrap } from "../../../engine/interactive/linking/insertions.ts";
import { SANDBOX } from "../../../engine/interactive/program/marks.ts";
import { walk } from "../../../engine/run/rewrite/tree.ts";

export function loopGuards(program: Program): Wrap[] {
  const wraps: Wrap[] = [];
  walk(program, (node) => {
    if (!/^(?:While|DoWhile|For|ForOf)Statement$/.test(node.type) || !("body" in node)) return;
    const { start, end } = node.body as { start: number; end: number };
    wraps.push({ start, end, before: `{${SANDBOX}.guard();`, after: "}" });
  });
  return wraps;
}
