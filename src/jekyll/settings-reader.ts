// Keeps a site's settings and its theme from one read to the next, for as long as the configuration stays the same.
import type { Diagnostic } from "../base/diagnostics/diagnostic.ts";
import { getOrCreate } from "../base/get-or-create.ts";
import { CONFIG_NAMES } from "./conventions/config-file.ts";
import { parseConfig } from "./model/config.ts";
import { readSettings, type Settings } from "./model/settings.ts";
import { detectSiteBuild } from "./site-build.ts";
import { diagnosticsOf, locateKey, type Report } from "./site-error.ts";
import { reportEncoding } from "./source/encoding.ts";
import { plainSource, type Source } from "./source/source.ts";
import type { Tree } from "./source/tree.ts";
import type { ThemeChoice } from "./theme/choose.ts";
import { type LoadedTheme, loadTheme, localTheme } from "./theme/load.ts";
import type { SiteOptions } from "./types.ts";

export interface Configuration {
  readonly key: string;
  readonly source: Source;
  readonly options: SiteOptions;
  settings: Settings;
}

export class SettingsReader {
  #last: Configuration | undefined;
  /** A failed download is remembered too, so that a preview does not wait for it at every save. */
  readonly #themes = new Map<string, Promise<LoadedTheme>>();

  /** While the configuration is broken the last good one is used, since the defaults would publish excluded files. */
  read(tree: Tree, options: SiteOptions, report: Report): Configuration | undefined {
    const name = CONFIG_NAMES.find((file) => tree.has(file));
    try {
      const source = name ? tree.file(name).whole : plainSource("_config.yml", "");
      reportEncoding(source, "yaml", report);
      const build = detectSiteBuild(options.root, parseConfig(source));
      const key = JSON.stringify([{ ...options, overlay: undefined }, source.text, build]);
      if (this.#last?.key !== key) {
        const bare = readSettings(source, options, build);
        // The default theme waits until it is needed, since most sites that name no theme use nothing of it.
        const files = bare.theme?.key && localTheme(bare.theme, options);
        this.#last = { key, source, options, settings: files ? readSettings(source, options, build, { files }) : bare };
      }
    } catch (thrown) {
      diagnosticsOf(thrown, name).forEach(report);
    }
    return this.#last?.options.root === options.root ? this.#last : undefined;
  }

  /** Replaces the configuration's settings with ones that have the theme, downloading it if need be. */
  async addTheme(configuration: Configuration): Promise<void> {
    const { source, options, settings } = configuration;
    if (!settings.theme || settings.loadedTheme) return;
    configuration.settings = readSettings(source, options, settings.build, await this.#load(settings.theme, options));
  }

  /** Pages downloads a remote theme even for a site that uses none of its files, and fails if it cannot. */
  async faultOfUnusedTheme({
    source,
    options,
    settings: { theme, loadedTheme },
  }: Configuration): Promise<Diagnostic[]> {
    if (!options.isForPages || theme?.key !== "remote_theme" || loadedTheme) return [];
    const { problem } = await this.#load(theme, options);
    if (!problem?.failsOnPages) return [];
    const { key, code, message, remedy } = problem;
    return [locateKey(source, key, { severity: "error", code, message, remedy })];
  }

  #load(theme: ThemeChoice, options: SiteOptions): Promise<LoadedTheme> {
    return getOrCreate(this.#themes, JSON.stringify(theme), () => loadTheme(theme, options));
  }
}
