// Calls a filter by name. As on GitHub Pages, an unknown filter is ignored and a wrong argument count is an error.
import { Mistake, OWN_BUILD_REMEDY } from "../../site-error.ts";
import type { Filter, Scope } from "../host.ts";
import { DATE_FILTERS } from "./dates.ts";
import { LIST_FILTERS } from "./lists.ts";
import { NUMBER_FILTERS } from "./numbers.ts";
import { JEKYLL_4_FILTERS, QUERY_FILTERS } from "./queries.ts";
import { SITE_FILTERS } from "./site.ts";
import { TEXT_FILTERS } from "./text.ts";

const FILTERS = new Map<string, Filter>(
  [DATE_FILTERS, LIST_FILTERS, NUMBER_FILTERS, QUERY_FILTERS, SITE_FILTERS, TEXT_FILTERS].flatMap(Object.entries),
);

/** Ruby fails when one of these is given too few arguments or too many. */
const ARITIES = new Map<string, readonly [number, number]>(
  (
    [
      [0, 0, "size downcase upcase capitalize escape strip strip_html strip_newlines first last reverse markdownify"],
      [0, 0, "xml_escape jsonify relative_url absolute_url date_to_xmlschema date_to_rfc822"],
      [1, 1, "append prepend remove remove_first split date map concat push unshift group_by"],
      [1, 1, "plus minus times divided_by modulo at_least at_most"],
      [1, 2, "replace replace_first slice"],
      [2, 2, "where where_exp group_by_exp"],
    ] as const
  ).flatMap(([least, most, names]) => names.split(" ").map((name) => [name, [least, most]] as const)),
);

export function applyFilter(scope: Scope, name: string, input: unknown, args: unknown[]): unknown {
  const filter = FILTERS.get(name) ?? (scope.host.build.jekyll === 4 ? JEKYLL_4_FILTERS.get(name) : undefined);
  if (!filter) {
    scope.warn(
      "unknown-filter",
      `The Liquid filter "${name}" is unknown, so it changes nothing.`,
      scope.host.build.isCustom
        ? OWN_BUILD_REMEDY
        : "GitHub Pages ignores it too. Check its spelling, or do without it.",
    );
    return input;
  }
  const [least, most] = ARITIES.get(name) ?? [0, args.length];
  if (args.length < least || args.length > most) {
    const wanted = `${least === most ? least : `${least} or ${most}`} argument${most === 1 ? "" : "s"}`;
    throw new Mistake(
      "liquid-filter-arguments",
      `The filter "${name}" takes ${wanted}, not ${args.length}.`,
      "Write arguments as in | replace: 'a', 'b'.",
    );
  }
  return filter.call(scope, input, ...args);
}
