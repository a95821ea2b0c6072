// Looks at the disk on behalf of a record of dependencies. It needs no compiler, so a build with nothing to do is quick.

import { dirname, join } from "node:path";
import { pathOnDisk } from "../../base/files/disk-names.ts";
import { FileCache } from "../../base/files/file-cache.ts";
import { VERSION } from "../../base/files/package-files.ts";
import { ancestorsOf, isWithin, relativePath } from "../../base/files/paths.ts";
import { repositoryTop } from "../../base/files/repository-top.ts";
import { isFolder, statsOf } from "../../base/files/stats.ts";
import { getOrCreate } from "../../base/get-or-create.ts";
import { digest } from "../../base/text/digest.ts";
import { contentHash } from "./file-hash.ts";
import type { PackageTree } from "./installed-packages.ts";
import { InstalledPackages, versionOf } from "./installed-packages.ts";
import { declaredIn, packageHolding, readManifest } from "./packages.ts";
import type { ProjectState } from "./project-state.ts";
import { packageScopeOf, readProjectState, settingsHash } from "./project-state.ts";
import type { Change, Dependencies } from "./record.ts";
import { CHANGED, changesBetween, MISSING, NOT_INSTALLED, sortedRecord } from "./record.ts";
import { nearestTsconfig } from "./tsconfig.ts";

/** What to look at again. A record of dependencies is one, and so is a short form of it without the hashes of files. */
export interface Subjects {
  readonly files: readonly string[];
  readonly packages: Dependencies["packages"];
  readonly indirect: readonly string[];
}

export const subjectsOf = ({ files, packages, indirect }: Dependencies): Subjects => ({
  files: Object.keys(files),
  packages,
  indirect: Object.keys(indirect),
});

/** How a caller wants code compiled, apart from what is on the disk. */
export interface CompilerSetup {
  /** Spelled as in a tsconfig.json, with paths from the root. They override those of that file. */
  readonly compilerOptions?: Readonly<Record<string, unknown>>;
  /** With `false`, no tsconfig.json counts. */
  readonly tsconfig?: boolean;
}

/** Each answer is kept until `refresh`. */
export class Disk {
  readonly root: string;
  readonly repository: string;
  /** Where declaration files are looked for, when there is no tsconfig.json. */
  readonly sourceFolder?: string;
  readonly setup: CompilerSetup;
  readonly packages: InstalledPackages;
  readonly #hashes = new FileCache(contentHash);
  readonly #answers = new Map<string, unknown>();

  constructor(root: string, sourceFolder?: string, setup: CompilerSetup = {}) {
    this.setup = setup;
    this.root = root;
    this.repository = repositoryTop(root);
    this.sourceFolder = sourceFolder;
    this.packages = new InstalledPackages(this.repository);
  }

  /** `changed` are absolute paths, and must include every changed file of a package. Without it, anything may have. */
  refresh(changed?: readonly string[]): void {
    this.#answers.clear();
    this.packages.refresh(changed);
  }

  nameOf(path: string): string {
    return (relativePath(this.root, path).normalize() || ".") + (/[\\/]$/.test(path) ? "/" : "");
  }

