// A top-level statement of a post, described for the runner.
import type { Span } from "../text/spans.ts";

export interface Statement extends Span {
  /** A `linkage` statement only binds names or declares types, and must stay at the top level. */
  readonly kind: "linkage" | "side-effect-import" | "other";
  /** Of an expression or a `const`: the expression that gives its value, or the name that holds it. */
  readonly value?: Span & { readonly isName: boolean };
  /** The values that it declares. */
  readonly declares: readonly string[];
  readonly exportKeyword?: Span;
}
