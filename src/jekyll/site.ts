// Reads a Jekyll site as GitHub Pages would, leaving each page to be rendered when it is asked for.
import type { Diagnostic } from "../base/diagnostics/diagnostic.ts";
import { ContentReader } from "./model/content.ts";
import type { Model } from "./model/entry.ts";
import { hiddenPosts } from "./model/hidden-posts.ts";
import { folderSetting, type Settings } from "./model/settings.ts";
import { Templates } from "./model/templates.ts";
import { runPlugins } from "./plugins/plugins.ts";
import { type Configuration, SettingsReader } from "./settings-reader.ts";
import { detectSiteBuild } from "./site-build.ts";
import { deduplicate, diagnosticsOf, type Report } from "./site-error.ts";
import { siteFiles } from "./site-files.ts";
import { mergeData, readData } from "./source/data-files.ts";
import { SourceCache } from "./source/source-cache.ts";
import { Tree } from "./source/tree.ts";
import { needsTheme } from "./theme/needs.ts";
import type { SiteReader } from "./types.ts";

type SiteFiles = ReturnType<typeof siteFiles>;

export function createSiteReader(): SiteReader {
  const cache = new SourceCache();
  const settingsReader = new SettingsReader();

  /** Reads the site without its theme first, which shows whether it needs one. */
  async function readFiles(tree: Tree, configuration: Configuration, report: Report): Promise<SiteFiles> {
    const { settings } = configuration;
    const found: Diagnostic[] = [];
    const model = readModel(tree, settings, cache, (diagnostic) => void found.push(diagnostic));
    if (settings.theme && !settings.loadedTheme && needsTheme(model, settings.theme)) {
      await settingsReader.addTheme(configuration);
      return readFiles(tree, configuration, report);
    }
    found.push(
      ...hiddenPosts(tree, settings, configuration.source),
      ...(await settingsReader.faultOfUnusedTheme(configuration)),
    );
    found.forEach(report);
    return siteFiles(model, report);
  }

  return async (options) => {
    cache.evictUnused();
    const found: Diagnostic[] = [];
    const report: Report = (diagnostic) => void found.push(diagnostic);
    const tree = new Tree(options.root, cache, options.overlay);
    const configuration = settingsReader.read(tree, options, report);
    let files: SiteFiles = { files: new Map(), unwritten: [] };
    try {
      if (configuration) files = await readFiles(tree, configuration, report);
    } catch (thrown) {
      diagnosticsOf(thrown).forEach(report);
    }
    const settings = configuration?.settings;
    return {
      config: settings?.config ?? {},
      baseurl: settings?.baseurl ?? "",
      build: settings?.build ?? detectSiteBuild(options.root, {}),
      isPartial: settings?.isPartial ?? false,
      ...files,
      diagnostics: deduplicate([...(settings?.diagnostics ?? []), ...found]),
    };
  };
}

function readModel(tree: Tree, settings: Settings, cache: SourceCache, report: Report): Model {
  const time = settings.zone.at(Date.now());
  const templates = new Templates(tree, settings, cache);
  const content = new ContentReader(tree, settings, time, report).read(templates.theme);
  const own = readData(tree, folderSetting(settings.config.data_dir), settings.config, report);
  const theme = settings.build.jekyll === 4 ? templates.theme : undefined;
  const data = theme ? mergeData(readData(theme, "_data", settings.config, report), own) : own;
  return runPlugins({ ...content, settings, time, tree, templates, data });
}
