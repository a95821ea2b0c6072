// Equality and order of template values, by Ruby's rules.
import { Time } from "./time.ts";
import { entriesOf, field, isHash, isNil, LazyObject, numberOf } from "./values.ts";

export const EMPTY = Symbol("empty");
/** Equals nothing on Pages: plain Ruby has no `blank?`. */
export const BLANK = Symbol("blank");

export function isEmpty(value: unknown): boolean {
  if (typeof value === "string" || Array.isArray(value)) return value.length === 0;
  return isHash(value) && entriesOf(value).length === 0;
}

export function equals(left: unknown, right: unknown): boolean {
  if (left === BLANK || right === BLANK) return false;
  if (left === right) return true;
  if (left === EMPTY || right === EMPTY) return isEmpty(left) || isEmpty(right);
  if (isNil(left) || isNil(right)) return isNil(left) && isNil(right);
  if (Array.isArray(left) && Array.isArray(right)) {
    return left.length === right.length && left.every((item, index) => equals(item, right[index]));
  }
  if (isHash(left) && isHash(right)) {
    const entries = entriesOf(left);
    return (
      entries.length === entriesOf(right).length && entries.every(([key, item]) => equals(item, field(right, key)))
    );
  }
  return typeof left !== "string" && compare(left, right) === 0;
}

export const compareText = (left: string, right: string): number => (left < right ? -1 : left > right ? 1 : 0);

/** Ruby's `<=>`. Returns undefined for values that cannot be ordered. */
export function compare(left: unknown, right: unknown): number | undefined {
  if (typeof left === "string" && typeof right === "string") return compareText(left, right);
  const [a, b] = [numberOf(left), numberOf(right)];
  if (a !== undefined && b !== undefined) return a - b;
  if (left instanceof Time && right instanceof Time) return left.epochMs - right.epochMs;
  if (left instanceof LazyObject && right instanceof LazyObject) {
    return compare(left.get("date"), right.get("date")) || compare(left.get("path"), right.get("path"));
  }
  if (!Array.isArray(left) || !Array.isArray(right)) return left === right ? 0 : undefined;
  for (let index = 0; index < Math.min(left.length, right.length); index++) {
    const order = compare(left[index], right[index]);
    if (order !== 0) return order;
  }
  return left.length - right.length;
}
