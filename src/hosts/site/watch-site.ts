// Tells a dev server which pages a changed helper, data file or package has made stale.

import { type FSWatcher, watch } from "node:fs";
import { dirname, join } from "node:path";
import { nearestFolder } from "../../base/files/paths.ts";
import { isFolder } from "../../base/files/stats.ts";
import { PackageWatcher } from "../../engine/dependencies/package-watcher.ts";
import type { PageRecord } from "./page-cache.ts";
import type { Site } from "./site.ts";

/** An editor may save a file in several steps. */
const QUIET_MS = 80;

/** `onStale` gets absolute paths. Returns the function that stops watching. */
export function watchSite(site: Site, onStale: (pages: string[]) => void): () => void {
  const watchers = new Map<string, FSWatcher>();
  const told = new WeakSet<PageRecord>();
  const changed = new Set<string>();
  const wanted = new Set([join(site.root, "package.json")]);
  let quiet: NodeJS.Timeout | undefined;

  const look = (paths: readonly string[]): void => {
    site.invalidate(paths);
    const stale = [...site.pages].filter(([, record]) => !told.has(record) && site.isStale(record));
    for (const [, record] of stale) told.add(record);
    follow();
    if (stale.length > 0) onStale(stale.map(([, { file }]) => join(site.root, file)));
  };
  const note = (folder: string, path: string): void => {
    if (!wanted.has(path) && !listed.has(folder)) return;
    changed.add(path);
    clearTimeout(quiet);
    quiet = setTimeout(() => {
      const paths = [...changed];
      changed.clear();
      look(paths);
    }, QUIET_MS).unref();
  };
  /** The folders whose lists of files a page has read. */
  const listed = new Set<string>();
  const packages = new PackageWatcher(site.disk, look);
  const add = (folder: string): void => {
    if (watchers.has(folder)) return;
    try {
      const watcher = watch(folder, { persistent: false }, (_, name) => note(folder, join(folder, name ?? "")));
      watchers.set(
        folder,
        watcher.on("error", () => {}),
      );
    } catch {
      // The folder is gone, or the system has no more watchers. The next build still notices the change.
    }
  };
  const follow = (): void => {
    for (const path of new Set([...site.pages.values()].flatMap((record) => site.usedBy(record)))) {
      // A file that was looked for in vain may come with its folder.
      const holder = nearestFolder(dirname(path), isFolder) ?? site.root;
      for (let each = path; each.length > holder.length; each = dirname(each)) wanted.add(each);
      add(holder);
      if (isFolder(path) && listed.add(path)) add(path);
    }
    add(site.root);
    packages.update();
  };
  site.onRendered = follow;
  follow();
  return () => {
    site.onRendered = undefined;
    clearTimeout(quiet);
    packages.close();
    for (const watcher of watchers.values()) watcher.close();
  };
}
