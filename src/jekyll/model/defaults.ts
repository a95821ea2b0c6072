// The `defaults:` of the configuration: front matter for every file in a scope.
import { type Data, deepMerge, isData, toData, toList, toText } from "../ruby/values.ts";
import { globPattern } from "../source/entry-filter.ts";

/** `type` is "pages" or a collection's label. */
export type Defaults = (path: string, type: string | undefined) => Data;

export function frontMatterDefaults(given: unknown, collectionsFolder: string): Defaults {
  const sets = toList(given)
    .map(toData)
    .filter((set) => isData(set.values))
    .map(({ scope, values }) => {
      const written = toText(toData(scope).path);
      const path =
        collectionsFolder && written.startsWith(`${collectionsFolder}/`)
          ? written.slice(collectionsFolder.length + 1)
          : written;
      const type = toText(toData(scope).type).replace(/^(?:page|post|draft)$/, "$&s");
      const pattern = new RegExp(path && `^${globPattern(path, "[^/]")}(?:/|$)`);
      return { pattern, type, values: toData(values), rank: 2 * written.length + (type ? 1 : 0) };
    });
  return (path, type) => {
    let merged: Data = {};
    let highest = 0;
    for (const set of sets) {
      if ((set.type && set.type !== type) || !set.pattern.test(path)) continue;
      merged = set.rank >= highest ? deepMerge(merged, set.values) : deepMerge(set.values, merged);
      highest = Math.max(highest, set.rank);
    }
    return merged;
  };
}
