// A top-level statement of a post, described for the runner. Names are spans, since the checker may respell them.
import type { Span } from "../../base/text/spans.ts";

export interface Statement extends Span {
  /** A `linkage` statement only binds names or declares types, and must stay at the top level. */
  readonly kind: "linkage" | "side-effect-import" | "other";
  /** Of an expression or a `const`: the expression that gives its value, or the name that holds it. */
  readonly value?: Span & { readonly isName: boolean };
  /** The names of the values that it declares or imports. */
  readonly declares: readonly Span[];
  /** The kind of declaration. An enum counts as a `namespace`, and anything with `declare` as `ambient`. */
  readonly form?: VariableForm | "function" | "class" | "namespace" | "ambient";
  readonly variables?: readonly Variable[];
  /** Covers `export`, or `export default`. */
  readonly exportKeyword?: Span & { readonly isDefault: boolean };
  /** The items of an `export { a, b as c }` that has no `from`. */
  readonly exports?: readonly (Span & { readonly local: Span })[];
  /** The module that it imports or exports from. */
  readonly specifier?: string;
}

export type VariableForm = "var" | "let" | "const" | "using" | "await using";

/** One of the comma-separated parts of a variable statement. */
export interface Variable extends Span {
  /** A name, or a destructuring pattern. */
  readonly target: Span & { readonly isName: boolean };
  readonly initializer?: Span;
  readonly declares: readonly Span[];
}
