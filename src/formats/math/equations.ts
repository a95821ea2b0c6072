// Numbers a post's equations, and finds the one that each label names. Temml leaves both to a script in the page.
import { type Problem, warningAt } from "../../base/diagnostics/diagnostic.ts";
import type { Span } from "../../base/text/spans.ts";
import { hasClass, type MathNode, nodesIn, textNode, textOfNode } from "./tree.ts";

export interface Equation {
  readonly id: string;
  /** Its number or its `\tag`, without parentheses. */
  readonly number: string;
}

const isNumber = (node: MathNode): boolean => hasClass(node, "tml-eqn");
const isNumberOrTag = (node: MathNode): boolean => isNumber(node) || hasClass(node, "tml-tag");

export class Equations {
  /** By label. */
  readonly labelled = new Map<string, Equation>();
  readonly #unnumbered = new Set<string>();
  readonly #ids: Set<string>;
  readonly #problems: Problem[];
  #count = 0;

  /** `takenIds` are those of the post's headings and other elements. */
  constructor(takenIds: Iterable<string>, problems: Problem[]) {
    this.#ids = new Set(takenIds);
    this.#problems = problems;
  }

  /** Writes numbers and ids into the tree. Returns the number that each row of its table got, if it got one. */
  number(
    tree: MathNode,
    tex: string,
    labelOf: (node: MathNode) => string | undefined,
    at: Span,
  ): (number | undefined)[] {
    const labelsIn = (node: MathNode): string[] => nodesIn(node).flatMap((each) => labelOf(each) ?? []);
    const table = nodesIn(tree).find((node) => node.type === "mtable" && nodesIn(node).some(isNumberOrTag));
    const rows = table?.children ?? [];
    // Temml numbers each line of a `multline`, which is one equation.
    const isOne = /\\begin\s*\{multline\}/.test(tex);
    const isTagged = nodesIn(tree).some((node) => hasClass(node, "tml-tag"));
    const placed = new Set<string>();
    const numbers = rows.map((row) => {
      delete row.attributes?.id;
      const mark = nodesIn(row).find(isNumberOrTag);
      if (!mark) return undefined;
      const isCounted = isNumber(mark);
      const cell = nodesIn(row).find(({ children }) => isCounted && children?.includes(mark));
      if (cell && isOne && (isTagged || row !== rows.at(-1))) {
        cell.children = [];
        return undefined;
      }
      if (cell) Object.assign(cell, { children: [textNode(`(${++this.#count})`)], classes: ["tml-tag"] });
      const number = isCounted ? String(this.#count) : textOfNode(mark).replace(/^\((.*)\)$/, "$1");
      for (const label of labelsIn(isOne ? tree : row)) {
        row.attributes = { ...row.attributes, id: row.attributes?.id ?? this.#idFor(label) };
        this.#name(label, { id: String(row.attributes.id), number }, at);
        placed.add(label);
      }
      return isCounted ? this.#count : undefined;
    });
    for (const label of labelsIn(tree)) if (!placed.has(label)) this.#unnumbered.add(label);
    return numbers;
  }

  /** Call it once all are numbered, since a reference may come before its equation. */
  find(label: string, at: Span): Equation | undefined {
    const found = this.labelled.get(label);
    if (found) return found;
    const [message, remedy] = this.#unnumbered.has(label)
      ? [`The formula labelled \`${label}\` has no number.`, "Put it in `\\begin{equation}`, or give it a `\\tag{…}`."]
      : [`No equation has the label \`${label}\`.`, `Add \`\\label{${label}}\` to a numbered equation of this post.`];
    this.#problems.push(warningAt("unknown-equation", at, message, remedy));
    return undefined;
  }

  #name(label: string, equation: Equation, at: Span): void {
    if (!this.labelled.has(label)) return void this.labelled.set(label, equation);
    const message = `An earlier equation has the label \`${label}\`, and references lead to that one.`;
    this.#problems.push(warningAt("repeated-label", at, message, "Give each equation a label of its own."));
  }

  #idFor(label: string): string {
    const base = label.replace(/[^\w-]/g, "") || "equation";
    let id = base;
    for (let count = 1; this.#ids.has(id); count++) id = `${base}-${count}`;
    this.#ids.add(id);
    return id;
  }
}
