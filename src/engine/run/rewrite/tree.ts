// Parses JavaScript, walks its syntax tree, and finds its scopes.
import { type AnyNode, type Program, parse } from "acorn";
import { analyze, type ScopeManager } from "eslint-scope";

export const parseModule = (code: string): Program =>
  parse(code, { ecmaVersion: "latest", sourceType: "module", ranges: true });

/** Code with an error that the author expects, such as a name declared twice, may not compile to valid JavaScript. */
export function syntaxFaultOf(code: string): string | undefined {
  try {
    parseModule(code);
    return undefined;
  } catch (thrown) {
    if (!(thrown instanceof SyntaxError)) throw thrown;
    return thrown.message.replace(/ \(\d+:\d+\)$/, "");
  }
}

const isNode = (value: unknown): value is AnyNode => typeof (value as AnyNode | null)?.type === "string";

/** Visits `node` and everything inside it, parents first. */
export function walk(node: AnyNode, visit: (node: AnyNode, parent?: AnyNode) => void, parent?: AnyNode): void {
  visit(node, parent);
  for (const child of Object.values(node).flat()) if (isNode(child)) walk(child, visit, node);
}

/** acorn and eslint-scope each have their own types for the same tree. An `eval` would leave names unresolved. */
export const scopesOf = (program: Program): ScopeManager =>
  analyze(program as never, { ecmaVersion: 2025, sourceType: "module", fallback: "iteration", ignoreEval: true });
