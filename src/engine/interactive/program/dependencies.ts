// Finds what each segment of a script uses, changes and imports.
import type { AnyNode, ImportDeclaration, Program } from "acorn";
import { spanAt } from "../../../base/text/spans.ts";
import { scopesOf, walk } from "../../run/rewrite/tree.ts";
import { dottedName, effectOf } from "./effects.ts";
import { isNodeModule } from "./node-modules.ts";
import type { Segment } from "./segments.ts";

/** `name` is `*` for a whole module, and empty for an import that binds nothing. */
export interface ImportedName {
  readonly specifier: string;
  readonly name: string;
}

/** A name that the script declares at its top level. */
export interface Binding {
  readonly name: string;
  readonly declaredIn: readonly Segment[];
  readonly imported?: ImportedName;
}

export class Dependencies {
  readonly declares = new Set<Binding>();
  readonly uses = new Set<Binding>();
  readonly changes = new Set<Binding>();
  /** What it hands to other code, which may change it. */
  readonly escapes = new Set<Binding>();
  /** Its dynamic imports, and those that bind nothing. */
  readonly imports: ImportedName[] = [];
  /** Such as `process`. */
  readonly nodeGlobals: string[] = [];
  /** Whether it changes something that the script did not declare, as a polyfill does. */
  changesGlobals = false;
  /** The module whose function it calls only for the effect, as in `setDefaults(…);`. */
  configures?: string;
}

const NODE_GLOBALS = /^(?:process|Buffer|require|global|setImmediate|__dirname|__filename)$/;

export function dependenciesOf(
  program: Program,
  segments: readonly Segment[],
): { found: Map<Segment, Dependencies>; alwaysNeeded: Segment[] } {
  /** What the compiler's own code between the segments refers to. */
  const alwaysNeeded: Segment[] = [];
  const found = new Map(segments.map((segment) => [segment, new Dependencies()]));
  const at = (node: AnyNode): Dependencies | undefined => found.get(spanAt(segments, node.start) as Segment);
  const parents = new Map<AnyNode, AnyNode | undefined>();
  const fromNode = new Set<string>();
  walk(program, (node, parent) => {
    parents.set(node, parent);
    const imported = wholeImport(node);
    if (imported) at(node)?.imports.push(imported);
    if (/^import\.meta\.(?:url|dirname|filename|resolve)$/.test(dottedName(node)))
      at(node)?.nodeGlobals.push(dottedName(node));
    if (node.type === "ImportDeclaration" && isNodeModule(String(node.source.value)))
      for (const { local } of node.specifiers) fromNode.add(local.name);
  });
  const parentOf = (node: AnyNode): AnyNode | undefined => parents.get(node);
  const surroundings = { parentOf, isFromNode: (name: string) => fromNode.has(name) };
  const scopes = scopesOf(program);

  for (const { name, defs, references, scope } of scopes.scopes.flatMap(({ variables }) => variables)) {
    const [first] = defs;
    if (!first || spanAt(segments, (scope.block as AnyNode).start)?.nodes.some(contains(scope.block as AnyNode)))
      continue;
    const declaredIn = defs.flatMap((definition) => spanAt(segments, (definition.name as AnyNode).start) ?? []);
    const declaration = first.node as AnyNode;
    const binding: Binding = { name, declaredIn, imported: importedBy(declaration, parentOf(declaration)) };
    for (const segment of declaredIn) found.get(segment)?.declares.add(binding);
    for (const reference of references) {
      const node = reference.identifier as AnyNode;
      const user = at(node);
      if (!user) alwaysNeeded.push(...declaredIn);
      if (!user || (reference.init && declaredIn.length === 1)) continue;
      user.uses.add(binding);
      if (binding.imported && isBareCall(node, parentOf)) user.configures = binding.imported.specifier;
      const effect = reference.isWrite() ? "changes" : effectOf(node, surroundings);
      if (effect === "changes") user.changes.add(binding);
      else if (effect === "escapes" && holdsState(declaration, node, parentOf(node))) user.escapes.add(binding);
    }
  }

  const globals = (scopes.globalScope?.through ?? []).map(({ identifier }) => identifier as AnyNode);
  const isTested = (node: AnyNode): boolean => (parentOf(node) as { operator?: string }).operator === "typeof";
  for (const node of globals) {
    const [user, name] = [at(node), dottedName(node)];
    if (!user) continue;
    if (effectOf(node, surroundings) === "changes") user.changesGlobals = true;
    if (!NODE_GLOBALS.test(name)) continue;
    // Code that asks `typeof process` is ready to do without it.
    const isGuarded = globals.some((other) => at(other) === user && dottedName(other) === name && isTested(other));
    if (!isGuarded) user.nodeGlobals.push(name);
  }
  return { found, alwaysNeeded };
}

