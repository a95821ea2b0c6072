// TypeScript keeps values, types and namespaces apart, so one name can mean three things. These are bits of a set.
import { type Identifier, SyntaxKind } from "typescript/ast";
import type { Parent } from "../syntax/identifiers.ts";

const K = SyntaxKind;

export const VALUE = 1;
export const TYPE = 2;
export const NAMESPACE = 4;
export const ANY_MEANING = VALUE | TYPE | NAMESPACE;
export const MEANINGS = [VALUE, TYPE, NAMESPACE] as const;

const LABELLED = new Set([K.LabeledStatement, K.BreakStatement, K.ContinueStatement, K.JsxNamespacedName]);
const JSX_TAGS = new Set([K.JsxOpeningElement, K.JsxClosingElement, K.JsxSelfClosingElement]);

/** What an identifier that declares nothing looks up. It is 0 for a property, a label or an HTML tag. */
export function meaningOfReference(name: Identifier): number {
  const parent: Parent = name.parent;
  const { kind } = parent;
  if (kind === K.ExportSpecifier) {
    const isLocal = !(parent.parent.parent as Parent).moduleSpecifier && (parent.propertyName ?? parent.name) === name;
    return isLocal ? ANY_MEANING : 0;
  }
  if (kind === K.ExportAssignment) return ANY_MEANING;
  if (kind === K.ShorthandPropertyAssignment) return VALUE;
  if (parent.name === name || parent.propertyName === name || LABELLED.has(kind)) return 0;
  if (kind === K.QualifiedName && parent.right === name) return 0;
  if (JSX_TAGS.has(kind)) return /^[a-z]|-/.test(name.text) ? 0 : VALUE;

  let holder = parent;
  while (holder.kind === K.QualifiedName || holder.kind === K.PropertyAccessExpression) holder = holder.parent;
  if (holder.kind === K.ImportType) return 0;
  if (holder.kind === K.ImportEqualsDeclaration) return NAMESPACE;
  if (holder.kind !== K.TypeReference && !isInheritedType(holder)) return VALUE;
  return holder === parent ? TYPE : NAMESPACE;
}

/** After `implements`, or after an interface's `extends`. What a class extends is a value. */
function isInheritedType({ kind, parent }: Parent): boolean {
  if (kind !== K.ExpressionWithTypeArguments || parent.kind !== K.HeritageClause) return false;
  return (parent as Parent).token === K.ImplementsKeyword || parent.parent.kind === K.InterfaceDeclaration;
}
