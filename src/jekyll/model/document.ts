// A post, a draft or a file of another collection, with the date, title, categories and URL that Jekyll gives it.

import { posix } from "node:path";
import { splitJekyllPostName } from "../conventions/dated-names.ts";
import { parseTime } from "../ruby/parse-time.ts";
import { strftime } from "../ruby/strftime.ts";
import { capitalize, slugify, words } from "../ruby/strings.ts";
import { Time } from "../ruby/time.ts";
import { type Data, deepMerge, isNil, isTruthy, toList, toText } from "../ruby/values.ts";
import { locateKey, SiteError } from "../site-error.ts";
import type { Source } from "../source/source.ts";
import type { Entry } from "./entry.ts";
import { collectionPattern, destinationOf, fillPattern, formatOf, outputExtension } from "./permalinks.ts";
import type { Settings } from "./settings.ts";

const DATE_PLACEHOLDERS = new Map(
  Object.entries({
    ...{ year: "%Y", month: "%m", day: "%d", hour: "%H", minute: "%M", second: "%S", y_day: "%j" },
    ...{ i_day: "%-d", i_month: "%-m", short_month: "%b", short_year: "%y" },
  }),
);

const JEKYLL_4_DATE_PLACEHOLDERS = new Map(
  Object.entries({ long_month: "%B", short_day: "%a", long_day: "%A", w_year: "%G", week: "%V", w_day: "%u" }),
);

export interface DocumentLocation {
  readonly collection: string;
  /** Relative to `collections_dir`. */
  readonly path: string;
  readonly isDraft: boolean;
}

/** Throws a SiteError for a date or a permalink that would fail the build. */
export function makeDocument(place: DocumentLocation, source: Source, settings: Settings, now: Time): Entry {
  const { collection, path, isDraft } = place;
  const { base, name, ext } = posix.parse(path);
  const defaults = settings.defaults(path, collection);
  const data: Data = { draft: isDraft, ...deepMerge(defaults, source.data) };
  // When the front matter is invalid, Jekyll does not take the date and slug from the file name either.
  const { date: namedDate, rest: slug = name } = (source.fault ? undefined : splitJekyllPostName(base)) ?? {};
  const written = data.date ?? namedDate;
  const date = isNil(written) ? (isDraft ? settings.zone.at(source.modified) : now) : dateOf(written, source, settings);

  const above = path.slice(0, Math.max(0, path.indexOf(isDraft ? "_drafts" : `_${collection}`)));
  const listed = [defaults, source.data].flatMap(({ categories }) => namesIn(categories));
  const categories = [...above.split("/").filter(Boolean), ...listed, ...toList(data.category)];
  data.categories = [...new Set(categories.filter((category) => !isNil(category)).map(toText))];
  data.tags = (isTruthy(data.tag) ? toList(data.tag) : namesIn(data.tags)).flat(64).filter((tag) => !isNil(tag));
  data.date = date;
  if (!source.fault) {
    data.title ??= slug.split("-").map(capitalize).join(" ").trimEnd();
    data.slug ??= slug;
    data.ext ??= ext;
  }

  const format = formatOf(path, settings);
  const extension = outputExtension(path, format, data.permalink);
  const placeholders = new Map<string, () => string>([
    ["collection", () => collection],
    ["path", () => path.slice(0, path.length - ext.length).replace(`_${collection}`, "")],
    ["output_ext", () => extension],
    ["name", () => slugify(name)],
    ["title", () => slugify(toText(data.slug ?? name), "pretty", true)],
    ["slug", () => slugify(toText(data.slug ?? name))],
    ["categories", () => [...new Set(toList(data.categories).map((one) => toText(one).toLowerCase()))].join("/")],
  ]);
  const { build } = settings;
  if (build.jekyll === 4)
    placeholders.set("slugified_categories", () =>
      toList(data.categories)
        .map((one) => slugify(toText(one)))
        .join("/"),
    );
  const url = fillPattern(toText(data.permalink) || collectionPattern(collection, settings), (key) => {
    const dateFormat = DATE_PLACEHOLDERS.get(key) ?? (build.jekyll === 4 && JEKYLL_4_DATE_PLACEHOLDERS.get(key));
    if (dateFormat) return strftime(date, dateFormat);
    // The plugins of a site that builds itself may add placeholders.
    return placeholders.get(key)?.() ?? (build.isCustom ? undefined : unknownPlaceholder(key, source));
  });
  const destination = destinationOf(url, url.endsWith("/") ? ".html" : extension);
  return { path, file: source.file, url, destination, collection, data, source, format, extension };
}

const namesIn = (value: unknown): unknown[] =>
  typeof value === "string" ? words(value) : Array.isArray(value) ? value : [];

function dateOf(written: unknown, source: Source, { zone }: Settings): Time {
  const time = written instanceof Time ? written : parseTime(toText(written), zone);
  if (time) return zone.localize(time);
  const remedy = "Write it as 2026-01-05 or 2026-01-05 14:30:00 +0100.";
  const message = `"${toText(written)}" is not a date that Jekyll can read, so the site's build fails.`;
  throw new SiteError(locateKey(source, "date", { severity: "error", code: "invalid-date", message, remedy }));
}

function unknownPlaceholder(key: string, source: Source): never {
  const message = `The permalink has the placeholder :${key}, which GitHub Pages does not know.`;
  const remedy = "Use :year, :month, :day, :title, :slug, :categories, :collection, :path or :name.";
  const own = locateKey(source, "permalink", { severity: "error", code: "invalid-permalink", message, remedy });
  throw new SiteError(
    source.data.permalink
      ? own
      : { severity: "error", code: "invalid-permalink", file: "_config.yml", message, remedy },
  );
}

export const timeOf = ({ data }: Entry): number => (data.date instanceof Time ? data.date.epochMs : 0);

export const idOf = ({ url, data, path }: Entry): string =>
  posix.join(posix.dirname(url), toText(data.slug ?? posix.parse(path).name));
