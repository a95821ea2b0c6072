// Gives a block's names their stand-ins, in a post whose fences declare a name more than once.
import ts from "typescript6";
import { applyEdits, type Edit } from "../../../base/text/spans.ts";
import type { HiddenCode } from "../../../engine/interactive/program/stored.ts";

/** Stand-ins are as long as their names. What a shorthand needs besides is returned apart, so that offsets hold. */
export function withStandIns(
  path: string,
  code: string,
  renames: Readonly<Record<string, string>> | undefined,
): { code: string; insertions: HiddenCode[] } {
  if (!renames) return { code, insertions: [] };
  const edits: Edit[] = [];
  const insertions: HiddenCode[] = [];
  const visit = (node: ts.Node): void => {
    ts.forEachChild(node, visit);
    if (!ts.isIdentifier(node) || !Object.hasOwn(renames, node.text) || isMemberName(node)) return;
    const start = node.getStart();
    edits.push({ start, end: node.end, text: renames[node.text] });
    const joint = shorthandJoint(node);
    if (joint) insertions.push({ at: start, text: node.text + joint });
  };
  visit(ts.createSourceFile(path, code, ts.ScriptTarget.Latest, true));
  return { code: applyEdits(code, edits), insertions };
}

function isMemberName(node: ts.Identifier): boolean {
  const { parent } = node;
  if (ts.isQualifiedName(parent)) return parent.right === node;
  if (ts.isBindingElement(parent) || ts.isImportSpecifier(parent)) return parent.propertyName === node;
  if (ts.isJsxOpeningLikeElement(parent) || ts.isJsxClosingElement(parent)) return /^[a-z]/.test(node.text);
  const isMember =
    ts.isPropertyAccessExpression(parent) ||
    ts.isPropertyAssignment(parent) ||
    ts.isClassElement(parent) ||
    ts.isTypeElement(parent) ||
    ts.isEnumMember(parent) ||
    ts.isJsxAttribute(parent);
  return isMember && parent.name === node;
}

/** What goes between the key and the variable when a shorthand is written out. */
function shorthandJoint(node: ts.Identifier): string | undefined {
  const { parent } = node;
  if (ts.isImportSpecifier(parent)) return parent.propertyName ? undefined : " as ";
  const isPattern = ts.isBindingElement(parent) && ts.isObjectBindingPattern(parent.parent);
  const isShorthand = isPattern
    ? !parent.propertyName && !parent.dotDotDotToken
    : ts.isShorthandPropertyAssignment(parent);
  return isShorthand && (parent as ts.NamedDeclaration).name === node ? ": " : undefined;
}
