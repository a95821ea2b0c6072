// Turns a module into the body of an async function, which takes its imports from the post's bundle. Lines hold.
import type { AnyNode, Program } from "acorn";
import { applyEdits, type Edit, textOf } from "../../../base/text/spans.ts";
import { withAuthorsNames } from "../../run/rewrite/nested-scopes.ts";
import { parseModule, scopesOf, walk } from "../../run/rewrite/tree.ts";
import { importedBy } from "../program/dependencies.ts";
import { SANDBOX, SCRIPT_NAME } from "../program/marks.ts";
import { type HasStandIns, restoreNames } from "../program/stand-ins.ts";
import { type Wrap, wrapAll } from "./insertions.ts";

export interface Linking extends HasStandIns {
  /** Those that the code uses. Other imports may be ones that a browser cannot have. */
  readonly specifiers: readonly string[];
  /** The post's bundle of imports. */
  readonly modules: string;
  readonly moreWraps?: (program: Program) => Wrap[];
}

export function linked(module: string, linking: Linking): string {
  const { specifiers, modules, moreWraps = () => [] } = linking;
  const restore = (text: string): string => restoreNames(text, linking);
  const program = parseModule(module);
  const declarations = program.body.filter((node) => node.type === "ImportDeclaration");
  const names = declarations.flatMap((declaration) =>
    declaration.specifiers.map((each) => ({ local: each.local.name, ...importedBy(each, declaration) })),
  );
  // In the order in which Node evaluates them.
  const loaded = declarations.map(({ source }) => String(source.value)).filter((each) => specifiers.includes(each));
  const locals = names.map(({ local }) => local);
  const unlinked = withoutLinkage(wrapAll(module, [...moreWraps(program), ...importUses(program, locals, restore)]));
  const body = linking.standIns ? withAuthorsNames(unlinked, restore) : unlinked;
  const getters = names.map(({ local, ...rest }) => ({ ...rest, spellings: [...new Set([local, restore(local)])] }));
  const script = `(async function(${SANDBOX}){"use strict";${body}\n})\n//# sourceURL=${SCRIPT_NAME}`;
  // Each part has a function of its own, so that none sees another's names.
  return `await (async () => {${modules}\n})();
const namespaces = new Map();
${SANDBOX}.import = Object.assign(async (specifier) => (await ${SANDBOX}.modules[specifier]()).default, { meta: {} });
for (const specifier of ${JSON.stringify(loaded)}) namespaces.set(specifier, await ${SANDBOX}.import(specifier));
${SANDBOX}.imported = ${JSON.stringify(getters)}.map(({ spellings, specifier, name }) => {
  const get = () => (name === "*" ? namespaces.get(specifier) : namespaces.get(specifier)[name]);
  return Object.create(null, Object.fromEntries(spellings.map((spelling) => [spelling, { get }])));
});
return (0, eval)(${JSON.stringify(script)})(${SANDBOX});`;
}

/** An imported name is read anew at each use, since its module may change it. Each has a holder, as two may be spelled alike. */
function importUses(program: Program, locals: readonly string[], restore: (text: string) => string): Wrap[] {
  const wraps: Wrap[] = [];
  const parents = new Map<AnyNode, AnyNode | undefined>();
  walk(program, (node, parent) => {
    parents.set(node, parent);
    if (node.type === "ImportExpression" || (node.type === "MetaProperty" && node.meta.name === "import"))
      wraps.push({ start: node.start, end: node.end, before: `${SANDBOX}.` });
  });
  const scopes = scopesOf(program);
  const imported = scopes.scopes
    .flatMap(({ variables }) => variables)
    .filter(({ defs }) => defs[0]?.type === "ImportBinding");
  for (const { name, references } of imported) {
    for (const node of references.map(({ identifier }) => identifier as AnyNode)) {
      const [parent, span, holder] = [
        parents.get(node),
        { start: node.start, end: node.end },
        `${SANDBOX}.imported[${locals.indexOf(name)}].`,
      ];
      const callee =
        parent?.type === "CallExpression" ? parent.callee : parent?.type === "TaggedTemplateExpression" && parent.tag;
      if (callee === node) wraps.push({ ...span, before: `(0,${holder}`, after: ")" });
      else if (parent?.type === "Property" && parent.shorthand)
        wraps.push({ ...span, before: `${restore(name)}:${holder}` });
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
