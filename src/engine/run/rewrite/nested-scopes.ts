// A stand-in would show in a function's text, a class's name and an error's message. So for the run, each fence that
// declares a value again opens a scope that lasts to the end of the module, and there the author's names come back.
// Edits stay on their lines, so the source map still holds.

import type { AnyNode, Program } from "acorn";
import type { Variable } from "eslint-scope";
import type { Edit, Span } from "../../../base/text/spans.ts";
import { applyEdits, spanAt, textOf } from "../../../base/text/spans.ts";
import { PROBES, SCOPE_MARK } from "../types.ts";
import { parseModule, scopesOf, syntaxFaultOf, walk } from "./tree.ts";

type Restorer = (text: string) => string;

interface Scope {
  /** The statement that marks its start. The module's own scope has none. */
  readonly mark?: AnyNode;
  /** To put at its start. */
  readonly opening: string[];
  /** A `var` would leave a block. */
  needsFunction?: boolean;
}

/** `code` is JavaScript with stand-ins, and with a `SCOPE_MARK` statement where each scope starts. */
export function withAuthorsNames(code: string, restore: Restorer): string {
  // Node reports a syntax error.
  if (syntaxFaultOf(code)) return code;
  const tree = parseModule(code);
  const module = scopesOf(tree).globalScope?.childScopes[0];
  const variables = module?.variables ?? [];
  return new Nesting(code, tree.body, restore).nest(variables) ?? withPropertyNames(code, tree, variables, restore);
}

class Nesting {
  readonly #code: string;
  readonly #statements: readonly AnyNode[];
  readonly #restore: Restorer;
  readonly #scopes: Scope[];
  readonly #edits: Edit[] = [];
  /** Imports must stay at the top level, so they move to the end. */
  readonly #imports: string[] = [];

  constructor(code: string, statements: readonly AnyNode[], restore: Restorer) {
    this.#code = code;
    this.#statements = statements;
    this.#restore = restore;
    const marks = statements.filter((node) => textOf(code, node).startsWith(SCOPE_MARK));
    this.#scopes = [{ opening: [] }, ...marks.map((mark) => ({ mark, opening: [] }))];
  }

  /** Returns nothing for the rare module that cannot be nested, such as one with a `using` at its top level. */
  nest(variables: readonly Variable[]): string | undefined {
    if (this.#scopes.length !== this.#code.split(SCOPE_MARK).length || !this.#shareForwardReferences(variables))
      return undefined;
    for (const { name, defs } of variables.filter((each) => this.#isStandIn(each.name))) {
      const [first] = defs;
      const scope = first && this.#scopes[this.#depthOf(first.name as AnyNode)];
      if (first?.type === "ImportBinding") scope?.opening.push(`const ${this.#restore(name)}=${hidden(name)};`);
      else if (scope && first.type === "Variable" && first.parent.kind === "var") scope.needsFunction = true;
    }
    for (const statement of this.#statements) this.#unlink(statement);
    const endings: string[] = [];
    for (const { mark, opening, needsFunction } of this.#scopes) {
      const start = mark ? (needsFunction ? "await(async()=>{" : "{") : "";
      this.#edits.unshift({
        start: mark?.start ?? 0,
        end: mark?.end ?? 0,
        text: `${mark ? ";" : ""}${start}${opening.join("")}`,
      });
      if (mark) endings.unshift(needsFunction ? "})()" : "}");
    }
    return this.#restore(`${applyEdits(this.#code, this.#edits)}\n${endings.join("")};${this.#imports.join("")}`);
  }

  #isStandIn(name: string): boolean {
    return this.#restore(name) !== name;
  }

