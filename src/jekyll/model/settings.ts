// Derives the settings that rendering needs from a site's configuration, and reports what is wrong in it.

import { posix } from "node:path";
import type { Diagnostic, Severity } from "../../base/diagnostics/diagnostic.ts";
import { isUserSite, repositoryOf } from "../plugins/github-repository.ts";
import { Zone } from "../ruby/time.ts";
import { type Data, toData, toList, toText } from "../ruby/values.ts";
import type { SiteBuild } from "../site-build.ts";
import { locateKey } from "../site-error.ts";
import { type EntryFilter, entryFilter } from "../source/entry-filter.ts";
import type { Source } from "../source/source.ts";
import { OTHER_THEMES } from "../theme/catalog.ts";
import { chooseTheme, type ThemeChoice, type ThemeProblem } from "../theme/choose.ts";
import type { LoadedTheme } from "../theme/load.ts";
import type { SiteOptions, SiteRepository } from "../types.ts";
import { mergedConfig, parseConfig } from "./config.ts";
import { type Defaults, frontMatterDefaults } from "./defaults.ts";
import { activePlugins, pluginsNotRun, remedyForPlugins } from "./plugin-list.ts";

export interface Settings {
  readonly config: Readonly<Data>;
  readonly build: SiteBuild;
  readonly repository?: SiteRepository;
  /** Set in a preview, whose address replaces the site's own. */
  readonly previewUrl?: string;
  /** The value of `jekyll.environment`. */
  readonly environment: string;
  readonly zone: Zone;
  readonly baseurl: string;
  /** Each collection's own settings, by its label. */
  readonly collections: ReadonlyMap<string, Data>;
  readonly plugins: ReadonlySet<string>;
  readonly theme: ThemeChoice | undefined;
  /** Undefined until the site is found to need its theme. */
  readonly loadedTheme: LoadedTheme | undefined;
  /** Whether the real build may make files that we cannot, with its own code or with a theme that we lack. */
  readonly isPartial: boolean;
  readonly markdownExtensions: ReadonlySet<string>;
  readonly keeps: EntryFilter;
  readonly defaults: Defaults;
  /** The severity of what a preview can skip, but would fail the build on GitHub Pages. */
  readonly pagesFault: Severity;
  readonly diagnostics: readonly Diagnostic[];
}

/** A configured folder as a root-relative path. */
export const folderSetting = (value: unknown): string => posix.join("/", toText(value)).replace(/^\/|\/$/g, "");

export function readSettings(
  source: Source,
  options: SiteOptions,
  build: SiteBuild,
  loadedTheme?: LoadedTheme,
): Settings {
  const diagnostics: Diagnostic[] = [];
  const pagesFault = options.isForPages && !build.isCustom ? "error" : "warning";
  const tell = (severity: Severity, code: string, key: string, message: string, remedy: string): void => {
    const finding = { severity, code, message, remedy };
    diagnostics.push(source.text ? locateKey(source, key, finding) : finding);
  };
  // A site that its author's own Jekyll can build is still previewed without an error.
  const themeFault = options.isForPages || !(build.isCustom || loadedTheme?.files) ? "error" : "warning";
  const tellOfTheme = ({ code, key, message, remedy, failsOnPages }: ThemeProblem): void =>
    tell(failsOnPages ? themeFault : "warning", code, key, message, remedy);

  const given = parseConfig(source);
  const theme = chooseTheme(options.root, given, build, tellOfTheme);
  // A theme that Pages lacks has been reported already, and its fallback needs no second message.
  if (loadedTheme?.problem && (theme?.sources.length || diagnostics.length === 0)) tellOfTheme(loadedTheme.problem);
  const config = mergedConfig(given, options, build, loadedTheme);
  if (theme) config.theme = theme.name;

  let zone = new Zone();
  try {
    if (config.timezone) zone = new Zone(toText(config.timezone));
  } catch {
    const message = `"${toText(config.timezone)}" is not a time zone, so dates are in UTC.`;
    tell("warning", "unknown-timezone", "timezone", message, "Use a name such as Europe/Berlin.");
  }

  const ofTheme = [
    ...(loadedTheme?.files?.dependencies ?? []),
    ...(theme?.contents?.plugins ?? []),
    // Pages loads the default theme, which brings this plugin, even when remote_theme then replaces it.
    ...(build.hasPagesGem && !("theme" in given) ? ["jekyll-seo-tag"] : []),
  ];
  const plugins = activePlugins(toList(config.plugins).map(toText), ofTheme, build);
  const notRun = pluginsNotRun(plugins);
  // A site that builds itself has many, and its author can do nothing about any of them.
  for (const names of build.isCustom && notRun.length > 0 ? [notRun] : notRun.map((name) => [name])) {
    const subject = names.length > 1 ? `The plugins ${names.join(", ")} are` : `The plugin ${names[0]} is`;
    const key = "plugins" in given ? "plugins" : "gems";
    tell("warning", "plugin-not-run", key, `${subject} not run here.`, remedyForPlugins(names, build));
  }

  const repository = plugins.has("jekyll-github-metadata") ? repositoryOf(config, options.repository) : undefined;
  if (repository && !config.name) config.title ??= isUserSite(repository) ? repository.owner : repository.name;

  return {
    config,
    build,
    repository,
    previewUrl: options.url,
    environment: process.env.JEKYLL_ENV ?? OTHER_THEMES.get(toText(config.theme))?.environment ?? "production",
    pagesFault,
    zone,
    baseurl: folderSetting(config.baseurl).replace(/^./, "/$&"),
    collections: collectionsOf(config),
    plugins,
    theme,
    loadedTheme,
    isPartial: (loadedTheme && !loadedTheme.files) || (build.isCustom && (build.hasOwnCode || notRun.length > 0)),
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
