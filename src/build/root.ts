// Finds the blog that a folder belongs to.

import { statSync } from "node:fs";
import { join } from "node:path";
import { nearestFolder } from "../nearest-folder.ts";

export function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

export function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

export const isBlog = (folder: string): boolean =>
  isFolder(join(folder, "code")) || isFile(join(folder, "_config.yml"));

/** The nearest folder upward with `code/` or `_config.yml`. */
export const findRoot = (from: string): string | undefined => nearestFolder(from, isBlog);
