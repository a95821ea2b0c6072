// Renders a page for the remark plugin or its loader, and writes the page's files into the site's public folder.

import { readdirSync, rmSync } from "node:fs";
import { join, posix } from "node:path";
import { isFolder } from "../../base/files/stats.ts";
import { walk } from "../../base/files/walk.ts";
import { getOrCreate } from "../../base/get-or-create.ts";
import type { PluginOptions } from "../site/plugin-options.ts";
import { filesOf, publish } from "../site/publish.ts";
import { readerFilesFor } from "../site/reader-files.ts";
import { Site } from "../site/site.ts";
import { configIn, type Framework } from "./framework.ts";

/** A host makes a processor for each format, or for each page, and they all share one engine. */
const sites = new Map<string, Site[]>();
const hooks = new WeakMap<Site, PluginOptions["rewrite"]>();

export function siteOf({ root, base }: Framework, options: PluginOptions, isDev = false): Site {
  const alike = getOrCreate(sites, JSON.stringify([root, base, options, isDev]), () => []);
  const site =
    alike.find((each) => hooks.get(each) === options.rewrite) ?? new Site({ folder: root, base, options, isDev });
  if (!alike.includes(site)) alike.push(site);
  hooks.set(site, options.rewrite);
  return site;
}

/** Returns the absolute paths of the files that the page needs there. */
export function publishPage(site: Site, id: string, { publicDir }: Framework): string[] {
  const record = site.pages.get(id);
  if (!record?.rendered) return [];
  const files = filesOf([record], site.cache);
  publish(publicDir, files);
  const own = posix.join("tsblog", site.cache.placeOf(id, ""));
  for (const file of isFolder(join(publicDir, own)) ? walk(publicDir, own.replace(/\/$/, ""), () => {}) : [])
    if (!files.has(posix.relative("tsblog", file))) rmSync(join(publicDir, file), { force: true });
  return [...files.keys()].map((place) => join(publicDir, "tsblog", place));
}

/** Docusaurus copies `static/` only if it held something when the config was read, which is before any page is. */
export function seedStaticFolder(root: string): void {
  const folder = join(root, "static");
  if (!configIn(root, "docusaurus.config") || (isFolder(folder) && readdirSync(folder).length > 0)) return;
  publish(folder, readerFilesFor([]));
}
