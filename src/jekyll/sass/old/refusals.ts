// What Ruby Sass refuses and Dart Sass accepts, each with its reason and the way to write it for both.
import type { Span } from "../../../base/text/spans.ts";

export interface Refusal {
  /** Ends the sentence "GitHub Pages builds with Ruby Sass 3.7, which …". */
  readonly reason: string;
  readonly remedy: string;
}

export type Refused = Refusal & Span;

export const PASS_THROUGH = 'To pass a value on unread, write it as #{"the value"}, or use a .css file.';
const IN_CSS = "Move the rule to a .css file.";

export const REFUSALS = {
  module: {
    reason: "has no modules",
    remedy: "Use @import and the global names: ($a / $b) for math.div($a, $b), map-get() for map.get().",
  },
  value: { reason: "cannot read this value", remedy: PASS_THROUGH },
  contentArguments: { reason: "passes no arguments to a content block", remedy: "Set a !global variable instead." },
  mediaQuery: {
    reason: "joins the parts of a media query only with `and` and commas",
    remedy: "Write `(a), (b)` for `(a) or (b)`, and `not all and (a)` for `not (a)`.",
  },
  supports: {
    reason: "cannot read this condition",
    remedy: 'Pass it on unread, as in @supports #{"selector(:has(a))"}.',
  },
  importModifier: { reason: "takes only supports() and a media query after an import", remedy: IN_CSS },
  nestedImport: { reason: "imports plain CSS only at the top level", remedy: "Move the @import out of the block." },
  computedRule: { reason: "takes no interpolation in the name of a rule", remedy: "Write the name out." },
  quotedUrl: {
    reason: "fails on a url() with quotes in a custom property",
    remedy: 'Drop the quotes, or write #{url("…")}.',
  },
  filter: { reason: "takes only a colour or a number in this function", remedy: PASS_THROUGH },
  singleQuotedUrl: { reason: "cannot read single quotes in this url()", remedy: "Use double quotes." },
  emptyProperty: { reason: "fails on a custom property with no value", remedy: "Put a space after the colon." },
  colourSpace: {
    reason: "knows only the channels of RGB and HSL",
    remedy: "Use those, or color-mix() in the browser.",
  },
  indentation: {
    reason: "needs each level of a .sass file indented by the same amount",
    remedy: "Indent this line like the others.",
  },
  flag: { reason: "cannot read a `!` here", remedy: "Remove it." },
  topLevelParent: { reason: "takes no `&` outside a rule", remedy: "Name the element, such as :root." },
  innerParent: { reason: "takes `&` only at the start of a compound selector", remedy: "Write &.a for .a&." },
  lineBreak: { reason: "ends a statement of a .sass file with its line", remedy: "Join the lines." },
  semicolon: { reason: "takes no semicolon in a .sass file", remedy: "Remove it." },
  oddUnits: {
    reason: "cannot write a number with units such as px*px or 1/px",
    remedy: "Check the units in this calculation, or put it in calc().",
  },
  nullOperand: { reason: "cannot calculate with null", remedy: "Give the variable a value, or test it with @if." },
} as const satisfies Record<string, Refusal>;
