// Rewrites a `throws` block so that the run survives its error. One `try` around the block would hide its names from
// the rest of the post. So each statement gets a `try` of its own, and its names are declared outside that.

import type { Span } from "../../../base/text/spans.ts";
import type { Statement, Variable } from "../../model/statement.ts";
import { PROBES } from "../types.ts";
import type { Chunk, StatementText, TextEdit } from "./statement-text.ts";

const ERROR = `${PROBES}Error`;

export class ThrowingBlock {
  /** The variable that holds the block's `Attempt`. */
  readonly #attempt: string;
  readonly #text: StatementText;
  readonly #isMerged: (name: string) => boolean;
  readonly #disposals: string[] = [];

  /** `isMerged` tells whether several statements declare a name, as an enum or a namespace may. */
  constructor(index: number, text: StatementText, isMerged: (name: string) => boolean) {
    this.#attempt = `${PROBES}Attempt${index}`;
    this.#text = text;
    this.#isMerged = isMerged;
  }

  opening(): string {
    return `;const ${this.#attempt}=${PROBES}.attempt();`;
  }

  /** Disposes of what the block declared with `using`, and reports its error. */
  closing(request: number, maySurvive = false): string {
    const ending = `${this.#disposals.join("")}${this.#attempt}.rethrow();${PROBES}.survived(${maySurvive ? -1 : request})`;
    return `;try{${ending}}catch(${ERROR}){${PROBES}.threw(${request},${ERROR})}`;
  }

  /** Code that runs only if the block has not thrown yet. */
  guard(...code: Chunk[]): Chunk[] {
    return [`;if(!${this.#attempt}.hasThrown)try{`, ...code, `;}catch(${ERROR}){${this.#attempt}.fail(${ERROR})}`];
  }

  rewrite(statement: Statement, edits: readonly TextEdit[]): Chunk[] {
    const { kind, form, exportKeyword } = statement;
    const names = statement.declares.map(this.#text.nameAt);
    const isMerged = form === "namespace" && names.some(this.#isMerged);
    if (kind !== "other" || form === "function" || isMerged) return [this.#text.slice(statement, edits)];
    // The checker may have rewritten the keywords, since a post can have several default exports.
    const keywords = exportKeyword ? this.#text.nameAt(exportKeyword) : "";
    if (exportKeyword?.isDefault && names.length === 0) {
      const value = this.#text.slice(statement, [...edits, { ...exportKeyword, text: "" }]);
      return [...this.guard(`${this.#attempt}.held=`, value), `${keywords} ${this.#attempt}.take();`];
    }
    const unexported = exportKeyword ? [...edits, { ...exportKeyword, text: "" }] : edits;
    const code = this.#declare(statement, names, (span) => this.#text.slice(span, unexported));
    if (!exportKeyword) return code;
    return [...code, `export{${keywords.includes("default") ? `${names[0]} as default` : [...new Set(names)]}};`];
  }

  #declare(statement: Statement, names: readonly string[], slice: (span: Span) => Chunk): Chunk[] {
    const { form, variables = [] } = statement;
    if (!form || form === "var") return this.guard(slice(statement));
    if (form === "class" || form === "namespace") return this.#copyOut("const", names, slice(statement));
    return variables.flatMap((variable) => {
      const own = variable.declares.map(this.#text.nameAt);
      if (form === "let" && this.#mayCapture(variable, own)) return this.#declareOnce(variable, own, slice);
      if (form === "let") return this.#copyOut("let", own, "let ", slice(variable));
      if (form !== "const") this.#disposals.push(`${form} ${PROBES}Resource${this.#disposals.length}=${own[0]};`);
      return this.#copyOut("const", own, "const ", slice(variable));
    });
  }

  /** Runs the declaration unchanged inside the `try`, so that its errors are Node's own, and copies its names out. */
  #copyOut(keyword: "const" | "let", names: readonly string[], ...declaration: Chunk[]): Chunk[] {
    const watch = `${this.#attempt}.watch([${names.map((name) => `()=>${name}`)}]);`;
    return [...this.guard(watch, ...declaration), `${keyword}[${names}]=${this.#attempt}.watched();`];
  }

  /** Whether a declaration mentions its own names, as a closure that changes them would. */
  #mayCapture(variable: Variable, names: readonly string[]): boolean {
    const words = this.#text.nameAt(variable).match(/[\p{ID_Continue}$]+/gu) ?? [];
    return words.filter((word) => names.includes(word)).length > names.length;
  }

  /** Declares a `let` without a copy. */
  #declareOnce({ target, initializer }: Variable, names: readonly string[], slice: (span: Span) => Chunk): Chunk[] {
    const declaration = `;let ${names};`;
    if (!initializer) return [declaration];
    if (!target.isName) return [declaration, ...this.guard("(", slice(target), "=", slice(initializer), ")")];
    // The object literal names an anonymous function, as the declaration would.
    const [name] = names;
    const evaluation = this.guard(`${this.#attempt}.hold({${name}:`, slice(initializer), `}.${name})`);
    return [...evaluation, `let ${name}=${this.#attempt}.take();`];
  }
}
