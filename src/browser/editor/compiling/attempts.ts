// Rewrites a statement so that the run survives its error, and its names are still declared. Lines hold.
import type { AnyNode, Pattern, VariableDeclaration } from "acorn";
import { textOf } from "../../../base/text/spans.ts";
import { SANDBOX } from "../../../engine/interactive/program/marks.ts";

const ERROR = `${SANDBOX}Error`;

/** `attempt` is an expression for the run's `Attempt`, which hears of the error. */
export function attempted(code: string, statement: AnyNode, attempt: string): string {
  const guard = (text: string): string =>
    `if(!${attempt}.hasThrown)try{${text};}catch(${ERROR}){${attempt}.fail(${ERROR})}`;
  /** The declaration runs unchanged, so that its errors are the engine's own. */
  const copiedOut = (keyword: string, names: readonly string[], text: string): string =>
    `${guard(`${attempt}.watch([${names.map((name) => `()=>${name}`)}]);${text}`)}${keyword}[${names}]=${attempt}.watched();`;

  function variables({ kind, declarations, start }: VariableDeclaration): string[] {
    return declarations.map((declarator, index) => {
      const [names, text] = [namesIn(declarator.id), textOf(code, declarator)];
      const gap = code.slice(declarations[index - 1]?.end ?? start, declarator.start).replace(/[^\n]/g, "");
      const mentions = text.match(/[\p{ID_Continue}$]+/gu)?.filter((word) => names.includes(word)) ?? [];
      if (kind !== "let" || mentions.length <= names.length) return gap + copiedOut(kind, names, `${kind} ${text}`);
      // A closure may change it, so there must be no copy.
      if (declarator.id.type !== "Identifier") return `${gap}let ${names};${guard(`(${text})`)}`;
      const value = text.replace("=", ":");
      return `${gap}${guard(`${attempt}.hold({${value}}.${names})`)}let ${names}=${attempt}.take();`;
    });
  }

  const isExport = statement.type === "ExportNamedDeclaration" || statement.type === "ExportDefaultDeclaration";
  const node = (isExport && statement.declaration) || statement;
  const text = textOf(code, node);
  if (/^(?:Import|Export|Function).*Declaration$/.test(node.type)) return textOf(code, statement);
  if (node.type === "ClassDeclaration" && node.id) return copiedOut("let", [node.id.name], text);
  if (node.type === "VariableDeclaration" && node.kind !== "var") return variables(node).join("");
  return guard(statement.type === "ExportDefaultDeclaration" ? `(${text})` : text);
}

function namesIn(pattern: Pattern | null): string[] {
  if (pattern?.type === "ArrayPattern") return pattern.elements.flatMap(namesIn);
  if (pattern?.type === "ObjectPattern")
    return pattern.properties.flatMap((each) => namesIn(each.type === "Property" ? each.value : each));
  if (pattern?.type === "AssignmentPattern") return namesIn(pattern.left);
  if (pattern?.type === "RestElement") return namesIn(pattern.argument);
  return pattern?.type === "Identifier" ? [pattern.name] : [];
}