  /** The same subjects as they are now, for a document in `folder`. */
  observe(folder: string, subjects: Subjects): Dependencies {
    const loaded = [...Object.keys(subjects.packages), ...subjects.indirect];
    const packages = this.#remember(
      `packages ${folder} ${JSON.stringify(subjects.packages)} ${subjects.indirect}`,
      () => {
        const trees = new Map(Object.keys(subjects.packages).map((key) => [key, this.treeOf(key, folder, loaded)]));
        const states = [...trees].map(([key, tree]) => {
          const recorded = this.#awaitsInstall(key, folder) ? subjects.packages[key] : undefined;
          return [key, tree?.state ?? recorded ?? { version: NOT_INSTALLED }] as const;
        });
        return {
          packages: Object.fromEntries(states),
          indirect: indirectVersions([...trees.values()], subjects.indirect),
        };
      },
    );
    const files = Object.fromEntries(subjects.files.map((file) => [file, this.fileState(file)]));
    return { version: VERSION, files, ...this.projectFields(folder, subjects.files), ...packages };
  }

  changesSince(path: string, before: Dependencies): Change[] {
    return changesBetween(before, this.observe(dirname(path), subjectsOf(before)));
  }

  /** A name that ends in a slash asks only whether that folder exists. */
  fileState(file: string): string {
    return this.#remember(`file ${file}`, () => this.#currentState(file));
  }

  /** The state of a file that was read at the time `at`, which is `CHANGED` if it has been saved since. */
  stateAsRead(file: string, at: number | undefined): string {
    const state = this.#currentState(file);
    return at !== undefined && isSince(statsOf(pathOnDisk(this.root, file))?.ctimeMs, at) ? CHANGED : state;
  }

  projectOf(folder: string): ProjectState {
    const nearest = this.#remember(
      `nearest ${folder}`,
      () => (this.setup.tsconfig !== false && nearestTsconfig(folder)) || "",
    );
    return this.#remember(`project ${nearest}`, () => {
      try {
        return readProjectState(nearest || undefined, this.sourceFolder);
      } catch {
        // Whoever checks the document reports the file that cannot be read.
        return { tsconfigs: [], declarationFiles: [] };
      }
    });
  }

  /** A tsconfig in a package is left out: it counts with that package, which a fresh clone may lack. */
  projectFields(folder: string, files: readonly string[]): Pick<Dependencies, "tsconfigs" | "project"> {
    const modules = files.filter((file) => /\.[cm]?[jt]sx?$/.test(file));
    const folders = [...new Set([folder, ...modules.map((file) => dirname(join(this.root, file)))])];
    return this.#remember(`fields ${folders}`, () => {
      const { tsconfigs, declarationFiles } = this.projectOf(folder);
      const own = tsconfigs.filter(({ path }) => !packageHolding(relativePath(this.root, path).replace(/^/, "/")));
      const scopes = new Set(folders.map((each) => this.scopeOf(each)));
      const declarations = declarationFiles.map((path) => this.nameOf(path)).sort();
      const given = this.setup.compilerOptions ? [this.setup.compilerOptions] : [];
      return {
        tsconfigs: Object.fromEntries(own.map((config) => [this.nameOf(config.path), settingsHash(config)])),
        project: digest(JSON.stringify([declarations, [...scopes], ...given])),
      };
    });
  }

  scopeOf(folder: string): string {
    return this.#remember(`scope ${folder}`, () => packageScopeOf(folder, this.repository));
  }

  /** `key` is one of a record's `packages`. */
  treeOf(key: string, folder: string, loaded: readonly string[]): PackageTree | undefined {
    const { packages } = this;
    const found = key.startsWith(".") ? packages.at(join(this.root, key)) : packages.find(key, folder);
    return found && packages.treeOf(found, loaded);
  }

  /** In a fresh clone, a package that is not there has not changed. One that was uninstalled has. */
  #awaitsInstall(key: string, folder: string): boolean {
    if (key === OWN_TYPES) return true;
    const folders = ancestorsOf(folder).filter((each) => isWithin(this.repository, each));
    const installing = folders.filter((each) => isFolder(join(each, "node_modules")));
    const isWanted = (each: string): boolean => declaredIn(readManifest(each), "devDependencies").includes(key);
    return installing.length === 0 || folders.some(isWanted);
  }

  #currentState(file: string): string {
    const path = pathOnDisk(this.root, file);
    if (file.endsWith("/")) return isFolder(path) ? "folder" : MISSING;
    try {
      return this.#hashes.get(path) ?? MISSING;
    } catch (thrown) {
      return (thrown as NodeJS.ErrnoException).code === "ENOTDIR" ? MISSING : "unreadable";
    }
  }

  #remember<T>(question: string, look: () => T): T {
    return getOrCreate(this.#answers, question, look) as T;
  }
}

/** tsblog lends these types to a project that has none. */
export const OWN_TYPES = "@types/node";

/** A time in the future comes from another machine's clock, and tells nothing. */
export const isSince = (changedAt: number | undefined, at: number): boolean =>
  changedAt !== undefined && changedAt > at + 1 && changedAt <= Date.now() + 1;

export function indirectVersions(
  trees: readonly (PackageTree | undefined)[],
  names: readonly string[],
): Record<string, string> {
  const members = trees.flatMap((tree) => [...(tree?.members ?? [])]);
  const versionsOf = (name: string): string[] =>
    members.flatMap(([found, as]) => (as === name ? versionOf(found) : []));
  return sortedRecord(
    names.map((name) => [name, [...new Set(versionsOf(name))].sort().join(" and ") || NOT_INSTALLED]),
  );
}
