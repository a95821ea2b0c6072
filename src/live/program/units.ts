// Splits marked JavaScript into units, one for each top-level statement of the TypeScript that it came from.
import type { AnyNode, Program } from "acorn";
import type { Span } from "../../text/spans.ts";
import { MARK } from "./marks.ts";

export interface Unit extends Span {
  /** -1 for what lies in no block: the compiler's own helpers, and the expressions of commands. */
  readonly block: number;
  /** Where the statement starts in the TypeScript. Missing for the compiler's helpers. */
  readonly origin?: number;
  readonly nodes: readonly AnyNode[];
}

type Place = Required<Pick<Unit, "block" | "origin">>;

/** Also returns the marks, which must be cut before the code runs. */
export function unitsOf(program: Program): { units: Unit[]; marks: Span[] } {
  const units: Unit[] = [];
  const marks: Span[] = [];
  const visit = (statements: readonly AnyNode[], outer?: Place): void => {
    let place = outer;
    for (const node of statements) {
      const mark = markIn(node);
      const inner = markedBody(node);
      if (mark) {
        marks.push({ start: node.start, end: node.end });
        place = mark;
      } else if (inner) {
        visit(inner, place);
        place = undefined;
      } else if (node.type !== "EmptyStatement") {
        // One statement, such as an enum, can compile to several.
        const continues = place && place !== outer && units.at(-1)?.origin === place.origin;
        const earlier = continues ? units.pop() : undefined;
        const nodes = [...(earlier?.nodes ?? []), node];
        units.push({ block: -1, ...place, start: earlier?.start ?? node.start, end: node.end, nodes });
      }
    }
  };
  visit(program.body);
  return { units, marks };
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
