// Turns a module into the body of an async function, which takes its imports from the post's bundle. Lines hold.
import type { AnyNode, Program } from "acorn";
import { analyze } from "eslint-scope";
import { applyEdits, type Edit, textOf } from "../../../base/text/spans.ts";
import { importedBy } from "../../../engine/interactive/program/dependencies.ts";
import { SANDBOX } from "../../../engine/interactive/program/marks.ts";
import { parseModule, walk } from "../../../engine/interactive/program/tree.ts";
import { SCRIPT_NAME } from "../../interactive/sandbox/inserted.ts";
import { type Wrap, wrapAll } from "./insertions.ts";

export interface Linking {
  /** Those that the code uses. Other imports may be ones that a browser cannot have. */
  readonly specifiers: readonly string[];
  /** The post's bundle of imports. */
  readonly modules: string;
  readonly moreWraps: (program: Program) => Wrap[];
}

export function linked(module: string, { specifiers, modules, moreWraps }: Linking): string {
  const program = parseModule(module);
  const declarations = program.body.filter((node) => node.type === "ImportDeclaration");
  const names = declarations.flatMap((declaration) =>
    declaration.specifiers.map((each) => ({ local: each.local.name, ...importedBy(each, declaration) })),
  );
  // In the order in which Node evaluates them.
  const loaded = declarations.map(({ source }) => String(source.value)).filter((each) => specifiers.includes(each));
  const body = withoutLinkage(wrapAll(module, [...moreWraps(program), ...importUses(program)]));
  const script = `(async function(${SANDBOX}){"use strict";${body}\n})\n//# sourceURL=${SCRIPT_NAME}`;
  // Each part has a function of its own, so that none sees another's names.
  return `await (async () => {${modules}\n})();
const namespaces = new Map();
${SANDBOX}.import = Object.assign(async (specifier) => (await ${SANDBOX}.modules[specifier]()).default, { meta: {} });
for (const specifier of ${JSON.stringify(loaded)}) namespaces.set(specifier, await ${SANDBOX}.import(specifier));
${SANDBOX}.imported = {};
for (const { local, specifier, name } of ${JSON.stringify(names)}) {
  const get = () => (name === "*" ? namespaces.get(specifier) : namespaces.get(specifier)[name]);
  Object.defineProperty(${SANDBOX}.imported, local, { get });
}
return (0, eval)(${JSON.stringify(script)})(${SANDBOX});`;
}

/** An imported name is read anew at each use, since its module may change it. */
function importUses(program: Program): Wrap[] {
  const wraps: Wrap[] = [];
  const parents = new Map<AnyNode, AnyNode | undefined>();
  walk(program, (node, parent) => {
    parents.set(node, parent);
    if (node.type === "ImportExpression" || (node.type === "MetaProperty" && node.meta.name === "import"))
      wraps.push({ start: node.start, end: node.end, before: `${SANDBOX}.` });
  });
  const scopes = analyze(program as never, { ecmaVersion: 2025, sourceType: "module", fallback: "iteration" });
  const imported = scopes.scopes
    .flatMap(({ variables }) => variables)
    .filter(({ defs }) => defs[0]?.type === "ImportBinding");
  for (const { name, references } of imported) {
    for (const node of references.map(({ identifier }) => identifier as AnyNode)) {
      const [parent, span, holder] = [parents.get(node), { start: node.start, end: node.end }, `${SANDBOX}.imported.`];
      const callee =
        parent?.type === "CallExpression" ? parent.callee : parent?.type === "TaggedTemplateExpression" && parent.tag;
      if (callee === node) wraps.push({ ...span, before: `(0,${holder}`, after: ")" });
      else if (parent?.type === "Property" && parent.shorthand) wraps.push({ ...span, before: `${name}:${holder}` });
      else if (parent?.type !== "ExportSpecifier") wraps.push({ ...span, before: holder });
    }
  }
  return wraps;
}

function withoutLinkage(code: string): string {
  const edits = parseModule(code).body.flatMap((node): Edit[] => {
    if (!/^(?:Import|Export)/.test(node.type)) return [];
    const declaration = "declaration" in node ? node.declaration : undefined;
    if (!declaration) return [{ start: node.start, end: node.end }];
    const isNamed =
      declaration.type === "VariableDeclaration" ||
      (declaration.type.endsWith("Declaration") && "id" in declaration && declaration.id);
    const keywords = /^export(?:\s+default)?/.exec(textOf(code, node))?.[0] ?? "";
    const cut = { start: node.start, end: node.start + keywords.length, text: isNamed ? "" : "0," };
    return [cut, { start: node.end, end: node.end, text: ";" }];
  });
  return applyEdits(code, edits);
}
