// Finds where a key is written in YAML, for messages about its value.
import { escapeRegExp } from "./escape.ts";
import type { Span } from "./spans.ts";

/** The first such key after `parent`. With no parent, the last at the top level, since YAML keeps the last. */
export function keySpan(yaml: string, key: string, parent?: Span): Span {
  const pattern = new RegExp(`${parent ? `(?<=[\\s{,"'])` : "^"}${escapeRegExp(key)}(?=["']?\\s*:)`, "gm");
  pattern.lastIndex = parent?.end ?? 0;
  const match = key ? [...yaml.matchAll(pattern)].at(parent ? 0 : -1) : undefined;
  return match ? { start: match.index, end: match.index + key.length } : (parent ?? { start: 0, end: 0 });
}
