// Classifies an identifier by its place in the syntax tree: its colour, and whether it is a declaration.
import { type Node, SyntaxKind } from "typescript/ast";
import type { TokenKind } from "../../../base/highlight/token.ts";
import type { Name } from "../../model/syntax.ts";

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
  readonly postfixToken?: Node;
  readonly operatorToken?: Node;
  readonly operator?: SyntaxKind;
  readonly token?: SyntaxKind;
};

/** Where a node stands. It is read once, since the tree decodes a node's parts again at each access. */
export interface Place {
  readonly node: Node;
  readonly parent: Parent;
  /** The parent's. */
  readonly kind: SyntaxKind;
  /** Whether the node is its parent's `name`. */
  readonly isName: boolean;
}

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

export function placeOf(node: Node): Place {
  const parent: Parent = node.parent;
  return { node, parent, kind: parent.kind, isName: parent.name === node };
}

export function colourOf({ node, parent, kind, isName }: Place, word: string): TokenKind | undefined {
  if (word === "const" || word === "this" || word === "global") return isName && MEMBERS.has(kind) ? "v" : "k";
  if (TYPE_PLACES.has(kind) || (kind === K.QualifiedName && parent.parent.kind === K.TypeReference)) return "t";
  const whole = isName && kind === K.PropertyAccessExpression ? parent : node;
  const user: Parent = whole.parent;
  const use = whole === node ? kind : user.kind;
  if (use === K.NewExpression && user.expression === whole) return "t";
  if ((use === K.CallExpression || use === K.Decorator) && user.expression === whole) return "f";
  if (use === K.TaggedTemplateExpression && user.tag === whole) return "f";
  if (!isName) return CONSTANTS.has(word) ? "n" : undefined;
  if (kind === K.PropertyAccessExpression) return undefined;
  if (FUNCTIONS.has(kind) || FUNCTIONS.has(parent.initializer?.kind ?? K.Unknown)) return "f";
  return MEMBERS.has(kind) ? "v" : undefined;
}

export function roleOf({ kind, isName }: Place): Name["role"] {
  if (!isName || REFERRERS.has(kind)) return "use";
  return kind === K.ShorthandPropertyAssignment ? "shorthand" : "declaration";
}

export const isKey = ({ parent, kind, isName }: Place): boolean =>
  isName && (kind === K.JsxAttribute || parent.parent.kind === K.ObjectLiteralExpression);

export const isTypeDeclaration = ({ kind }: Place): boolean => TYPE_DECLARATIONS.has(kind);

/** Whether it declares the first type parameter of an arrow function. */
export function isArrowTypeParameter({ node, parent, kind }: Place): boolean {
  const owner: Parent = parent.parent;
  return kind === K.TypeParameter && owner.kind === K.ArrowFunction && owner.typeParameters?.pos === node.pos;
}

/** A string that names a property or a module has a tooltip, like a name. */
export function isNamingString({ parent, kind, isName }: Place): boolean {
  if (kind === K.LiteralType) return parent.parent.kind === K.IndexedAccessType || parent.parent.kind === K.ImportType;
  if (kind === K.CallExpression) return parent.expression?.kind === K.ImportKeyword;
  return isName || [K.ImportDeclaration, K.ExportDeclaration, K.ElementAccessExpression].includes(kind);
}
