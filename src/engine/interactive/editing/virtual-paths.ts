// Gives files the paths that the editor knows them by, which are the same on every machine.
import { readFileSync } from "node:fs";
import { relativePath, withSlashes } from "../../../base/files/paths.ts";
import { getOrCreate } from "../../../base/get-or-create.ts";

export interface Package {
  readonly name: string;
  readonly version: string;
  /** With forward slashes. */
  readonly folder: string;
}

const PACKAGE_FOLDER = /^.*\/node_modules\/((?:@[^/]+\/)?[^/]+)(?=\/)/;

export class VirtualPaths {
  readonly #root: string;
  readonly #packages = new Map<string, Package>();

  constructor(root: string) {
    this.#root = root;
  }

  /** The installed package that holds the file at this absolute path. */
  packageOf(path: string): Package | undefined {
    const [folder, name] = PACKAGE_FOLDER.exec(withSlashes(path)) ?? [];
    if (!folder || !name) return undefined;
    return getOrCreate(this.#packages, folder, () => ({ name, folder, version: versionIn(folder) }));
  }

  of(path: string): string {
    const own = this.packageOf(path);
    if (!own) return `/blog/${relativePath(this.#root, path).replaceAll("../", "_up/")}`;
    return `/packages/${own.version}/node_modules/${own.name}/${relativePath(own.folder, path)}`;
  }
}

function versionIn(folder: string): string {
  try {
    return String(JSON.parse(readFileSync(`${folder}/package.json`, "utf8")).version ?? "0");
  } catch {
    return "0";
  }
}
