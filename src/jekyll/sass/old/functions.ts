// The functions that a translated stylesheet calls. Each does what Ruby Sass 3.7 does, and throws where that fails.
import type * as Sass from "sass";
import { calculateColour, makeColour } from "./colours.ts";
import { mayBeInMediaQuery } from "./conditions.ts";
import { MARK } from "./expressions.ts";
import { REFUSALS, type Refusal } from "./refusals.ts";
import { tokenize } from "./tokens.ts";

type OldFunction = (given: Sass.SassArgumentList, values: Sass.Value[]) => Sass.Value;

/** Dart Sass writes units such as px*px as a calculation. An author may have written the same. */
export const ODD_UNITS = /calc\(-?[\d.]+(?:[a-z%]+ ?\* ?|[a-z%]* ?\/ ?)\(?1[a-z%]/i;

const NEW_KEYWORDS = ["space", "method", "chroma", "whiteness", "blackness"];
const COLOUR_KEYWORDS = ["color", "red", "green", "blue", "hue", "saturation", "lightness", "alpha"];

/** `onRefusal` hears why a function is about to throw, since Dart Sass keeps only an exception's text. */
export function oldFunctions(
  sass: typeof Sass,
  onRefusal: (refusal: Refusal) => void,
): Record<string, Sass.CustomFunction<"sync">> {
  const refuse = (refusal: Refusal): never => {
    onRefusal(refusal);
    throw refusal.reason;
  };
  const withOldChannels = (given: Sass.SassArgumentList): Sass.Value =>
    NEW_KEYWORDS.some((keyword) => given.keywords.has(keyword)) ? refuse(REFUSALS.colourSpace) : given;
  const colour =
    (name: string): OldFunction =>
    ({ keywords }, values) =>
      makeColour(sass, name, [...values, ...COLOUR_KEYWORDS.flatMap((key) => keywords.get(key) ?? [])], refuse);
  const functions: Record<string, OldFunction> = {
    ...Object.fromEntries(["rgb", "rgba", "hsl", "hsla"].map((name) => [name, colour(name)])),
    spread: (given) => withOldChannels(given),
    filter: (given, [first]) => (first instanceof sass.SassString ? refuse(REFUSALS.filter) : withOldChannels(given)),
    operand: (_, [value]) => value?.realNull ?? refuse(REFUSALS.nullOperand),
    query: (given, values) => {
      const texts = values.flatMap((value) => (value instanceof sass.SassString ? value.text : []));
      if (!texts.map(tokenize).every(mayBeInMediaQuery)) refuse(REFUSALS.mediaQuery);
      return values.length === 1 ? (values[0] ?? given) : given;
    },
    written: (given, values) => {
      if (values.some((value) => ODD_UNITS.test(String(value)))) refuse(REFUSALS.oddUnits);
      return values.length === 1 ? (values[0] ?? given) : given;
    },
    calculate: (_, [left, operator, right]) => calculateColour(sass, left, operator?.assertString().text ?? "", right),
  };
  return Object.fromEntries(
    Object.entries(functions).map(([name, run]) => [
      `${name}${MARK}($arguments...)`,
      ([given]: Sass.Value[]) => run(given as Sass.SassArgumentList, given?.asList.toArray() ?? []),
    ]),
  );
}
