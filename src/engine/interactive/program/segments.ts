// Splits marked JavaScript into segments, one for each top-level statement of the TypeScript that it came from.
import type { AnyNode, Program } from "acorn";
import type { Span } from "../../../base/text/spans.ts";
import { MARK } from "./marks.ts";

export interface Segment extends Span {
  /** -1 for what lies in no block: the compiler's own helpers, and the expressions of commands. */
  readonly block: number;
  /** Where the statement starts in the TypeScript. Missing for the compiler's helpers. */
  readonly origin?: number;
  readonly nodes: readonly AnyNode[];
}

export interface Mark extends Span {
  readonly block: number;
}

type Place = Required<Pick<Segment, "block" | "origin">>;

/** Also returns the marks, which must be cut before the code runs. */
export function segmentsOf(program: Program): { segments: Segment[]; marks: Mark[] } {
  const segments: Segment[] = [];
  const marks: Mark[] = [];
  const visit = (statements: readonly AnyNode[], outer?: Place): void => {
    let place = outer;
    for (const node of statements) {
      const mark = markIn(node);
      const inner = markedBody(node);
      if (mark) {
        marks.push({ start: node.start, end: node.end, block: mark.block });
        place = mark;
      } else if (inner) {
        visit(inner, place);
        place = undefined;
      } else if (node.type !== "EmptyStatement") {
        // One statement, such as an enum, can compile to several.
        const continues = place && place !== outer && segments.at(-1)?.origin === place.origin;
        const earlier = continues ? segments.pop() : undefined;
        const nodes = [...(earlier?.nodes ?? []), node];
        segments.push({ block: -1, ...place, start: earlier?.start ?? node.start, end: node.end, nodes });
      }
    }
  };
  visit(program.body);
  return { segments, marks };
}

function markIn(node: AnyNode): Place | undefined {
  const call = node.type === "ExpressionStatement" ? node.expression : undefined;
  if (call?.type !== "CallExpression" || call.callee.type !== "Identifier" || call.callee.name !== MARK) return;
  const [block = -1, origin = 0] = call.arguments.map((each) => (each.type === "Literal" ? Number(each.value) : -1));
  return { block, origin };
}

/** The braces of a `scope` section hold top-level statements, and so does the `try` that `using` compiles to. */
function markedBody(node: AnyNode): readonly AnyNode[] | undefined {
  const block = node.type === "TryStatement" ? node.block : node;
  return block.type === "BlockStatement" && block.body.some((each) => markIn(each) || markedBody(each))
    ? block.body
    : undefined;
}