  #depthOf({ start }: AnyNode): number {
    return this.#scopes.findLastIndex(({ mark }) => (mark?.start ?? 0) <= start);
  }

  #unlink(node: AnyNode): void {
    const isInner = this.#depthOf(node) > 0;
    if (node.type === "ImportDeclaration" || ("source" in node && node.source)) {
      if (!isInner) return;
      const locals = node.type === "ImportDeclaration" ? node.specifiers.map(({ local }) => local) : [];
      const renames = locals.flatMap(({ name, start, end }) =>
        this.#isStandIn(name) ? { start: start - node.start, end: end - node.start, text: hidden(name) } : [],
      );
      this.#imports.push(applyEdits(textOf(this.#code, node), renames));
      this.#edits.push({ start: node.start, end: node.end });
    } else if (node.type === "ExportNamedDeclaration" && (isInner || !node.declaration))
      this.#edits.push({ start: node.start, end: node.declaration?.start ?? node.end });
    else if (node.type === "ExportDefaultDeclaration" && isInner) {
      const isNamed = node.declaration.type.endsWith("Declaration") && "id" in node.declaration && node.declaration.id;
      this.#edits.push({
        start: node.start,
        end: node.start + "export default".length,
        text: isNamed ? undefined : "({}).default =",
      });
      if (!isNamed) this.#edits.push({ start: node.end, end: node.end, text: ";" });
    }
  }

  /** An outer scope cannot see into an inner one, so it declares what it uses from there. Returns whether all could be. */
  #shareForwardReferences(variables: readonly Variable[]): boolean {
    const depths = new Map<Variable, number>();
    const declaredAt = ({ defs }: Variable): number => (defs[0] ? this.#depthOf(defs[0].name as AnyNode) : 0);
    const holderOf = (variable: Variable): AnyNode | undefined => {
      const [first] = variable.defs;
      return first && first.type !== "ImportBinding"
        ? ((first.type === "Variable" ? first.parent : first.node) as AnyNode)
        : undefined;
    };
    const share = (variable: Variable, depth: number): void => {
      const holder = holderOf(variable);
      if (!holder || depth >= (depths.get(variable) ?? declaredAt(variable))) return;
      depths.set(variable, depth);
      for (const other of variables) {
        // A function can be called before its own scope opens, and then so can the functions that it calls.
        const isCalled = other.references.some(({ identifier }) => spanAt([holder], (identifier as AnyNode).start));
        const isHoisted = holder.type === "FunctionDeclaration" && holderOf(other)?.type === holder.type;
        if (holderOf(other) === holder || (isHoisted && isCalled && !this.#isStandIn(other.name))) share(other, depth);
      }
    };
    for (const variable of variables)
      for (const { identifier } of variable.references) share(variable, this.#depthOf(identifier as AnyNode));
    const rewritten = new Set<AnyNode>();
    for (const [variable, depth] of depths) {
      const { name } = variable;
      const holder = holderOf(variable) as AnyNode;
      const isTopLevel = this.#statements.some(
        (each) => each === holder || ("declaration" in each && each.declaration === holder),
      );
      if (!isTopLevel || (this.#isStandIn(name) && this.#hasOtherVersion(name, variables, depth, declaredAt(variable))))
        return false;
      const outer = this.#scopes[depth]?.opening;
      if (holder.type === "FunctionDeclaration") {
        // Until its own scope opens, a copy serves. As a string it takes no lines.
        const setter = `${PROBES}Set${depth}${hidden(name)}`;
        outer?.push(
          `let ${name}=eval(${JSON.stringify(`(${textOf(this.#code, holder)})`)});const ${setter}=(${PROBES}Value)=>{${name}=${PROBES}Value};`,
        );
        this.#scopes[declaredAt(variable)]?.opening.push(`${setter}(${name});`);
        continue;
      }
      outer?.push(`let ${name};`);
      if (!rewritten.has(holder)) this.#edits.push(...asAssignment(holder, name, this.#code));
      rewritten.add(holder);
    }
    return true;
  }

  #hasOtherVersion(name: string, variables: readonly Variable[], from: number, to: number): boolean {
    return variables.some((other) => {
      const depth = other.defs[0] ? this.#depthOf(other.defs[0].name as AnyNode) : -1;
      return other.name !== name && this.#restore(other.name) === this.#restore(name) && from <= depth && depth <= to;
    });
  }
}

/** A name for the same binding that restoring leaves alone. */
const hidden = (name: string): string => `${PROBES}_${[...name].map((letter) => letter.codePointAt(0)).join("_")}`;

function asAssignment(declaration: AnyNode, name: string, code: string): Edit[] {
  const { start, end } = declaration;
  if (declaration.type !== "VariableDeclaration")
    return [
      { start, end: start, text: `;${name}=` },
      { start: end, end, text: ";" },
    ];
  const close = code[end - 1] === ";" ? end - 1 : end;
  return [
    { start, end: start + declaration.kind.length, text: ";(".padEnd(declaration.kind.length) },
    { start: close, end: close, text: ")" },
  ];
}

/** Keeps the stand-ins, and gives each `{ x }` its key back. */
function withPropertyNames(code: string, tree: Program, variables: readonly Variable[], restore: Restorer): string {
  const names = variables.filter(({ name }) => restore(name) !== name);
  const places = names.flatMap(({ references, identifiers }) => [
    ...references.map(({ identifier }) => identifier),
    ...identifiers,
  ]);
  const starts = new Set(places.map((identifier) => (identifier as AnyNode).start));
  const shorthands: Span[] = [];
  walk(tree, (node) => {
    if (node.type === "Property" && node.shorthand && starts.has(node.start)) shorthands.push(node);
  });
  const keyOf = (start: number): string => restore(/^[\p{ID_Continue}$]+/u.exec(code.slice(start))?.[0] ?? "");
  return applyEdits(
    code,
    shorthands.map(({ start }) => ({ start, end: start, text: `${keyOf(start)}: ` })),
  );
}
