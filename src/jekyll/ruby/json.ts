// Template values as JSON, the way `jsonify` writes them.
import { Time } from "./time.ts";
import { entriesOf, isHash, isNil, LazyObject, numberOf, toText } from "./values.ts";

/** Fields omitted from a nested document, since `next` and `previous` would recurse without end. */
const NOT_NESTED = new Set(["content", "output", "excerpt", "next", "previous"]);

export function toJson(value: unknown, isNested = false): string {
  if (isNil(value)) return "null";
  if (typeof value === "boolean" || numberOf(value) !== undefined) return toText(value);
  if (Array.isArray(value)) return `[${value.map((item) => toJson(item, isNested)).join(",")}]`;
  if (value instanceof LazyObject) {
    const keys = value.keys().filter((key) => !isNested || !NOT_NESTED.has(key));
    return `{${keys.map((key) => `${JSON.stringify(key)}:${toJson(value.get(key), true)}`).join(",")}}`;
  }
  if (value instanceof Time || !isHash(value)) return JSON.stringify(toText(value));
  const pairs = entriesOf(value).map(([key, item]) => `${JSON.stringify(toText(key))}:${toJson(item, isNested)}`);
  return `{${pairs.join(",")}}`;
}
