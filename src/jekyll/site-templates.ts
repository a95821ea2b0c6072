// Looks up a site's layouts and includes, and refreshes its theme, without reading its pages.

import type { Diagnostic } from "../base/diagnostics/diagnostic.ts";
import { Templates } from "./model/templates.ts";
import { SettingsReader } from "./settings-reader.ts";
import { detectSiteBuild, type SiteBuild } from "./site-build.ts";
import { SourceCache } from "./source/source-cache.ts";
import { Tree } from "./source/tree.ts";
import { loadTheme } from "./theme/load.ts";
import type { SiteOptions } from "./types.ts";

/** An answer is undefined when it depends on a theme that is not available, or the configuration is broken. */
export interface SiteTemplates {
  readonly build: SiteBuild;
  hasLayout(name: string): boolean | undefined;
  hasInclude(name: string): boolean | undefined;
}

export async function siteTemplates(options: SiteOptions): Promise<SiteTemplates> {
  const cache = new SourceCache();
  const tree = new Tree(options.root, cache);
  const reader = new SettingsReader();
  const configuration = reader.read(tree, options, () => {});
  if (!configuration)
    return { build: detectSiteBuild(options.root, {}), hasLayout: () => undefined, hasInclude: () => undefined };
  if (!configuration.settings.theme?.contents) await reader.addTheme(configuration);
  const templates = new Templates(tree, configuration.settings, cache);
  return {
    build: configuration.settings.build,
    hasLayout: (name) => templates.hasLayout(name),
    hasInclude: (name) => templates.hasInclude(name),
  };
}

/** Replaces the cached copy of the site's theme. Returns why that failed, if it did. */
export async function downloadSiteTheme(
  root: string,
  onFetch: (line: string) => void,
): Promise<Diagnostic | undefined> {
  const options = { root, onFetch, refreshesTheme: true };
  const theme = new SettingsReader().read(new Tree(root, new SourceCache()), options, () => {})?.settings.theme;
  const { problem } = theme ? await loadTheme(theme, options) : {};
  return problem && { severity: "error", code: problem.code, message: problem.message, remedy: problem.remedy };
}
