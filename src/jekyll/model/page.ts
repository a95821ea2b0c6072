// A file outside any collection as a page of the site.
import { posix } from "node:path";
import { type Data, deepMerge, toText } from "../ruby/values.ts";
import { plainSource, type Source } from "../source/source.ts";
import { type Entry, isHtml } from "./entry.ts";
import { destinationOf, fillPattern, formatOf, outputExtension, urlSuffix } from "./permalinks.ts";
import type { Settings } from "./settings.ts";

/** A plugin passes `own` to replace the page's front matter. */
export function makePage(path: string, source: Source, settings: Settings, own: Data = source.data): Entry {
  const { dir, name } = posix.parse(path);
  const data = deepMerge(settings.defaults(path, "pages"), own);
  const format = formatOf(path, settings);
  const extension = outputExtension(path, format, data.permalink);
  const suffix = isHtml({ extension }) ? urlSuffix(settings) : ":output_ext";
  const usual = isHtml({ extension }) && name === "index" ? "/:path/" : `/:path/:basename${suffix}`;
  const placeholders = new Map(Object.entries({ path: dir, basename: name, output_ext: extension }));
  const url = fillPattern(toText(data.permalink) || usual, (key) => placeholders.get(key));
  const file = source.file === path ? path : undefined;
  return { path, file, url, destination: destinationOf(url, extension), data, source, format, extension };
}

export function generatedPage(path: string, settings: Settings, generate: Entry["generate"], own: Data = {}): Entry {
  const page = makePage(path, plainSource(path, ""), settings, { layout: "none", ...own });
  return { ...page, file: undefined, generate };
}
