// Liquid 4's comparisons. liquidjs evaluates both sides of `and` and `or`, so errors are values until `decide`.
import { compare, equals } from "../ruby/compare.ts";
import { Time } from "../ruby/time.ts";
import { field, inspect, isHash, isTruthy, LazyObject, numberOf, toText } from "../ruby/values.ts";
import { Mistake } from "../site-error.ts";

const isOrdered = (value: unknown): boolean =>
  typeof value === "string" || numberOf(value) !== undefined || value instanceof Time;

const ordering =
  (holds: (order: number) => boolean) =>
  (left: unknown, right: unknown): boolean | Mistake => {
    if (!isOrdered(left) || !isOrdered(right)) return false;
    const order = compare(left, right);
    if (order !== undefined) return holds(order);
    return new Mistake(
      "liquid-value",
      `${inspect(left)} cannot be compared with ${inspect(right)}.`,
      'Give both one type: "| plus: 0" makes a number, and "| date: \'%s\' | plus: 0" makes one of a date.',
    );
  };

function contains(whole: unknown, part: unknown): boolean {
  if (!isTruthy(part)) return false;
  if (typeof whole === "string") return whole.includes(toText(part));
  if (Array.isArray(whole)) return whole.some((item) => equals(item, part));
  return (isHash(whole) || whole instanceof LazyObject) && field(whole, part) !== undefined;
}

export const OPERATORS: Readonly<Record<string, (left: unknown, right: unknown) => unknown>> = {
  "==": equals,
  "!=": (left, right) => !equals(left, right),
  "<": ordering((order) => order < 0),
  ">": ordering((order) => order > 0),
  "<=": ordering((order) => order <= 0),
  ">=": ordering((order) => order >= 0),
  contains: (left, right) => (right === UNKNOWN_OPERATOR ? unknownOperator(toText(left)) : contains(left, right)),
  and: (left, right) => (left instanceof Mistake || !isTruthy(left) ? left : right),
  or: (left, right) => (isTruthy(left) ? left : right),
};

/** An unknown operator is translated to `"name" contains UNKNOWN_OPERATOR`, which fails when it is evaluated. */
export const UNKNOWN_OPERATOR = Symbol("unknown operator");

function unknownOperator(name: string): Mistake {
  return new Mistake(
    "liquid-syntax",
    `Liquid has no operator "${name}".`,
    "Use ==, !=, <, >, <=, >=, contains, and, or.",
  );
}

export function decide(outcome: unknown): boolean {
  if (outcome instanceof Mistake) throw outcome;
  return isTruthy(outcome);
}
