// Turns the address of a worker's file into an import, for which the bundler gives the file's bundle as a data URL.
import type { AnyNode } from "acorn";
import { applyEdits, type Edit, textOf } from "../../../base/text/spans.ts";
import { parseModule, syntaxFaultOf, walk } from "../../run/rewrite/tree.ts";
import { dottedName } from "./effects.ts";
import { SANDBOX } from "./marks.ts";

/** Ends the specifier of such an import. Stored posts hold it. */
export const AS_WORKER = "?worker";

/** Only a file that a worker is started from counts, since any other may be private. Lines hold. */
export function withWorkerImports(code: string): string {
  if (!code.includes("import.meta") || !code.includes("Worker") || syntaxFaultOf(code)) return code;
  const program = parseModule(code);
  const isFromNode = program.body.some(
    (node) =>
      node.type === "ImportDeclaration" &&
      /^(?:node:)?worker_threads$/.test(String(node.source.value)) &&
      node.specifiers.some(({ local }) => local.name === "Worker"),
  );
  if (isFromNode) return code;
  const started: AnyNode[] = [];
  const values: [name: string, value: AnyNode][] = [];
  walk(program, (node) => {
    if (node.type === "NewExpression" && /^(?:(?:window|self|globalThis)\.)?Worker$/.test(dottedName(node.callee)))
      started.push(...node.arguments.slice(0, 1).map(withoutHref));
    if (node.type === "VariableDeclarator" && node.init) values.push([dottedName(node.id), withoutHref(node.init)]);
  });
  const named = values.flatMap(([name, value]) =>
    name && started.some((each) => dottedName(each) === name) ? value : [],
  );
  const edits = [...started, ...named].flatMap((node, index): Edit[] => {
    const [file, name] = [fileOf(node), `${SANDBOX}Worker${index}`];
    if (file === undefined) return [];
    const specifier = JSON.stringify(file.replace(/^(?!\.\.?\/)/, "./") + AS_WORKER);
    const address = node.type === "NewExpression" ? `new URL(${name})` : name;
    return [
      { start: 0, end: 0, text: `import ${name} from ${specifier};` },
      { start: node.start, end: node.end, text: address + textOf(code, node).replace(/[^\n]/g, "") },
    ];
  });
  return applyEdits(code, edits);
}

function withoutHref(node: AnyNode): AnyNode {
  const member = node.type === "CallExpression" ? node.callee : node;
  return member.type === "MemberExpression" && /\.(?:href|toString)$/.test(dottedName(member)) ? member.object : node;
}

/** The path in `new URL("./work.ts", import.meta.url)` or `import.meta.resolve("./work.ts")`. */
function fileOf(node: AnyNode): string | undefined {
  if (node.type !== "NewExpression" && node.type !== "CallExpression") return undefined;
  const [path, base] = node.arguments;
  const call = `${dottedName(node.callee)} ${base ? dottedName(base) : ""}`;
  if (call !== "URL import.meta.url" && call !== "import.meta.resolve ") return undefined;
  const isPlainTemplate = path?.type === "TemplateLiteral" && path.expressions.length === 0;
  const file = isPlainTemplate ? path.quasis[0]?.value.cooked : path?.type === "Literal" && path.value;
  return typeof file === "string" && !/^(?:\/|\w+:)/.test(file) ? file : undefined;
}
