// Reads a Jekyll site as GitHub Pages would, leaving each page to be rendered when it is asked for.

import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { CONFIG_NAMES } from "../files/config-file.ts";
import { ContentReader } from "./model/content.ts";
import { folderSetting, readSettings, type Settings } from "./model/settings.ts";
import { Templates } from "./model/templates.ts";
import { runPlugins } from "./plugins/plugins.ts";
import { deduplicate, diagnosticsOf, type Report } from "./site-error.ts";
import { siteFiles } from "./site-files.ts";
import { readData } from "./source/data-files.ts";
import { plainSource } from "./source/source.ts";
import { SourceCache } from "./source/source-cache.ts";
import { Tree } from "./source/tree.ts";
import type { Site, SiteOptions, SiteReader } from "./types.ts";

export function createSiteReader(): SiteReader {
  const cache = new SourceCache();
  let last: { readonly key: string; readonly root: string; readonly settings: Settings } | undefined;

  /** While the configuration is broken the last good one is used, since the defaults would publish excluded files. */
  function currentSettings(tree: Tree, options: SiteOptions, report: Report): Settings | undefined {
    const name = CONFIG_NAMES.find((file) => tree.has(file));
    try {
      const source = name ? tree.file(name).whole : plainSource("_config.yml", "");
      const key = JSON.stringify([{ ...options, overlay: undefined }, source.text]);
      if (last?.key !== key) last = { key, root: options.root, settings: readSettings(source, options) };
      last.settings.diagnostics.forEach(report);
    } catch (thrown) {
      diagnosticsOf(thrown, name).forEach(report);
    }
    return last?.root === options.root ? last.settings : undefined;
  }

  return async (options) => {
    cache.evictUnused();
    const found: Diagnostic[] = [];
    const report: Report = (diagnostic) => void found.push(diagnostic);
    const tree = new Tree(options.root, cache, options.overlay);
    const settings = currentSettings(tree, options, report);
    const files = settings ? readFiles(tree, settings, cache, report) : new Map();
    return {
      config: settings?.config ?? {},
      baseurl: settings?.baseurl ?? "",
      files,
      diagnostics: deduplicate(found),
    };
  };
}

function readFiles(tree: Tree, settings: Settings, cache: SourceCache, report: Report): Site["files"] {
  try {
    const time = settings.zone.at(Date.now());
    const templates = new Templates(tree, settings, cache);
    const content = new ContentReader(tree, settings, time, report).read(templates.theme);
    const data = readData(tree, folderSetting(settings.config.data_dir), report);
    return siteFiles(runPlugins({ ...content, settings, time, tree, templates, data }), report);
  } catch (thrown) {
    diagnosticsOf(thrown).forEach(report);
    return new Map();
  }
}
