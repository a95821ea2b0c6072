// Judges from the syntax around one use of a name whether that use changes the name's value.
import type { AnyNode, CallExpression, MemberExpression } from "acorn";

/** `escapes` means that other code gets hold of the value, and so may change it. */
export type Effect = "reads" | "escapes" | "changes";

const words = (list: string): Set<string> => new Set(list.split(" "));
const CHANGING_METHODS = words("push pop shift unshift splice sort reverse fill copyWithin set add delete clear");
const READING_METHODS = words(
  "join includes indexOf has keys toString toFixed startsWith endsWith split trim toUpperCase toLowerCase padStart padEnd",
);
const READING_CALLEES = /^(?:console\.|Math\.|JSON\.stringify$|Object\.keys$|String$|Number$|structuredClone$)/;
const CHANGING_CALLEES = /^(?:Object|Reflect)\.(?:assign|set|defineProperty|defineProperties|freeze)$/;
const READING_PARENTS = words(
  "BinaryExpression UnaryExpression TemplateLiteral IfStatement WhileStatement ExpressionStatement MemberExpression",
);

export interface Surroundings {
  parentOf(node: AnyNode): AnyNode | undefined;
  /** Whether the name is imported from one of Node's modules, whose functions leave their arguments alone. */
  isFromNode(name: string): boolean;
}

export function effectOf(name: AnyNode, { parentOf, isFromNode }: Surroundings): Effect {
  let node = name;
  let parent = parentOf(node);
  while (parent?.type === "ChainExpression" || (parent?.type === "MemberExpression" && parent.object === node)) {
    node = parent;
    parent = parentOf(node);
  }
  if (!parent) return "reads";
  if (isWrite(node, parent)) return "changes";
  if (parent.type === "NewExpression" && parent.callee === node) return "reads";
  if (parent.type !== "CallExpression") return READING_PARENTS.has(parent.type) ? "reads" : "escapes";
  if (parent.callee !== node) return effectOnArgument(node, parent, isFromNode);
  // Calling a closure may change the state that it holds.
  const method = node.type === "MemberExpression" ? propertyOf(node) : "";
  return CHANGING_METHODS.has(method) ? "changes" : READING_METHODS.has(method) ? "reads" : "escapes";
}

function isWrite(node: AnyNode, parent: AnyNode): boolean {
  if (parent.type === "AssignmentExpression") return parent.left === node;
  if (parent.type === "UnaryExpression") return parent.operator === "delete";
  return parent.type === "UpdateExpression" || parent.type === "ArrayPattern";
}

function effectOnArgument(argument: AnyNode, call: CallExpression, isFromNode: Surroundings["isFromNode"]): Effect {
  const callee = dottedName(call.callee);
  if (CHANGING_CALLEES.test(callee) && call.arguments[0] === argument) return "changes";
  return READING_CALLEES.test(callee) || isFromNode(callee.replace(/\..*/, "")) ? "reads" : "escapes";
}

const propertyOf = ({ computed, property }: MemberExpression): string =>
  !computed && property.type === "Identifier" ? property.name : "";

export function dottedName(node: AnyNode): string {
  if (node.type === "MemberExpression") return `${dottedName(node.object)}.${propertyOf(node)}`;
  if (node.type === "MetaProperty") return `${node.meta.name}.${node.property.name}`;
  return node.type === "Identifier" ? node.name : "";
}
