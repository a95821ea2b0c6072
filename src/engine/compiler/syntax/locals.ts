// Resolves parameters, variables and types from the syntax tree alone. They are most of a post's names, and asking the
// checker costs far more. If any use of a spelling is ambiguous, the checker resolves all of them.
import { type Node, NodeFlags, SyntaxKind } from "typescript/ast";
import type { Span } from "../../../base/text/spans.ts";
import type { Name } from "../../model/syntax.ts";
import type { Parent, Place } from "./identifiers.ts";

export interface Occurrence {
  readonly place: Place;
  readonly name: Name;
}

interface Scope extends Span {
  readonly declaration: Name;
  readonly isTopLevel: boolean;
}

interface Meaning {
  readonly scopes: Scope[];
  readonly uses: Occurrence[];
}

interface Local {
  readonly name: Name;
  readonly scope: Scope;
}

const K = SyntaxKind;
/** The name of such a node is a property, not a variable. */
const MEMBERS = new Set([
  K.PropertyAccessExpression,
  K.PropertyAssignment,
  K.PropertyDeclaration,
  K.PropertySignature,
  K.MethodDeclaration,
  K.MethodSignature,
  K.GetAccessor,
  K.SetAccessor,
  K.NamedTupleMember,
  K.JsxAttribute,
]);
const TYPES = new Set([K.TypeParameter, K.TypeReference, K.InterfaceDeclaration, K.TypeAliasDeclaration]);
/** Under these, a name may be a value, a type or neither. */
const AMBIGUOUS = new Set([
  K.QualifiedName,
  K.ExpressionWithTypeArguments,
  K.ImportType,
  K.ImportEqualsDeclaration,
  K.ExportAssignment,
  K.ExportSpecifier,
  K.MetaProperty,
  K.JsxOpeningElement,
  K.JsxClosingElement,
  K.JsxSelfClosingElement,
  K.JsxNamespacedName,
  K.LabeledStatement,
  K.BreakStatement,
  K.ContinueStatement,
]);

const TOP_LEVEL: Span = { start: 0, end: Infinity };

/** Pairs the locals among the occurrences of one spelling, which are in source order, with their scopes. */
export function localsAmong(occurrences: readonly Occurrence[]): Local[] {
  const locals: Local[] = [];
  const values: Meaning = { scopes: [], uses: [] };
  const types: Meaning = { scopes: [], uses: [] };
  for (const occurrence of occurrences) {
    const { place, name } = occurrence;
    const { node, parent, kind, isName } = place;
    if (AMBIGUOUS.has(kind)) return [];
    if (isName ? MEMBERS.has(kind) : parent.propertyName === node) continue;
    const meaning = TYPES.has(kind) ? types : values;
    if (name.role !== "declaration") {
      meaning.uses.push(occurrence);
      continue;
    }
    const span = scopeOf(parent);
    if (!span) return [];
    const scope = { start: span.start, end: span.end, declaration: name, isTopLevel: span === TOP_LEVEL };
    // Two top-level declarations of one name either merge or clash, and only the checker knows which.
    if (scope.isTopLevel && meaning.scopes.some(({ isTopLevel }) => isTopLevel)) return [];
    meaning.scopes.push(scope);
    locals.push({ name, scope });
  }
  // A type and a value that are declared side by side are one symbol.
  if (locals.length === 0 || (values.scopes.length > 0 && types.scopes.length > 0)) return [];
  const { scopes, uses } = values.scopes.length > 0 ? values : types;
  // Sorted so that `pop` gives the next scope to open, and the outer one first when two start together.
  const waiting = scopes.sort((a, b) => b.start - a.start || a.end - b.end);
  const open: Scope[] = [];
  for (const { place, name } of uses) {
    const { end } = place.node;
    while ((waiting.at(-1)?.start ?? Infinity) < end) open.push(waiting.pop() as Scope);
    while ((open.at(-1)?.end ?? Infinity) < end) open.pop();
    const innermost = open.at(-1);
    if (innermost) locals.push({ name, scope: innermost });
  }
  return locals;
}

const hasModifier = ({ modifiers = [] }: Parent, keyword: SyntaxKind): boolean =>
  modifiers.some(({ kind }) => kind === keyword);
const isStatic = (member: Parent): boolean =>
  member.kind === K.ClassStaticBlockDeclaration || hasModifier(member, K.StaticKeyword);
const topLevelScope = (statement: Node): Span | undefined =>
  statement.parent.kind === K.SourceFile && !hasModifier(statement, K.ExportKeyword) ? TOP_LEVEL : undefined;
const whole = ({ pos, end }: Node): Span => ({ start: pos, end });

/** Returns nothing for a declaration that is hoisted or exported, or may merge with one that is not seen here. */
function scopeOf(declaration: Node): Span | undefined {
  const holder: Parent = declaration.parent;
  switch (declaration.kind) {
    case K.BindingElement:
      return scopeOf(holder.parent);
    case K.TypeParameter:
      if (holder.kind === K.InferType || holder.kind === K.InterfaceDeclaration) return undefined;
      // A class's static members cannot see its type parameters.
      if (holder.members?.some(isStatic)) return undefined;
      return { start: (holder.typeParameters ?? holder).pos, end: holder.end };
    case K.Parameter:
      // A modifier makes a parameter a property too, and a decorator is outside the scope that it stands in.
      return holder.parameters?.every(({ modifiers }) => !modifiers)
        ? { start: holder.parameters.pos, end: holder.end }
        : undefined;
    case K.VariableDeclaration:
      if (!(holder.flags & NodeFlags.BlockScoped)) return undefined;
      if (holder.parent.kind !== K.VariableStatement) return whole(holder.parent);
      return holder.parent.parent.kind === K.Block ? whole(holder.parent.parent) : topLevelScope(holder.parent);
    case K.InterfaceDeclaration:
    case K.TypeAliasDeclaration:
      return topLevelScope(declaration);
    default:
      return undefined;
  }
}