function isBareCall(callee: AnyNode, parentOf: (node: AnyNode) => AnyNode | undefined): boolean {
  const call = parentOf(callee);
  const holder = call?.type === "CallExpression" && call.callee === callee ? parentOf(call) : undefined;
  return (holder?.type === "AwaitExpression" ? parentOf(holder) : holder)?.type === "ExpressionStatement";
}

const contains =
  (inner: AnyNode) =>
  (outer: AnyNode): boolean =>
    inner.type !== "Program" && outer.start <= inner.start && inner.end <= outer.end;

function wholeImport(node: AnyNode): ImportedName | undefined {
  if (node.type === "ImportDeclaration")
    return node.specifiers.length > 0 ? undefined : { specifier: String(node.source.value), name: "" };
  const source = "source" in node ? node.source : undefined;
  return source?.type === "Literal" ? { specifier: String(source.value), name: "*" } : undefined;
}

export function importedBy(node: AnyNode, parent: AnyNode | undefined): ImportedName | undefined {
  if (parent?.type !== "ImportDeclaration") return undefined;
  const specifier = String((parent as ImportDeclaration).source.value);
  if (node.type !== "ImportSpecifier")
    return { specifier, name: node.type === "ImportDefaultSpecifier" ? "default" : "*" };
  return { specifier, name: node.imported.type === "Identifier" ? node.imported.name : String(node.imported.value) };
}

const STATELESS = /^(?:FunctionDeclaration|(?:Arrow)?FunctionExpression|Literal|TemplateLiteral|BinaryExpression)$/;

/** A function or a primitive cannot be changed through a reference. Calling an import is taken to leave it alone. */
function holdsState(declaration: AnyNode, use: AnyNode, parent: AnyNode | undefined): boolean {
  if (declaration.type.startsWith("Import")) return !(parent?.type === "CallExpression" && parent.callee === use);
  const value = declaration.type === "VariableDeclarator" ? declaration.init : declaration;
  return !STATELESS.test(value?.type ?? "");
}

/** Whether running the segment only defines things, so that its effects happen when another segment calls it. */
export function onlyDefines({ nodes }: Segment): boolean {
  return nodes.every((statement) => {
    const node = statement.type === "ExportNamedDeclaration" ? statement.declaration : statement;
    if (node?.type === "ImportDeclaration") return node.specifiers.length > 0;
    if (node?.type === "VariableDeclaration")
      return node.declarations.every(({ init }) => !init || init.type.endsWith("FunctionExpression"));
    if (node?.type === "ClassDeclaration")
      return node.body.body.every(
        (member) => member.type === "MethodDefinition" || ("static" in member && !member.static),
      );
    return !node || node.type === "FunctionDeclaration";
  });
}

/** Everything that a module imports. */
export function importsOf(program: Program): ImportedName[] {
  const imports: ImportedName[] = [];
  walk(program, (node, parent) => {
    const imported = node.type.endsWith("Specifier") ? importedBy(node, parent) : wholeImport(node);
    if (imported) imports.push(imported);
  });
  return imports;
}
