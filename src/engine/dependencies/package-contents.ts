// Hashes the files of an installed package, so that a patch is noticed although the version stays the same.

import type { Stats } from "node:fs";
import { lstatSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { SETTLING_MS } from "../../base/files/file-cache.ts";
import { readText } from "../../base/files/read-text.ts";
import { isFile, statsOf } from "../../base/files/stats.ts";
import { userCachePath } from "../../base/files/user-cache.ts";
import { digest } from "../../base/text/digest.ts";
import { contentHash } from "./file-hash.ts";
import type { Manifest } from "./packages.ts";

export interface PackageContents {
  readonly hash: string;
  /** The time of the last change to any of its files. */
  readonly changedAt: number;
  /** Its own folder, and those inside it. */
  readonly folders: readonly string[];
}

const UNUSED = /^\.|^node_modules$|\.(?:md|map)$/i;
/** An install script builds or downloads other files for each platform, so only these count in such a package. */
const CODE = /\.(?:[cm]?[jt]sx?|json)$/;

export interface HashSettings {
  /** Of a package among the author's own files, only package.json counts. Its other files are tracked one by one. */
  readonly isWorkspace: boolean;
  /** Whether the hash may be written to the user's cache. */
  readonly saves: boolean;
}

export function readPackageContents(folder: string, manifest: Manifest, settings: HashSettings): PackageContents {
  const isBuilt =
    ["preinstall", "install", "postinstall"].some((name) => manifest.scripts?.[name]) ||
    isFile(join(folder, "binding.gyp"));
  const files: [string, Stats][] = [];
  const folders: string[] = [];
  const visit = (inner: string): void => {
    folders.push(join(folder, inner));
    for (const name of settings.isWorkspace ? ["package.json"] : namesIn(join(folder, inner))) {
      const stats = UNUSED.test(name) ? undefined : statsOf(`${folder}/${inner}${name}`);
      if (stats?.isFile() && (!isBuilt || CODE.test(name))) files.push([inner + name, stats]);
      else if (stats?.isDirectory() && !lstatSync(`${folder}/${inner}${name}`).isSymbolicLink())
        visit(`${inner}${name}/`);
    }
  };
  visit("");
  const changedAt = files.reduce((latest, [, { ctimeMs }]) => Math.max(latest, ctimeMs), 0);
  const signature = digest(
    files.map(([file, { size, mtimeMs, ctimeMs }]) => `${file} ${size} ${mtimeMs} ${ctimeMs}`).join(),
  );
  const cachePath = userCachePath("packages", digest(folder));
  const [cachedSignature, cached] = readText(cachePath).split(" ");
  if (cached?.length === signature.length && cachedSignature === signature) return { hash: cached, changedAt, folders };
  const hash = digest(files.map(([file, stats]) => `${file.normalize()} ${hashOf(join(folder, file), stats)}`).join());
  if (settings.saves && Date.now() - changedAt > SETTLING_MS) save(cachePath, `${signature} ${hash}`);
  return { hash, changedAt, folders };
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch {
    return [];
  }
}

function hashOf(path: string, stats: Stats): string {
  try {
    return contentHash(path, stats);
  } catch {
    return "unreadable";
  }
}

function save(path: string, text: string): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  } catch {
    // The cache may be read-only. The package is then hashed again next time.
  }
}
