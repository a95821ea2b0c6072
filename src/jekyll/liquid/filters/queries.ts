// Jekyll's filters that select, group and sort by a property or an expression.
import { compare } from "../../ruby/compare.ts";
import { entriesOf, field, inspect, isHash, isNil, toList, toText } from "../../ruby/values.ts";
import { Mistake } from "../../site-error.ts";
import { condition, filtered, hasJoiner } from "../expressions.ts";
import type { Filter, Filters, Scope } from "../host.ts";

function property(item: unknown, path: unknown): unknown {
  const name = toText(path);
  return name.includes(".") ? name.split(".").reduce(field, item) : field(item, name);
}

function select(input: unknown, keeps: (item: unknown) => unknown): unknown {
  if (isHash(input))
    return entriesOf(input)
      .map(([, item]) => item)
      .filter(keeps);
  return Array.isArray(input) ? input.filter(keeps) : input;
}

function group(input: unknown, nameOf: (item: unknown) => unknown): unknown {
  if (!Array.isArray(input) && !isHash(input)) return input;
  const groups = new Map<string, { name: unknown; items: unknown[]; size: number }>();
  for (const item of toList(input)) {
    const name = nameOf(item);
    const found = groups.get(inspect(name)) ?? { name, items: [], size: 0 };
    found.size = found.items.push(item);
    groups.set(inspect(name), found);
  }
  return [...groups.values()];
}

function order(left: unknown, right: unknown): number {
  const result = compare(left, right);
  if (result !== undefined) return result;
  throw new Mistake(
    "liquid-value",
    `${inspect(left)} and ${inspect(right)} cannot be sorted together.`,
    "Sort values of one type.",
  );
}

/** A number in quotes sorts as a number. */
const sortKey = (value: unknown): unknown =>
  typeof value === "string" && /^\s*-?(?:\d+\.?\d*|\.\d+)\s*$/.test(value) ? Number(value) : value;

function sort(this: Scope, input: unknown, path?: unknown, nils: unknown = "first"): unknown {
  if (isNil(input) && this.markup.includes("site.github.")) {
    this.warn(
      "no-github-metadata",
      "This part of site.github is empty here.",
      "GitHub Pages fills it in from GitHub's API.",
    );
  } else if (isNil(input))
    throw new Mistake(
      "liquid-value",
      "There is nothing here to sort.",
      "Check the name before the filter, or guard it with {% if %}.",
    );
  if (isNil(path)) return toList(input).toSorted(order);
  const nilRank = nils === "last" ? 1 : -1;
  return toList(input)
    .map((item) => ({ item, key: sortKey(property(item, path)) }))
    .sort(({ key: a }, { key: b }) =>
      isNil(a) || isNil(b)
        ? nilRank * (Number(isNil(a)) - Number(isNil(b)))
        : (compare(a, b) ?? order(toText(a), toText(b))),
    )
    .map(({ item }) => item);
}

function matches(value: unknown, wanted: unknown): boolean {
  if (isNil(wanted)) return isNil(value);
  if (typeof wanted === "symbol") return toList(value).map(toText).join("") === "";
  return toList(value).some((item) => toText(item) === toText(wanted));
}

/** Jekyll 3 compares only text, in which `empty` and `blank` are "". */
function matchesAsText(value: unknown, wanted: unknown): boolean {
  const textOf = (item: unknown): string =>
    typeof item === "symbol" ? "" : Array.isArray(item) ? inspect(item) : toText(item);
  return toList(value).some((item) => textOf(item) === textOf(wanted));
}

export const QUERY_FILTERS: Filters = {
  sort,
  where(input, path, wanted) {
    const isOld = this.host.build.jekyll === 3;
    if (isNil(path) || (isOld ? isNil(wanted) : Array.isArray(wanted) || isHash(wanted))) return input;
    return select(input, (item) => (isOld ? matchesAsText : matches)(property(item, path), wanted));
  },
  group_by: (input, path) => group(input, (item) => toText(property(item, path))),
  where_exp(input, name, expression) {
    if (this.host.build.jekyll < 4 && hasJoiner(toText(expression))) {
      throw new Mistake(
        "needs-jekyll-4",
        'On GitHub Pages, where_exp takes no "and" or "or".',
        "Use one where_exp for each condition. If the site is built with Jekyll 4, set `siteBuild: custom` under `tsblog:`.",
      );
    }
    const strict = condition(toText(expression));
    return select(input, (item) => this.evaluate(strict, { [toText(name)]: item }));
  },
  group_by_exp(input, name, expression) {
    const strict = filtered(toText(expression));
    return group(input, (item) => this.evaluate(strict, { [toText(name)]: item }));
  },
};

const firstMatchOf = (filter: Filter | undefined): Filter =>
  function (input, ...args) {
    const found = filter?.call(this, input, ...args);
    return Array.isArray(found) ? found[0] : found;
  };

export const JEKYLL_4_FILTERS: ReadonlyMap<string, Filter> = new Map([
  ["find", firstMatchOf(QUERY_FILTERS.where)],
  ["find_exp", firstMatchOf(QUERY_FILTERS.where_exp)],
]);
