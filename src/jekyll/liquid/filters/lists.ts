// Filters that take lists apart and put them together.
import { compareText, isEmpty } from "../../ruby/compare.ts";
import { toJson } from "../../ruby/json.ts";
import { field, isNil, isTruthy, LazyObject, toText } from "../../ruby/values.ts";
import { Mistake } from "../../site-error.ts";
import { firstOf, sizeOf } from "../context.ts";
import type { Filter, Filters } from "../host.ts";
import { toInteger } from "./numbers.ts";

const LONGEST_LIST = 5_000_000;

/** Liquid's own filters flatten a list, and take anything else as a list of one. */
const items = (input: unknown): unknown[] => (Array.isArray(input) ? input.flat(64) : isNil(input) ? [] : [input]);

const onList =
  (change: (list: unknown[], argument: unknown) => unknown): Filter =>
  (input, argument) =>
    Array.isArray(input) ? change(input, argument) : input;

const pick = (item: unknown, property: unknown): unknown => (isNil(property) ? item : field(item, property));

function slice(input: unknown, offset: unknown, length?: unknown): unknown {
  const list = Array.isArray(input) ? input : [...toText(input)];
  const start = toInteger(offset) < 0 ? list.length + toInteger(offset) : toInteger(offset);
  const part = start < 0 ? [] : list.slice(start, start + Math.max(0, toInteger(length ?? 1)));
  return Array.isArray(input) ? part : part.join("");
}

function unique(input: unknown, property?: unknown): unknown[] {
  const seen = new Set<unknown>();
  return items(input).filter((item) => {
    const value = pick(item, property);
    const key = value instanceof LazyObject ? value : toJson(value);
    return !seen.has(key) && seen.add(key);
  });
}

function concat(input: unknown, more: unknown): unknown[] {
  if (!Array.isArray(more))
    throw new Mistake("liquid-value", 'The filter "concat" needs a list.', 'Use "push" to add a single item.');
  const list = items(input);
  if (list.length + more.length <= LONGEST_LIST) return list.concat(more);
  throw new Mistake(
    "liquid-limit",
    `This list would have more than ${LONGEST_LIST} items.`,
    "Check the loop that makes it grow.",
  );
}

function sortNaturally(input: unknown, property?: unknown): unknown[] {
  return items(input).sort((a, b) => {
    const [left, right] = [pick(a, property), pick(b, property)];
    if (isNil(left) || isNil(right)) return Number(isNil(left)) - Number(isNil(right));
    return compareText(toText(left).toLowerCase(), toText(right).toLowerCase());
  });
}

function sample(list: unknown[], count: unknown): unknown {
  const shuffled = list.map((item) => ({ item, rank: Math.random() })).sort((a, b) => a.rank - b.rank);
  const size = toInteger(count ?? 1);
  return size === 1 ? shuffled[0]?.item : shuffled.slice(0, size).map(({ item }) => item);
}

function sentence(list: unknown[], connector: unknown): string {
  const texts = list.map(toText);
  if (texts.length < 2) return texts.join("");
  return `${texts.slice(0, -1).join(", ")}${texts.length > 2 ? "," : ""} ${toText(connector ?? "and")} ${texts.at(-1)}`;
}

export const LIST_FILTERS: Filters = {
  size: (input) => sizeOf(input) ?? 0,
  first: firstOf,
  last: (input) => (Array.isArray(input) ? input.at(-1) : undefined),
  default: (input, fallback) => (isTruthy(input) && !isEmpty(input) ? input : fallback),
  join: (input, glue = " ") => items(input).map(toText).join(toText(glue)),
  reverse: (input) => items(input).reverse(),
  map: (input, property) => items(input).map((item) => field(item, property)),
  compact: (input, property) => items(input).filter((item) => !isNil(pick(item, property))),
  uniq: unique,
  slice,
  concat,
  sort_natural: sortNaturally,
  push: onList((list, item) => [...list, item]),
  unshift: onList((list, item) => [item, ...list]),
  pop: onList((list, count) => list.slice(0, Math.max(0, list.length - toInteger(count ?? 1)))),
  shift: onList((list, count) => list.slice(toInteger(count ?? 1))),
  sample: onList(sample),
  array_to_sentence_string: onList(sentence),
};
