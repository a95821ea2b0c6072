// A snapshot of a site's or a theme's files, with in-memory overrides. It omits .git and links that lead outside.

import { type Dirent, readdirSync, realpathSync, type Stats, statSync } from "node:fs";
import { join, relative, sep } from "node:path";
import { isWithin } from "../../base/files/paths.ts";
import { compareText } from "../ruby/compare.ts";
import type { CachedFile, SourceCache } from "./source-cache.ts";

/** Contents that replace files on disk, by root-relative path with forward slashes. `null` hides a file. */
export type Overlay = ReadonlyMap<string, string | Uint8Array | null>;

type Listing = ReadonlyMap<string, "file" | "folder">;

export const joinPath = (folder: string, name: string): string =>
  folder && name ? `${folder}/${name}` : folder || name;
export const folderOf = (path: string): string => path.slice(0, Math.max(0, path.lastIndexOf("/")));
export const nameOf = (path: string): string => path.slice(path.lastIndexOf("/") + 1);

export class Tree {
  readonly root: string;
  readonly #cache: SourceCache;
  readonly #overlay: Overlay;
  readonly #label: string;
  readonly #listings = new Map<string, Listing>();
  readonly #files = new Map<string, CachedFile>();

  /** `label` goes before each path in diagnostics. */
  constructor(root: string, cache: SourceCache, overlay: Overlay = new Map(), label = "") {
    this.root = root;
    this.#cache = cache;
    this.#overlay = overlay;
    this.#label = label;
  }

  /** Sorted by name, and empty for a folder that is not there. Paths are case-sensitive on every system, as on Pages. */
  list(folder: string): Listing {
    let listing = this.#listings.get(folder);
    if (!listing) {
      listing = folder === "" || this.#kindOf(folder) === "folder" ? this.#read(folder) : new Map();
      this.#listings.set(folder, listing);
    }
    return listing;
  }

  /** The files at any depth, relative to `folder`, outside hidden folders. */
  walk(folder: string): string[] {
    return [...this.list(folder)].flatMap(([name, kind]) => {
      if (kind === "file") return [name];
      return name.startsWith(".") ? [] : this.walk(joinPath(folder, name)).map((path) => `${name}/${path}`);
    });
  }

  has(path: string): boolean {
    return this.#kindOf(path) === "file";
  }

  /** `path` must exist: check it with `has`, or take it from a listing. */
  file(path: string): CachedFile {
    let file = this.#files.get(path);
    if (!file) {
      const given = this.overlaid(path);
      const name = joinPath(this.#label, path);
      file = given === undefined ? this.#cache.onDisk(this.root + sep + path, name) : this.#cache.inMemory(name, given);
      this.#files.set(path, file);
    }
    return file;
  }

  overlaid(path: string): string | Uint8Array | undefined {
    return this.#overlay.get(path) ?? undefined;
  }

  #kindOf(path: string): "file" | "folder" | undefined {
    return this.list(folderOf(path)).get(nameOf(path));
  }

  #read(folder: string): Listing {
    const kinds = new Map<string, "file" | "folder">();
    for (const entry of readFolder(join(this.root, folder))) {
      const target = entry.isSymbolicLink() ? this.#follow(folder, entry.name) : entry;
      if (target?.isFile()) kinds.set(entry.name, "file");
      else if (target?.isDirectory()) kinds.set(entry.name, "folder");
    }
    const prefix = folder && `${folder}/`;
    for (const [path, content] of this.#overlay) {
      if (!path.startsWith(prefix)) continue;
      const [name = "", deeper] = path.slice(prefix.length).split("/", 2);
      if (content !== null) kinds.set(name, deeper ? "folder" : "file");
      else if (!deeper) kinds.delete(name);
    }
    kinds.delete(".git");
    return new Map([...kinds].sort(([a], [b]) => compareText(a, b)));
  }

  #follow(folder: string, name: string): Stats | undefined {
    try {
      const root = realpathSync(this.root);
      const target = realpathSync(join(root, folder, name));
      const steps = folder.split("/").map((_, index, parts) => realpathSync(join(root, ...parts.slice(0, index + 1))));
      const isLoop = steps.some((step) => isWithin(target, step));
      const isPrivate = !isWithin(root, target) || relative(root, target).split(sep).includes(".git");
      return isLoop || isPrivate ? undefined : statSync(target);
    } catch {
      // The link is broken.
      return undefined;
    }
  }
}

/** Returns an empty list when the folder does not exist. */
export function readFolder(path: string): Dirent[] {
  try {
    return readdirSync(path, { withFileTypes: true });
  } catch {
    return [];
  }
}
