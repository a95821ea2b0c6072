// Parses `_config.yml`, and merges it with the defaults of Jekyll, the theme's settings and the caller's options.
import { join } from "node:path";
import { readText } from "../../base/files/read-text.ts";
import { type Data, deepMerge, isHash, isNil, toData, toList, toText } from "../ruby/values.ts";
import type { SiteBuild } from "../site-build.ts";
import { locateKey, SiteError } from "../site-error.ts";
import { parseDataFile } from "../source/data-files.ts";
import { parseSiteYaml } from "../source/site-yaml.ts";
import type { Source } from "../source/source.ts";
import type { LoadedTheme } from "../theme/load.ts";
import type { SiteOptions } from "../types.ts";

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

const JEKYLL_KEYS = new Set("baseurl collections defaults kramdown liquid plugins show_drafts timezone".split(" "));
const JEKYLL_4_EXCLUDES = [".sass-cache", ".jekyll-cache", "gemfiles", ...toList(DEFAULTS.exclude)];

/** The values in `_config.yml`. Throws a SiteError when it is not a YAML mapping. */
export function parseConfig(source: Source): Data {
  const given = parseDataFile(source);
  if (isNil(given) || isHash(given)) return toData(given);
  const message = "The configuration has no keys.";
  const remedy = "Write it as key: value lines, such as title: My blog.";
  throw new SiteError(locateKey(source, "", { severity: "error", code: "invalid-config", message, remedy }));
}

export function mergedConfig(given: Data, options: SiteOptions, build: SiteBuild, theme?: LoadedTheme): Data {
  const folder = build.jekyll === 4 && !given.ignore_theme_config ? theme?.files?.folder : undefined;
  const ofTheme = folder ? toData(parseSiteYaml(readText(join(folder, "_config.yml"))).value) : {};
  // Jekyll 4 does not let a theme set the keys that Jekyll has defaults for.
  const themeDefaults = Object.entries(ofTheme).filter(([key]) => !(key in DEFAULTS) && !JEKYLL_KEYS.has(key));
  const config = deepMerge({ ...Object.fromEntries(themeDefaults), ...DEFAULTS }, given);
  if (build.jekyll === 4) config.exclude = [...new Set([...toList(config.exclude), ...JEKYLL_4_EXCLUDES])];
  if (options.url !== undefined) config.url = options.url;
  if (config.baseurl === "/") config.baseurl = undefined;
  if (options.defaultBaseurl) config.baseurl ??= options.defaultBaseurl;
  if (options.drafts) Object.assign(config, { show_drafts: true, future: true });
  config.plugins = [...toList(config.plugins), ...toList(config.gems)].map(toText);
  return config;
}
