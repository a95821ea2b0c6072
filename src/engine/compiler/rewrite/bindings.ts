// Finds a module's top-level declarations and the references to them, from the syntax tree alone.
import { type Identifier, isIdentifier, type Node, NodeFlags, type SourceFile, SyntaxKind } from "typescript/ast";
import type { Span } from "../../../base/text/spans.ts";
import type { Parent } from "../syntax/identifiers.ts";
import { ANY_MEANING, meaningOfReference, NAMESPACE, TYPE, VALUE } from "./meanings.ts";

const K = SyntaxKind;

export type DeclarationKind =
  | "variable"
  | "function"
  | "overload"
  | "ambient-function"
  | "class"
  | "interface"
  | "type"
  | "enum"
  | "namespace"
  | "import";

export interface Occurrence extends Span {
  readonly spelling: string;
  /** A set of `VALUE`, `TYPE` and `NAMESPACE`. */
  readonly meaning: number;
  /** The top-level statement that holds it. */
  readonly statement: Span;
  /** Set when it declares the name. */
  readonly declares?: DeclarationKind;
  /** Set when it also names a property or an export, which must keep its name: what to put between the two. */
  readonly shorthand?: ": " | " as ";
  /** Whether the declaration gives its name to a function or a class, which a program can read as `.name`. */
  readonly namesFunction?: boolean;
}

const DECLARATIONS = new Map<SyntaxKind, readonly [DeclarationKind, number]>([
  [K.VariableDeclaration, ["variable", VALUE]],
  [K.BindingElement, ["variable", VALUE]],
  [K.Parameter, ["variable", VALUE]],
  [K.EnumMember, ["variable", VALUE]],
  [K.FunctionDeclaration, ["function", VALUE]],
  [K.FunctionExpression, ["function", VALUE]],
  [K.ClassDeclaration, ["class", VALUE | TYPE]],
  [K.ClassExpression, ["class", VALUE | TYPE]],
  [K.InterfaceDeclaration, ["interface", TYPE]],
  [K.TypeAliasDeclaration, ["type", TYPE]],
  [K.TypeParameter, ["type", TYPE]],
  [K.EnumDeclaration, ["enum", ANY_MEANING]],
  [K.ModuleDeclaration, ["namespace", VALUE | NAMESPACE]],
  [K.ImportClause, ["import", ANY_MEANING]],
  [K.ImportSpecifier, ["import", ANY_MEANING]],
  [K.NamespaceImport, ["import", VALUE | NAMESPACE]],
  [K.ImportEqualsDeclaration, ["import", ANY_MEANING]],
]);
const BLOCKS = new Set([K.Block, K.CaseBlock, K.ForStatement, K.ForInStatement, K.ForOfStatement, K.CatchClause]);
const MODULES = new Set([K.SourceFile, K.ModuleBlock, K.ClassStaticBlockDeclaration]);
const FUNCTION_VALUES = new Set([K.ArrowFunction, K.FunctionExpression, K.ClassExpression]);
const WRAPPERS = new Set([K.ParenthesizedExpression, K.AsExpression, K.SatisfiesExpression]);

/** In source order. A reference to a global that the module does not declare is included too. */
export function moduleOccurrences(file: SourceFile, offset: number): Occurrence[] {
  return file.statements.flatMap((node) => {
    const statement = { start: offset + node.getStart(file), end: offset + node.end };
    const locals = new Map<string, (Span & { meaning: number })[]>();
    const found: Occurrence[] = [];
    for (const name of identifiersIn(node)) {
      const parent: Parent = name.parent;
      const declaration = parent.name === name ? DECLARATIONS.get(parent.kind) : undefined;
      const meaning = declaration?.[1] ?? meaningOfReference(name);
      const scope = declaration && scopeOf(parent);
      if (scope && scope !== file) {
        const local = { start: offset + scope.pos, end: offset + scope.end, meaning };
        locals.set(name.text, [...(locals.get(name.text) ?? []), local]);
      } else if (meaning) {
        found.push({
          start: offset + name.getStart(file),
          end: offset + name.end,
          spelling: name.text,
          meaning,
          statement,
          shorthand: shorthandOf(name),
          ...(declaration && { declares: kindOf(parent, declaration[0]), namesFunction: namesFunction(parent) }),
        });
      }
    }
    const isShadowed = ({ spelling, start, end, meaning }: Occurrence): boolean =>
      locals.get(spelling)?.some((local) => local.start <= start && end <= local.end && local.meaning & meaning) ??
      false;
    return found.filter((occurrence) => occurrence.declares || !isShadowed(occurrence));
  });
}

/** Without recursion, since a long chain of `+` is a very deep tree. */
function identifiersIn(root: Node): Identifier[] {
  const found: Identifier[] = [];
  const stack = [root];
  for (let node = stack.pop(); node; node = stack.pop()) {
    if (node.flags & NodeFlags.Reparsed) continue;
    if (!isIdentifier(node)) node.forEachChild((child) => void stack.push(child));
    else if (node.text) found.push(node);
  }
  return found.reverse();
}

function enclosing(node: Node, accepts: (ancestor: Parent) => boolean): Node {
  let ancestor = node.parent;
  while (ancestor.kind !== K.SourceFile && !accepts(ancestor)) ancestor = ancestor.parent;
  return ancestor;
}

/** The node inside which a declaration's name is visible. */
function scopeOf(declaration: Parent): Node {
  const { kind, parent } = declaration;
  if (kind === K.BindingElement) return scopeOf(parent.parent);
  if (kind === K.FunctionExpression || kind === K.ClassExpression) return declaration;
  if (parent.kind === K.InferType) return enclosing(parent, (ancestor) => ancestor.kind === K.ConditionalType);
  if (kind === K.Parameter || kind === K.TypeParameter || kind === K.EnumMember) return parent;
  // The `B` of `namespace A.B`, and the `global` of `declare global`, declare nothing in the module.
  if (parent.kind === K.ModuleDeclaration) return parent;
  if (kind === K.ModuleDeclaration && (declaration.name as Identifier).text === "global") return declaration;
  const isHoisted = parent.kind === K.VariableDeclarationList && !(parent.flags & NodeFlags.BlockScoped);
  return enclosing(
    declaration,
    (ancestor) =>
      MODULES.has(ancestor.kind) || (isHoisted ? ancestor.parameters !== undefined : BLOCKS.has(ancestor.kind)),
  );
}

const isAmbient = ({ modifiers = [] }: Parent): boolean => modifiers.some(({ kind }) => kind === K.DeclareKeyword);

function kindOf(declaration: Parent, kind: DeclarationKind): DeclarationKind {
  if (kind !== "function" || declaration.body) return kind;
  return isAmbient(declaration) ? "ambient-function" : "overload";
}

function namesFunction(declaration: Parent): boolean {
  if (declaration.kind === K.FunctionDeclaration) return declaration.body !== undefined;
  if (declaration.kind === K.ClassDeclaration) return !isAmbient(declaration);
  let value: Parent | undefined = declaration.initializer;
  while (value && WRAPPERS.has(value.kind)) value = value.expression;
  return value !== undefined && FUNCTION_VALUES.has(value.kind);
}

function shorthandOf(name: Node): Occurrence["shorthand"] {
  const parent: Parent = name.parent;
  if (parent.name !== name || parent.propertyName) return undefined;
  if (parent.kind === K.ImportSpecifier) return " as ";
  const isKey =
    parent.kind === K.ShorthandPropertyAssignment ||
    (parent.parent.kind === K.ObjectBindingPattern && !parent.dotDotDotToken);
  return isKey ? ": " : undefined;
}
