// Watches the folders of the packages that are in use, which a project's own watcher leaves out.

import { type FSWatcher, watch } from "node:fs";
import { join } from "node:path";
import { statsOf } from "../../base/files/stats.ts";
import type { Disk } from "./disk.ts";

/** An install changes thousands of files. */
const QUIET_MS = 200;

export class PackageWatcher {
  readonly #disk: Disk;
  readonly #onChange: (paths: readonly string[]) => void;
  readonly #watchers = new Map<string, { readonly watcher: FSWatcher; readonly identity: string }>();
  readonly #changed = new Set<string>();
  #mayBeReplaced = false;
  #quiet?: NodeJS.Timeout;

  /** `onChange` gets absolute paths. */
  constructor(disk: Disk, onChange: (paths: readonly string[]) => void) {
    this.#disk = disk;
    this.#onChange = onChange;
  }

  /** Call this after each build, to follow the packages that it used. */
  update(): void {
    for (const folder of this.#disk.packages.folders) {
      const known = this.#watchers.get(folder);
      if (known && !this.#mayBeReplaced) continue;
      // A watcher goes on following a folder that an install has moved away.
      const identity = identityOf(folder);
      if (known?.identity === identity) continue;
      known?.watcher.close();
      try {
        const watcher = watch(folder, { persistent: false }, (_, name) => this.#note(folder, name ?? ""));
        this.#watchers.set(folder, { watcher: watcher.on("error", () => {}), identity });
      } catch {
        // The folder is gone, or the system has no more watchers. A change to package.json is still noticed.
      }
    }
    this.#mayBeReplaced = false;
  }

  close(): void {
    clearTimeout(this.#quiet);
    for (const { watcher } of this.#watchers.values()) watcher.close();
    this.#watchers.clear();
  }

  #note(folder: string, name: string): void {
    // Tools keep their caches in hidden folders of node_modules.
    if (name.startsWith(".") && !/^\.(?:package-lock|modules|yarn-)/.test(name)) return;
    this.#changed.add(join(folder, name));
    clearTimeout(this.#quiet);
    this.#quiet = setTimeout(() => {
      const paths = [...this.#changed];
      this.#changed.clear();
      this.#mayBeReplaced = true;
      this.#onChange(paths);
    }, QUIET_MS).unref();
  }
}

function identityOf(folder: string): string {
  const stats = statsOf(folder);
  return `${stats?.ino} ${stats?.birthtimeMs}`;
}
