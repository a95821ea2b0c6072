// Makes and calculates colours as Ruby Sass 3.7 does.
import type * as Sass from "sass";
import { PASS_THROUGH, type Refusal } from "./refusals.ts";

type Library = typeof Sass;

export function makeColour(
  sass: Library,
  name: string,
  values: Sass.Value[],
  refuse: (refusal: Refusal) => never,
): Sass.Value {
  const count = name.length;
  const [first, second] = values;
  const holds = (pattern: RegExp): boolean =>
    values.some((value) => value instanceof sass.SassString && pattern.test(value.text));
  const asText = (parts: readonly unknown[]): Sass.Value =>
    new sass.SassString(`${name}(${parts.join(", ")})`, { quotes: false });
  const amount = (value: Sass.Value | undefined, whole: number): number => {
    const number = (value ?? sass.sassNull).assertNumber();
    const share = number.hasUnit("%") ? (number.value * whole) / 100 : number.assertNoUnits().value;
    return Math.min(Math.max(share, 0), whole);
  };
  if (name === "rgba" && values.length === 2 && first instanceof sass.SassColor) {
    const rgb = first.toSpace("rgb");
    return holds(/(?:calc|var)\(/)
      ? asText([...rgb.channels.map(Math.round), second])
      : first.change({ alpha: amount(second, 1) });
  }
  if (values.length <= count && holds(values.length === count ? /(?:calc|var)\(/ : /var\(/)) return asText(values);
  if (name === "rgba" && values.length === 2) first?.assertColor("color");
  if (values.length !== count) {
    const plain = name.slice(0, 3);
    const parts = [...plain].join(", ");
    return refuse({
      reason: `needs ${count} arguments in ${name}(), with commas between them`,
      remedy: `Write ${plain}(${parts}), or ${plain}a(${parts}, alpha). ${PASS_THROUGH}`,
    });
  }
  const alpha = count === 4 ? amount(values[3], 1) : 1;
  if (name.startsWith("rgb")) {
    const [red = 0, green = 0, blue = 0] = values.slice(0, 3).map((value) => Math.round(amount(value, 255)));
    return new sass.SassColor({ red, green, blue, alpha, space: "rgb" });
  }
  const [hue = 0, ...shares] = values.slice(0, 3).map((value) => value.assertNumber().value);
  const [saturation = 0, lightness = 0] = shares.map((share) => Math.min(Math.max(share, 0), 100));
  return new sass.SassColor({ hue, saturation, lightness, alpha, space: "hsl" });
}

const OPERATIONS = new Map<string, (a: number, b: number) => number>([
  ["+", (a, b) => a + b],
  ["-", (a, b) => a - b],
  ["*", (a, b) => a * b],
  ["/", (a, b) => a / b],
  ["%", (a, b) => a % b],
]);

/** Arithmetic on each channel of a colour, which Dart Sass has dropped. */
export function calculateColour(
  sass: Library,
  left: Sass.Value | undefined,
  operator: string,
  right: Sass.Value | undefined,
): Sass.Value {
  const colours = [left, right].filter((value) => value instanceof sass.SassColor);
  const operation = OPERATIONS.get(operator);
  const [colour, other = colour] = colours;
  // The same line of a mixin may be given colours once, and numbers the next time.
  if (!colour) return calculatePlainly(sass, left, operator, right);
  if (left instanceof sass.SassNumber && (operator === "-" || operator === "/"))
    return new sass.SassString(`${left}${operator}${right}`, { quotes: false });
  if (!operation || (operator === "%" && colour !== left)) throw `Undefined operation "${left} ${operator} ${right}".`;
  if (colour.alpha !== other?.alpha) throw "Both colours must have the same alpha.";
  const channel = (value: Sass.Value | undefined, name: "red" | "green" | "blue"): number =>
    value instanceof sass.SassColor
      ? value.toSpace("rgb").channel(name)
      : (value ?? sass.sassNull).assertNumber().assertNoUnits().value;
  const [red = 0, green = 0, blue = 0] = (["red", "green", "blue"] as const).map((name) =>
    Math.min(Math.max(Math.round(operation(channel(left, name), channel(right, name))) || 0, 0), 255),
  );
  return new sass.SassColor({ red, green, blue, alpha: colour.alpha, space: "rgb" });
}

/** The JavaScript API has no arithmetic of its own. */
function calculatePlainly(
  sass: Library,
  left: Sass.Value = sass.sassNull,
  operator: string,
  right: Sass.Value = sass.sassNull,
): Sass.Value {
  let result: Sass.Value = sass.sassNull;
  const keep = ([value = result]: Sass.Value[]): Sass.Value => (result = value);
  const functions = { "left()": () => left, "right()": () => right, "keep($value)": keep };
  try {
    sass.compileString(`$result: keep(left() ${operator} right());`, { functions, logger: sass.Logger.silent });
  } catch (thrown) {
    throw thrown instanceof sass.Exception ? thrown.sassMessage : thrown;
  }
  return result;
}
