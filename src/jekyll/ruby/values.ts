// The values that templates see, and how Ruby prints them.
import { strftime } from "./strftime.ts";
import { Time } from "./time.ts";

export type Data = Record<string, unknown>;
/** A Map is for keys that an object would reorder or turn into strings. */
export type Hash = Data | Map<unknown, unknown>;

/** A float with no fraction. Unlike an integer, it prints as `2.0` and divides without rounding. */
export class WholeFloat {
  readonly value: number;
  constructor(value: number) {
    this.value = value;
  }
}

/** An object whose fields are worked out only when a template asks for them. */
export abstract class LazyObject {
  abstract get(key: string): unknown;
  abstract keys(): string[];
  abstract toString(): string;
}

export const float = (value: number): number | WholeFloat => (Number.isInteger(value) ? new WholeFloat(value) : value);
export const isNil = (value: unknown): value is null | undefined => value === null || value === undefined;
export const isTruthy = (value: unknown): boolean => value !== false && !isNil(value);

export function isData(value: unknown): value is Data {
  if (typeof value !== "object" || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null;
}

export const isHash = (value: unknown): value is Hash => isData(value) || value instanceof Map;
export const entriesOf = (hash: Hash): [unknown, unknown][] => (hash instanceof Map ? [...hash] : Object.entries(hash));

/** Returns an empty object for anything that is not a hash. */
export function toData(value: unknown): Data {
  return isData(value) ? value : value instanceof Map ? Object.fromEntries(value) : {};
}

export function numberOf(value: unknown): number | undefined {
  return typeof value === "number" ? value : value instanceof WholeFloat ? value.value : undefined;
}

/** Ruby's `object[key]`. */
export function field(object: unknown, key: unknown): unknown {
  if (object instanceof LazyObject) return typeof key === "string" ? object.get(key) : undefined;
  if (object instanceof Map) return object.get(key);
  return isData(object) && typeof key === "string" && Object.hasOwn(object, key) ? object[key] : undefined;
}

/** Ruby's `Array(value)`. */
export function toList(value: unknown): unknown[] {
  return Array.isArray(value) ? value : isNil(value) ? [] : isHash(value) ? entriesOf(value) : [value];
}

/** Ruby's `to_s`. */
export function toText(value: unknown): string {
  if (typeof value === "string") return value;
  if (isNil(value)) return "";
  if (value instanceof WholeFloat) return `${value.value}.0`;
  if (value instanceof Time) return strftime(value, value.dateOnly ? "%F" : "%F %T %z");
  if (typeof value === "symbol") return "";
  return Array.isArray(value) || isHash(value) ? inspect(value) : String(value);
}

/** What `{{ value }}` prints. */
export function toOutput(value: unknown): string {
  return Array.isArray(value) ? value.map(toOutput).join("") : toText(value);
}

export function inspect(value: unknown): string {
  if (isNil(value)) return "nil";
  if (typeof value === "string") return JSON.stringify(value).replace(/#(?=[{$@])/g, "\\#");
  if (Array.isArray(value)) return `[${value.map(inspect).join(", ")}]`;
  if (value instanceof LazyObject) return `#<${toText(value.get("path"))}>`;
  if (!isHash(value)) return toText(value);
  const pairs = entriesOf(value).map(([key, item]) => `${inspect(key)}=>${inspect(item)}`);
  return `{${pairs.join(", ")}}`;
}

/** Merges `over` into `base`, recursively for hashes. A nil in `over` keeps the value in `base`. */
export function deepMerge(base: Data, over: Data): Data {
  const merged = { ...base, ...over };
  for (const key of Object.keys(base)) {
    const [old, fresh] = [base[key], merged[key]];
    if (isNil(fresh)) merged[key] = old;
    else if (old !== fresh && isData(old) && isData(fresh)) merged[key] = deepMerge(old, fresh);
  }
  return merged;
}
