// Extracts what the runner needs from a top-level statement: its value and the names that it declares.
import {
  type BindingName,
  type ExportDeclaration,
  type ImportDeclaration,
  isExportAssignment,
  isExportDeclaration,
  isExpressionStatement,
  isExternalModuleReference,
  isIdentifier,
  isImportDeclaration,
  isImportEqualsDeclaration,
  isNamedExports,
  isNamedImports,
  isStringLiteral,
  isVariableStatement,
  type Node,
  NodeFlags,
  type SourceFile,
  SyntaxKind,
  type VariableStatement,
} from "typescript/ast";
import type { Span } from "../../../base/text/spans.ts";
import type { Statement, Variable, VariableForm } from "../../model/statement.ts";

type SpanOf = (part: Node) => Span;
type Description = Omit<Statement, keyof Span>;

const K = SyntaxKind;
const FORMS = new Map<SyntaxKind, Statement["form"]>([
  [K.FunctionDeclaration, "function"],
  [K.ClassDeclaration, "class"],
  [K.EnumDeclaration, "namespace"],
  [K.ModuleDeclaration, "namespace"],
]);
const VARIABLE_FORMS = new Map<number, VariableForm>([
  [NodeFlags.Let, "let"],
  [NodeFlags.Const, "const"],
  [NodeFlags.Using, "using"],
  [NodeFlags.AwaitUsing, "await using"],
]);

export function statementOf(node: Node, file: SourceFile, offset: number): Statement {
  const spanOf: SpanOf = (part) => ({ start: offset + part.getStart(file), end: offset + part.end });
  return Object.assign(spanOf(node), describeLinkage(node, spanOf) ?? describeCode(node, spanOf));
}

function describeLinkage(node: Node, spanOf: SpanOf): Description | undefined {
  if (isImportDeclaration(node)) {
    const kind = node.importClause ? "linkage" : "side-effect-import";
    return { kind, declares: importedNames(node).map(spanOf), specifier: stringIn(node.moduleSpecifier) };
  }
  if (isImportEqualsDeclaration(node)) {
    const target = node.moduleReference;
    const specifier = isExternalModuleReference(target) ? stringIn(target.expression) : undefined;
    return { kind: "linkage", declares: [spanOf(node.name)], specifier };
  }
  if (isExportDeclaration(node)) {
    const specifier = stringIn(node.moduleSpecifier);
    return { kind: "linkage", declares: [], specifier, exports: localExports(node, spanOf) };
  }
  const isType = node.kind === K.InterfaceDeclaration || node.kind === K.TypeAliasDeclaration;
  return isType ? { kind: "linkage", declares: [] } : undefined;
}

function describeCode(node: Node, spanOf: SpanOf): Description {
  if (isExpressionStatement(node))
    return { kind: "other", declares: [], value: { ...spanOf(node.expression), isName: false } };
  if (isExportAssignment(node) && !node.isExportEquals) {
    const exportKeyword = { start: spanOf(node).start, end: spanOf(node.expression).start, isDefault: true };
    return { kind: "other", declares: [], exportKeyword };
  }
  const { modifiers = [], name } = node as Node & { modifiers?: readonly Node[]; name?: Node };
  const modifier = (kind: SyntaxKind): Node | undefined => modifiers.find((each) => each.kind === kind);
  const form = FORMS.get(node.kind);
  const declaration = isVariableStatement(node)
    ? describeVariables(node, spanOf)
    : { form, declares: form && name && isIdentifier(name) ? [spanOf(name)] : [] };
  if (modifier(K.DeclareKeyword)) return { kind: "linkage", form: "ambient", declares: declaration.declares };
  const [exported, asDefault] = [modifier(K.ExportKeyword), modifier(K.DefaultKeyword)];
  const exportKeyword = exported && {
    start: spanOf(exported).start,
    end: spanOf(asDefault ?? exported).end,
    isDefault: asDefault !== undefined,
  };
  return { ...declaration, kind: "other", exportKeyword };
}

function describeVariables({ declarationList }: VariableStatement, spanOf: SpanOf): Omit<Description, "kind"> {
  const form = VARIABLE_FORMS.get(declarationList.flags & NodeFlags.BlockScoped) ?? "var";
  const variables = [...declarationList.declarations].map(
    (each): Variable => ({
      ...spanOf(each),
      target: { ...spanOf(each.name), isName: isIdentifier(each.name) },
      initializer: each.initializer && spanOf(each.initializer),
      declares: namesIn(each.name).map(spanOf),
    }),
  );
  const last = form === "const" ? variables.at(-1) : undefined;
  const value = last?.target.isName ? last.target : last?.initializer && { ...last.initializer, isName: false };
  return { form, variables, value, declares: variables.flatMap(({ declares }) => declares) };
}

function namesIn(name: BindingName | undefined): Node[] {
  if (!name) return [];
  return isIdentifier(name) ? [name] : [...name.elements].flatMap((element) => namesIn(element.name));
}

function importedNames({ importClause }: ImportDeclaration): Node[] {
  const bindings = importClause?.namedBindings;
  const named = bindings && (isNamedImports(bindings) ? [...bindings.elements] : [bindings]);
  return [importClause, ...(named ?? [])].flatMap((each) => each?.name ?? []);
}

function localExports(node: ExportDeclaration, spanOf: SpanOf): Statement["exports"] {
  const { exportClause, moduleSpecifier, isTypeOnly } = node;
  if (moduleSpecifier || isTypeOnly || !exportClause || !isNamedExports(exportClause)) return undefined;
  return [...exportClause.elements]
    .filter((item) => !item.isTypeOnly)
    .map((item) => ({ ...spanOf(item), local: spanOf(item.propertyName ?? item.name) }));
}

const stringIn = (node: Node | undefined): string | undefined =>
  node && isStringLiteral(node) ? node.text : undefined;
