// Merges `_config.yml` with the defaults of GitHub Pages, and derives the settings that rendering needs.
import { posix } from "node:path";
import type { Diagnostic, Severity } from "../../diagnostics/diagnostic.ts";
import { Zone } from "../ruby/time.ts";
import { type Data, deepMerge, isHash, isNil, toData, toList, toText } from "../ruby/values.ts";
import { locateKey, SiteError } from "../site-error.ts";
import { parseDataFile } from "../source/data-files.ts";
import { type EntryFilter, entryFilter } from "../source/entry-filter.ts";
import { findGem, type Gem } from "../source/gems.ts";
import type { Source } from "../source/source.ts";
import type { SiteOptions } from "../types.ts";
import { type Defaults, frontMatterDefaults } from "./defaults.ts";

export interface Settings {
  readonly config: Readonly<Data>;
  readonly zone: Zone;
  readonly baseurl: string;
  /** Each collection's own settings, by its label. */
  readonly collections: ReadonlyMap<string, Data>;
  readonly plugins: ReadonlySet<string>;
  /** "missing" for a theme that is remote or not installed. */
  readonly theme: Gem | "missing" | undefined;
  readonly markdownExtensions: ReadonlySet<string>;
  readonly keeps: EntryFilter;
  readonly defaults: Defaults;
  /** For a tag that can be passed over here, and would fail the build on GitHub Pages. */
  readonly pagesFault: Severity;
  readonly diagnostics: readonly Diagnostic[];
}

const DEFAULTS: Data = {
  collections_dir: "",
  layouts_dir: "_layouts",
  includes_dir: "_includes",
  data_dir: "_data",
  include: [".htaccess"],
  exclude: "Gemfile Gemfile.lock node_modules vendor/bundle/ vendor/cache/ vendor/gems/ vendor/ruby/".split(" "),
  markdown_ext: "markdown,mkdown,mkdn,mkd,md",
  markdown: "kramdown",
  highlighter: "rouge",
  encoding: "utf-8",
  excerpt_separator: "\n\n",
  permalink: "date",
  paginate_path: "/page:num",
  future: false,
  safe: true,
};

const SUPPORTED_PLUGINS = new Set(
  `paginate feed seo-tag sitemap redirect-from gist include-cache relative-links optional-front-matter readme-index
  default-layout titles-from-headings sass-converter remote-theme`
    .split(/\s+/)
    .map((name) => `jekyll-${name}`),
).add("github-pages");
const OTHER_PAGES_PLUGINS = /^(?:jemoji|jekyll-(?:mentions|avatar|github-metadata|coffeescript|commonmark-ghpages))$/;

/** A configured folder as a root-relative path. */
export const folderSetting = (value: unknown): string => posix.join("/", toText(value)).replace(/^\/|\/$/g, "");

/** Throws a SiteError for a file that gives no configuration at all. */
export function readSettings(source: Source, { root, drafts, url, defaultBaseurl, isForPages }: SiteOptions): Settings {
  const diagnostics: Diagnostic[] = [];
  const tell = (severity: Severity, code: string, key: string, message: string, remedy: string): void => {
    diagnostics.push(locateKey(source, key, { severity, code, message, remedy }));
  };
  const given = parseDataFile(source);
  if (!isNil(given) && !isHash(given)) {
    tell(
      "error",
      "invalid-config",
      "",
      "The configuration has no keys.",
      "Write it as key: value lines, such as title: My blog.",
    );
    throw new SiteError(...diagnostics);
  }
  const config = deepMerge(DEFAULTS, toData(given));
  if (url !== undefined) config.url = url;
  if (defaultBaseurl && isNil(config.baseurl)) config.baseurl = defaultBaseurl;
  if (drafts) Object.assign(config, { show_drafts: true, future: true });
  config.plugins = [...toList(config.plugins), ...toList(config.gems)].map(toText);

  let zone = new Zone();
  try {
    if (config.timezone) zone = new Zone(toText(config.timezone));
  } catch {
    const message = `"${toText(config.timezone)}" is not a time zone, so dates are in UTC.`;
    tell("warning", "unknown-timezone", "timezone", message, "Use a name such as Europe/Berlin.");
  }

  const plugins = new Set(toList(config.plugins).map(toText));
  for (const name of [...plugins].filter((plugin) => !SUPPORTED_PLUGINS.has(plugin))) {
    const remedy = OTHER_PAGES_PLUGINS.test(name)
      ? "GitHub Pages runs it, so the published site will differ from this one."
      : "GitHub Pages ignores it too.";
    tell(
      "warning",
      "plugin-not-run",
      "plugins" in toData(given) ? "plugins" : "gems",
      `The plugin ${name} is not run here.`,
      remedy,
    );
  }

  const themeKey = config.remote_theme ? "remote_theme" : "theme";
  const themeName = toText(config[themeKey] || "");
  const gem = themeName && themeKey === "theme" ? findGem(themeName, root) : undefined;
  for (const name of gem?.dependencies ?? []) plugins.add(name);
  if (themeName && !gem) {
    const message = `The theme ${themeName} is not on this machine, so tsblog's own layouts stand in for it.`;
    tell(
      "warning",
      "theme-stand-in",
      themeKey,
      message,
      "GitHub Pages will use the real theme. To see it here, copy its files in.",
    );
  }

  return {
    pagesFault: isForPages ? "error" : "warning",
    config,
    zone,
    baseurl: folderSetting(config.baseurl).replace(/^./, "/$&"),
    collections: collectionsOf(config),
    plugins,
    theme: gem ?? (themeName ? "missing" : undefined),
    markdownExtensions: new Set(
      toText(config.markdown_ext)
        .toLowerCase()
        .replace(/^|,\s*/g, ",.")
        .split(",")
        .slice(1),
    ),
    keeps: entryFilter(config.include, config.exclude),
    defaults: frontMatterDefaults(config.defaults, folderSetting(config.collections_dir)),
    diagnostics,
  };
}

function collectionsOf({ collections }: Data): Map<string, Data> {
  const given = Array.isArray(collections)
    ? collections.map((label) => [label, {}])
    : Object.entries(toData(collections));
  const all = new Map<string, Data>([["posts", {}]]);
  for (const [label, settings] of given) all.set(toText(label).replace(/[^\w.-]/g, ""), toData(settings));
  return all.set("posts", { ...all.get("posts"), output: true });
}
