// The state of the installed packages, found by following names as Node does, so that any package manager's layout will do.

import { realpathSync } from "node:fs";
import { join } from "node:path";
import { isWithin } from "../../base/files/paths.ts";
import { isFile, statsOf } from "../../base/files/stats.ts";
import { getOrCreate } from "../../base/get-or-create.ts";
import { digest } from "../../base/text/digest.ts";
import type { PackageContents } from "./package-contents.ts";
import { readPackageContents } from "./package-contents.ts";
import type { Manifest } from "./packages.ts";
import { declaredIn, packageFolder, packageHolding, readManifest } from "./packages.ts";
import type { PackageState } from "./record.ts";

export interface InstalledPackage {
  /** With links resolved. */
  readonly folder: string;
  readonly manifest: Manifest;
}

/** A package, and those that it loads. */
export interface PackageTree {
  readonly state: PackageState;
  /** Each with the name that it is loaded by. The package itself is first. */
  readonly members: ReadonlyMap<InstalledPackage, string>;
  readonly changedAt: number;
}

export class InstalledPackages {
  /** Whether hashes may be written to the user's cache. */
  saves = true;
  readonly #repository: string;
  readonly #found = new Map<string, InstalledPackage | null>();
  readonly #byFolder = new Map<string, InstalledPackage>();
  readonly #trees = new Map<string, PackageTree>();
  readonly #contents = new Map<string, PackageContents & { readonly manifestSavedAt?: number }>();

  constructor(repository: string) {
    this.#repository = repository;
  }

  /** Looking at every file of a large package is slow, so a caller that watches them names those that changed. */
  refresh(changed?: readonly string[]): void {
    for (const memo of [this.#found, this.#byFolder, this.#trees]) memo.clear();
    for (const [folder, { manifestSavedAt }] of this.#contents) {
      const isTouched = !changed || changed.some((path) => isWithin(folder, path) || isWithin(path, folder));
      if (isTouched || manifestSavedAt !== savedAt(folder)) this.#contents.delete(folder);
    }
  }

  /** The folders of all packages that have been hashed, and the node_modules that hold them. */
  get folders(): string[] {
    return [...this.#contents].flatMap(([own, { folders }]) => [
      ...folders,
      ...(/^.*?[\\/]node_modules/.exec(own) ?? []),
    ]);
  }

  find(name: string, from: string): InstalledPackage | undefined {
    const found = getOrCreate(this.#found, `${from}\0${name}`, () => this.at(packageFolder(name, from)) ?? null);
    return found ?? undefined;
  }

  /** A package for one platform counts as not installed, since another machine has another. Its parent pins it. */
  at(path: string | undefined): InstalledPackage | undefined {
    if (!path || !isFile(join(path, "package.json"))) return undefined;
    const folder = realpathSync(path);
    const found = getOrCreate(this.#byFolder, folder, () => ({ folder, manifest: readManifest(folder) }));
    return isForOnePlatform(found.manifest) ? undefined : found;
  }

  /** The package and those that it declares, as far as `isLoaded` accepts them. */
  reach(
    root: InstalledPackage,
    isLoaded: (name: string, found: InstalledPackage) => boolean,
  ): Map<InstalledPackage, string> {
    const members = new Map([[root, ""]]);
    for (const [{ folder, manifest }] of members) {
      for (const name of declaredIn(manifest).sort()) {
        const found = this.find(name, folder);
        if (found && !members.has(found) && isLoaded(name, found)) members.set(found, name);
      }
    }
    return members;
  }

  treeOf(root: InstalledPackage, loaded: readonly string[]): PackageTree {
    return getOrCreate(this.#trees, `${root.folder}\0${loaded}`, () => {
      const members = this.reach(root, (name) => loaded.includes(name));
      const contents = [...members.keys()].map((member) => this.#contentsOf(member));
      // One layout has two copies of a package where another has one.
      const hash = digest([...new Set(contents.map((each) => each.hash))].sort().join());
      const changedAt = Math.max(...contents.map((each) => each.changedAt));
      return { state: { version: versionOf(root), hash }, members, changedAt };
    });
  }

  #contentsOf({ folder, manifest }: InstalledPackage): PackageContents {
    return getOrCreate(this.#contents, folder, () => {
      const isWorkspace = !packageHolding(folder) && isWithin(this.#repository, folder);
      const manifestSavedAt = savedAt(folder);
      return { ...readPackageContents(folder, manifest, { isWorkspace, saves: this.saves }), manifestSavedAt };
    });
  }
}

export const versionOf = ({ manifest }: InstalledPackage): string => String(manifest.version ?? "");

function isForOnePlatform({ os, cpu }: Manifest): boolean {
  const isOne = (list: unknown): boolean =>
    Array.isArray(list) && list.length === 1 && !String(list[0]).startsWith("!");
  return isOne(os) || isOne(cpu);
}

const savedAt = (folder: string): number | undefined => statsOf(join(folder, "package.json"))?.ctimeMs;
