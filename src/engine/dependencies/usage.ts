// Collects what the compiler, the bundler and the run really used for one document, and makes the record from it.

import { dirname } from "node:path";
import { pathOnDisk } from "../../base/files/disk-names.ts";
import { VERSION } from "../../base/files/package-files.ts";
import { isWithin } from "../../base/files/paths.ts";
import { statsOf } from "../../base/files/stats.ts";
import { digest } from "../../base/text/digest.ts";
import type { Disk } from "./disk.ts";
import { indirectVersions, isSince, OWN_TYPES } from "./disk.ts";
import type { InstalledPackage } from "./installed-packages.ts";
import { packageHolding } from "./packages.ts";
import type { Dependencies, PackageState } from "./record.ts";
import { CHANGED, NOT_INSTALLED, sortedRecord } from "./record.ts";

export class Usage {
  readonly #disk: Disk;
  readonly #path: string;
  readonly #since: number;
  readonly #files = new Map<string, string>();
  readonly #names = new Set<string>();
  readonly #loaded = new Set<string>();
  readonly #maybeLoaded = new Set<string>();

  /** `since` is when the compiler's view of the disk was last known to be right. Make this before the check starts. */
  constructor(disk: Disk, path: string, since: number) {
    this.#disk = disk;
    this.#path = path;
    this.#since = since;
    for (const config of disk.projectOf(dirname(path)).tsconfigs) this.#inPackage(config.path);
    disk.scopeOf(dirname(path));
  }

  /** A file whose text was used from memory. */
  text(path: string, text: string): void {
    if (!this.#inPackage(path)) this.#files.set(this.#disk.nameOf(path), digest(text));
  }

  /** A file or a folder that was read, listed or looked for at the time `at`. Text from memory comes first. */
  read(path: string, at: number | undefined): void {
    const disk = this.#disk;
    // Files outside the repository would differ on the next machine.
    if (this.#inPackage(path) || !isWithin(disk.repository, path)) return;
    const file = disk.nameOf(path);
    if (!/(?:^|\/)(?:node_modules|\.git)(?:\/|$)/.test(file) && !this.#files.has(file))
      this.#files.set(file, disk.stateAsRead(file, at));
  }

  /** A file that the compiler read by itself. It counts wherever it is. */
  source(path: string): void {
    const file = this.#inPackage(path) ? undefined : this.#disk.nameOf(path);
    if (file && !this.#files.has(file)) this.#files.set(file, this.#disk.stateAsRead(file, this.#since));
  }

  /** A package that was imported by this name, or looked for. */
  package(name: string): void {
    this.#names.add(name);
  }

  /** A package that a process had loaded ahead. It counts if a package that was really loaded depends on it. */
  maybePackage(folder: string): void {
    this.#maybeLoaded.add(folder);
  }

  /** All that another record names, which is known to be unchanged. */
  adopt({ files, packages, indirect }: Dependencies): void {
    const loaded = [...Object.keys(packages), ...Object.keys(indirect)];
    for (const [file, state] of Object.entries(files)) if (!this.#files.has(file)) this.#files.set(file, state);
    for (const key of Object.keys(packages)) {
      if (!key.startsWith(".")) this.package(key);
      for (const [{ folder }] of this.#disk.treeOf(key, dirname(this.#path), loaded)?.members ?? [])
        this.#loaded.add(folder);
    }
  }

  record(): Dependencies {
    const disk = this.#disk;
    const folder = dirname(this.#path);
    this.#files.delete(disk.nameOf(this.#path));
    const files = sortedRecord(this.#files);
    const { tsconfigs, project } = disk.projectFields(folder, Object.keys(files));
    // The compiler reads extended tsconfigs from the disk itself, and may have seen one half saved.
    const asUsed = Object.entries(tsconfigs).map(([file, hash]) => {
      const savedAt = statsOf(pathOnDisk(disk.root, file))?.ctimeMs;
      return [file, isSince(savedAt, this.#since) ? CHANGED : hash];
    });
    return { version: VERSION, files, tsconfigs: Object.fromEntries(asUsed), project, ...this.#packages(folder) };
  }

  #inPackage(path: string): boolean {
    const holder = packageHolding(path);
    // The project itself may lie in a node_modules.
    if (!holder || isWithin(holder.folder, this.#path)) return false;
    this.#loaded.add(holder.folder);
    return true;
  }

  #packages(folder: string): Pick<Dependencies, "packages" | "indirect"> {
    const { packages } = this.#disk;
    const installed = (folders: Iterable<string>): InstalledPackage[] =>
      [...folders].sort().flatMap((each) => packages.at(each) ?? []);
    const loaded = installed(this.#loaded);
    const usable = new Set([...loaded, ...installed(this.#maybeLoaded)]);
    const reach = (root: InstalledPackage): Map<InstalledPackage, string> =>
      packages.reach(root, (_, found) => usable.has(found));
    const roots = new Map([...this.#names].map((name) => [name, packages.find(name, folder)]));
    const reached = (): [InstalledPackage, string][] =>
      [...roots.values()].flatMap((root) => (root ? [...reach(root)] : []));
    // What no import leads to came in another way: through `types`, or undeclared. Those that lead furthest go first.
    for (const each of loaded.toSorted((a, b) => reach(b).size - reach(a).size))
      if (!reached().some(([found]) => found === each)) roots.set(this.#keyOf(each, folder), each);
    const indirect = [...new Set(reached().map(([, name]) => name))].filter((name) => name && !roots.has(name)).sort();
    const names = [...[...roots.keys()].sort(), ...indirect];
    const trees = new Map([...roots].map(([key, root]) => [key, root && packages.treeOf(root, names)]));
    const states = [...trees].map(([key, tree]): [string, PackageState] => {
      if (!tree) return [key, { version: NOT_INSTALLED }];
      return [key, isSince(tree.changedAt, this.#since) ? { ...tree.state, hash: CHANGED } : tree.state];
    });
    return { packages: sortedRecord(states), indirect: indirectVersions([...trees.values()], indirect) };
  }

  #keyOf(found: InstalledPackage, from: string): string {
    const name = packageHolding(found.folder)?.name ?? String(found.manifest.name);
    const nearest = this.#disk.packages.find(name, from);
    return nearest === found || (!nearest && name === OWN_TYPES) ? name : `./${this.#disk.nameOf(found.folder)}`;
  }
}
