// What the compiler reads from a name's place in the tree when it writes the hover. Places not listed here give nothing.
import { type CallExpression, isNumericLiteral, isStringLiteral, type Node, SyntaxKind } from "typescript/ast";
import type { Name } from "../../model/syntax.ts";
import type { Parent, Place } from "./identifiers.ts";

const K = SyntaxKind;
/** The compiler writes a hover as seen from the nearest of these. Arrow functions and blocks are not among them. */
const CONTAINERS = new Set([
  K.SourceFile,
  K.FunctionDeclaration,
  K.FunctionExpression,
  K.MethodDeclaration,
  K.MethodSignature,
  K.GetAccessor,
  K.SetAccessor,
  K.ClassDeclaration,
  K.InterfaceDeclaration,
  K.EnumDeclaration,
  K.ModuleDeclaration,
]);
/** An expression directly under one of these is only read. */
const READERS = new Set([
  K.ArrowFunction,
  K.AwaitExpression,
  K.CaseClause,
  K.ConditionalExpression,
  K.DoStatement,
  K.ElementAccessExpression,
  K.ExpressionStatement,
  K.IfStatement,
  K.JsxExpression,
  K.ReturnStatement,
  K.SwitchStatement,
  K.TemplateSpan,
  K.ThrowStatement,
  K.TypeOfExpression,
  K.WhileStatement,
  K.YieldExpression,
]);

export function containerOf(node: Node): Node {
  let container = node.parent;
  while (!CONTAINERS.has(container.kind)) container = container.parent;
  return container;
}

export function usageOf({ node, parent, kind, isName }: Place, word: string): Name["usage"] {
  // Keywords to the compiler, though the tree has them as identifiers.
  if (word === "this" || word === "const") return undefined;
  // The API cannot type a private name.
  if (word[0] === "#") return undefined;
  switch (kind) {
    case K.TypeReference:
      return mayBeDistributed(parent) ? undefined : "type";
    case K.TypeParameter:
    case K.InterfaceDeclaration:
    case K.TypeAliasDeclaration:
      return "type";
    case K.Parameter:
    case K.VariableDeclaration:
    case K.BindingElement:
      return !isName && parent.propertyName === node ? undefined : "value";
    case K.PropertySignature:
    case K.PropertyDeclaration:
      // Under `exactOptionalPropertyTypes`, an optional property is shown without `undefined` where it is declared.
      return parent.postfixToken ? undefined : "value";
    case K.PropertyAccessExpression:
      return isName ? usageOfExpression(parent) : "value";
    // Unlike a property, a variable is shown with the same type when it is written.
    case K.BinaryExpression:
    case K.PrefixUnaryExpression:
    case K.PostfixUnaryExpression:
      return "value";
    default:
      return isName ? undefined : usageOfExpression(node);
  }
}

function usageOfExpression(node: Node): Name["usage"] {
  const parent: Parent = node.parent;
  switch (parent.kind) {
    case K.CallExpression:
      return parent.expression === node ? "callee" : "value";
    case K.NewExpression:
      return parent.expression === node ? undefined : "value";
    case K.BinaryExpression:
      return parent.right === node || !isAssignment(parent.operatorToken as Node) ? "value" : undefined;
    case K.PrefixUnaryExpression:
      return parent.operator === K.PlusPlusToken || parent.operator === K.MinusMinusToken ? undefined : "value";
    case K.ForInStatement:
    case K.ForOfStatement:
      return parent.expression === node ? "value" : undefined;
    case K.PropertyAccessExpression:
    case K.VariableDeclaration:
      return "value";
    // An array or an object that is not itself read is the target of a destructuring.
    case K.ArrayLiteralExpression:
      return usageOfExpression(parent) && "value";
    case K.PropertyAssignment:
      return usageOfExpression(parent.parent) && "value";
    default:
      return READERS.has(parent.kind) ? "value" : undefined;
  }
}

export function literalsOf({ parent, isName }: Place): Name["literals"] {
  const call = (isName ? parent.parent : parent) as CallExpression;
  const list = [...call.arguments];
  if (call.typeArguments || list.some(({ kind }) => kind === K.SpreadElement)) return undefined;
  return list.map((each) =>
    isStringLiteral(each) ? `"${each.text}"` : isNumericLiteral(each) ? each.text : undefined,
  );
}

const isAssignment = ({ kind }: Node): boolean => kind >= K.FirstAssignment && kind <= K.LastAssignment;

/** In a conditional type, the hover of a type parameter can say "distributed". */
function mayBeDistributed(reference: Node): boolean {
  for (let node = reference.parent; node.kind !== K.SourceFile; node = node.parent)
    if (node.kind === K.ConditionalType) return true;
  return false;
}
