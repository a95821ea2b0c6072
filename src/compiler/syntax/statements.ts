// Extracts what the runner needs from a top-level statement: its value and the names that it declares.
import {
  type BindingName,
  isExpressionStatement,
  isIdentifier,
  isImportDeclaration,
  isVariableStatement,
  type Node,
  NodeFlags,
  type SourceFile,
  SyntaxKind,
} from "typescript/ast";
import type { Statement } from "../../post/statement.ts";
import type { Span } from "../../text/spans.ts";

const K = SyntaxKind;
const LINKAGE = new Set([
  K.ImportEqualsDeclaration,
  K.ExportDeclaration,
  K.InterfaceDeclaration,
  K.TypeAliasDeclaration,
]);
const NAMED = new Set([K.FunctionDeclaration, K.ClassDeclaration, K.EnumDeclaration, K.ModuleDeclaration]);

export function statementOf(node: Node, file: SourceFile, offset: number): Statement {
  const spanOf = (part: Node): Span => ({ start: offset + part.getStart(file), end: offset + part.end });
  const { modifiers = [], name } = node as Node & { modifiers?: readonly Node[]; name?: BindingName };
  const modifier = (kind: SyntaxKind): Node | undefined => modifiers.find((each) => each.kind === kind);
  const span = spanOf(node);
  if (isImportDeclaration(node))
    return { ...span, kind: node.importClause ? "linkage" : "side-effect-import", declares: [] };
  if (LINKAGE.has(node.kind) || modifier(K.DeclareKeyword)) return { ...span, kind: "linkage", declares: [] };
  if (isExpressionStatement(node)) {
    return { ...span, kind: "other", declares: [], value: { ...spanOf(node.expression), isName: false } };
  }
  const exported = modifier(K.ExportKeyword);
  const exportKeyword = exported && { ...spanOf(exported), end: offset + (modifier(K.DefaultKeyword) ?? exported).end };
  if (!isVariableStatement(node)) {
    return {
      ...span,
      kind: "other",
      exportKeyword,
      declares: name && NAMED.has(node.kind) && isIdentifier(name) ? [name.text] : [],
    };
  }
  const { declarations, flags } = node.declarationList;
  const last = (flags & NodeFlags.BlockScoped) === NodeFlags.Const ? declarations.at(-1) : undefined;
  const holder = last && (isIdentifier(last.name) ? last.name : last.initializer);
  const value = holder && { ...spanOf(holder), isName: holder === last.name };
  return { ...span, kind: "other", exportKeyword, value, declares: declarations.flatMap((each) => namesIn(each.name)) };
}

function namesIn(name: BindingName | undefined): string[] {
  if (!name) return [];
  return isIdentifier(name) ? [name.text] : [...name.elements].flatMap((element) => namesIn(element.name));
}
