// Lets a run follow each `await`, which no script can observe, so that it knows which block resumes.
import type { AnyNode, Program } from "acorn";
import type { Wrap } from "../../../engine/interactive/linking/insertions.ts";
import { SANDBOX } from "../../../engine/interactive/program/marks.ts";
import { walk } from "../../../engine/run/rewrite/tree.ts";

const LOOP = `${SANDBOX}Loop`;

export function followedAwaits(program: Program): Wrap[] {
  const wraps: Wrap[] = [];
  const wrap = ({ start, end }: AnyNode, before: string, after: string): void =>
    void wraps.push({ start, end, before, after });
  /** The outermost label of each statement that has any. Nothing may come between a loop and its labels. */
  const labels = new Map<AnyNode, AnyNode>();
  walk(program, (node) => {
    if (node.type === "AwaitExpression") wrap(node.argument, ` ${SANDBOX}.awaited((`, "))");
    if (node.type === "LabeledStatement") labels.set(node.body, labels.get(node) ?? node);
    if (node.type !== "ForOfStatement" || !node.await) return;
    wrap(labels.get(node) ?? node, `{const ${LOOP}=${SANDBOX}.task();try{`, `}finally{${LOOP}.end()}}`);
    wrap(node.body, `{${LOOP}.resume();`, "}");
  });
  return wraps;
}
