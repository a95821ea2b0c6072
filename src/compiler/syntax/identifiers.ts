// Classifies an identifier by its place in the syntax tree: its colour, and whether it is a declaration.
import { type Node, SyntaxKind } from "typescript/ast";
import type { TokenKind } from "../../highlight/token.ts";
import type { Name } from "../../post/syntax.ts";

/** A node of any kind, with the parts that some kinds have. */
export type Parent = Node & {
  readonly name?: Node;
  readonly propertyName?: Node;
  readonly modifiers?: readonly Node[];
  readonly typeParameters?: { readonly pos: number };
  readonly members?: readonly Parent[];
  readonly parameters?: readonly Parent[] & { readonly pos: number };
  readonly expression?: Node;
  readonly initializer?: Node;
  readonly tag?: Node;
  readonly body?: Node;
  readonly right?: Node;
  readonly moduleSpecifier?: Node;
  readonly dotDotDotToken?: Node;
  readonly token?: SyntaxKind;
};

const K = SyntaxKind;
const TYPE_DECLARATIONS = new Set([
  K.InterfaceDeclaration,
  K.TypeAliasDeclaration,
  K.ClassDeclaration,
  K.ClassExpression,
  K.EnumDeclaration,
]);
const TYPE_PLACES = new Set([
  ...TYPE_DECLARATIONS,
  K.TypeReference,
  K.TypeParameter,
  K.ExpressionWithTypeArguments,
  K.ModuleDeclaration,
  K.ImportType,
  K.JsxOpeningElement,
  K.JsxClosingElement,
  K.JsxSelfClosingElement,
]);
const FUNCTIONS = new Set([
  K.FunctionDeclaration,
  K.FunctionExpression,
  K.MethodDeclaration,
  K.MethodSignature,
  K.ArrowFunction,
]);
const MEMBERS = new Set([
  K.PropertyAccessExpression,
  K.PropertyAssignment,
  K.PropertyDeclaration,
  K.PropertySignature,
  K.GetAccessor,
  K.SetAccessor,
  K.EnumMember,
  K.JsxAttribute,
  K.NamedTupleMember,
]);
/** In these nodes, `name` is a reference, not a declaration. */
const REFERRERS = new Set([
  K.PropertyAccessExpression,
  K.ExportSpecifier,
  K.JsxAttribute,
  K.MetaProperty,
  K.JsxNamespacedName,
]);
const CONSTANTS = new Set(["undefined", "NaN", "Infinity"]);

export function colourOf(node: Node, word: string): TokenKind | undefined {
  const parent: Parent = node.parent;
  const { kind } = parent;
  if (word === "const" || word === "this" || word === "global")
    return parent.name === node && MEMBERS.has(kind) ? "v" : "k";
  if (TYPE_PLACES.has(kind) || (kind === K.QualifiedName && parent.parent.kind === K.TypeReference)) return "t";
  const isName = parent.name === node;
  const whole = isName && kind === K.PropertyAccessExpression ? parent : node;
  const user: Parent = whole.parent;
  if (user.kind === K.NewExpression && user.expression === whole) return "t";
  if ((user.kind === K.CallExpression || user.kind === K.Decorator) && user.expression === whole) return "f";
  if (user.kind === K.TaggedTemplateExpression && user.tag === whole) return "f";
  if (!isName) return CONSTANTS.has(word) ? "n" : undefined;
  if (FUNCTIONS.has(kind) || (parent.initializer && FUNCTIONS.has(parent.initializer.kind))) return "f";
  return MEMBERS.has(kind) && kind !== K.PropertyAccessExpression ? "v" : undefined;
}

export function roleOf(node: Node): Name["role"] {
  const parent: Parent = node.parent;
  if (parent.name !== node || REFERRERS.has(parent.kind)) return "use";
  return parent.kind === K.ShorthandPropertyAssignment ? "shorthand" : "declaration";
}

export function isKey(node: Node): boolean {
  const parent: Parent = node.parent;
  return parent.name === node && (parent.kind === K.JsxAttribute || parent.parent.kind === K.ObjectLiteralExpression);
}

export const isTypeDeclaration = (name: Node): boolean => TYPE_DECLARATIONS.has(name.parent.kind);

/** Whether `name` declares the first type parameter of an arrow function. */
export function isArrowTypeParameter(name: Node): boolean {
  const owner: Parent = name.parent.parent;
  return (
    name.parent.kind === K.TypeParameter && owner.kind === K.ArrowFunction && owner.typeParameters?.pos === name.pos
  );
}

/** A string that names a property or a module has a tooltip, like a name. */
export function isNamingString(node: Node): boolean {
  const parent: Parent = node.parent;
  if (parent.kind === K.LiteralType)
    return parent.parent.kind === K.IndexedAccessType || parent.parent.kind === K.ImportType;
  if (parent.kind === K.CallExpression) return parent.expression?.kind === K.ImportKeyword;
  return (
    parent.name === node || [K.ImportDeclaration, K.ExportDeclaration, K.ElementAccessExpression].includes(parent.kind)
  );
}
