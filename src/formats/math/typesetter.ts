// Has Temml read a post's formulas one after another, with the macros of each kept for the next.
import { type Definition, definitionsFor, definitionsIn, replaceDefinitions } from "./definitions.ts";
import { flatten, type MathNode, textOfNode } from "./tree.ts";

export interface Reference {
  readonly label: string;
  /** `\eqref` puts them around the number, and `\ref` does not. */
  readonly hasParentheses: boolean;
}

export interface Typeset {
  /** The children of a long inline formula are the parts between which a line can break. */
  readonly tree: MathNode;
  /** The formula with the definitions that it needs from earlier ones. */
  readonly standalone: string;
}

/** The package's own types lack this function, which it has under this name. */
export interface Temml {
  __renderToMathMLTree(tex: string, options: object): MathNode;
}

/** What Temml gives to a macro that is a function. The tokens of an argument are in reverse order. */
interface Expander {
  consumeArgs(count: number): { readonly text: string }[][];
  isDefined(name: string): boolean;
}

/** Until its number is known, a reference is one character of the last private plane, which no font command alters. */
export const REFERENCE_MARK = /[\u{10f000}-\u{10fffd}]/gu;
const FIRST_MARK = 0x10f000;

/** Whether it may be wider than a line of a quote or a list on a phone. */
export const isLong = (node: MathNode): boolean => [...textOfNode(node)].length > 16;

export class Typesetter {
  readonly #temml: Temml;
  readonly #definitions: Definition[] = [];
  readonly #labels: string[] = [];
  readonly #references: Reference[] = [];
  readonly #macros: Record<string, unknown> = {};

  constructor(temml: Temml) {
    this.#temml = temml;
    const argument = (expander: Expander): string =>
      (expander.consumeArgs(1)[0] ?? []).reduce((name, { text }) => text + name, "").trim();
    const reference = (hasParentheses: boolean) => (expander: Expander) =>
      `\\text{${String.fromCodePoint(FIRST_MARK + this.#references.push({ label: argument(expander), hasParentheses }) - 1)}}`;
    // Temml has these two the wrong way round.
    this.#parse(
      "\\let\\tsb@wedge\\bigdoublevee\\global\\let\\bigdoublevee\\bigdoublewedge\\global\\let\\bigdoublewedge\\tsb@wedge",
      false,
    );
    // Temml drops most characters from a label, so it gets only the label's place in a list.
    this.#parse("\\global\\let\\tsb@label\\label", false);
    this.#macros["\\label"] = (expander: Expander) => `\\tsb@label{${this.#labels.push(argument(expander)) - 1}}`;
    this.#macros["\\eqref"] = reference(true);
    this.#macros["\\ref"] = reference(false);
  }

  /** Throws if the TeX cannot be read. */
  typeset(tex: string, isDisplay: boolean): Typeset {
    const own = definitionsIn(tex, (name) => this.#isDefined(name));
    const portable = replaceDefinitions(tex, own, "portable");
    const standalone = definitionsFor(portable, this.#definitions) + portable;
    const lasting = replaceDefinitions(tex, own, "lasting");
    this.#definitions.push(...own);
    const before = { ...this.#macros };
    const tree = this.#parse(lasting, isDisplay);
    const mustBreak = !isDisplay && isLong(tree);
    return { tree: mustBreak ? this.#parse(lasting, false, "tex", before) : tree, standalone };
  }

  labelOf = ({ label }: MathNode): string | undefined => (label ? this.#labels[Number(label)] : undefined);

  /** `mark` is a match of REFERENCE_MARK. */
  referenceOf(mark: string): Reference | undefined {
    return this.#references[(mark.codePointAt(0) ?? 0) - FIRST_MARK];
  }

  #isDefined(name: string): boolean {
    let isDefined = false;
    const ask = (expander: Expander): string => {
      isDefined = expander.isDefined(name);
      return "";
    };
    this.#parse("\\tsb@ask", false, "none", { ...this.#macros, "\\tsb@ask": ask });
    return isDefined;
  }

  #parse(tex: string, displayMode: boolean, wrap: "none" | "tex" = "none", macros = this.#macros): MathNode {
    // The limit is there to stop a macro that calls itself. Temml's own is met by a large table of ordinary ones.
    const options = { displayMode, wrap, macros, throwOnError: true, xml: true, maxExpand: 20_000 };
    const tree: MathNode = this.#temml.__renderToMathMLTree(tex, options);
    flatten(tree);
    return tree;
  }
}
