// Finds the blog that a folder belongs to.

import { join } from "node:path";
import { nearestFolder } from "../nearest-folder.ts";
import { statsOf } from "../stats-of.ts";

export const isFolder = (path: string): boolean => statsOf(path)?.isDirectory() ?? false;
export const isFile = (path: string): boolean => statsOf(path)?.isFile() ?? false;

export const isBlog = (folder: string): boolean =>
  isFolder(join(folder, "code")) || isFile(join(folder, "_config.yml"));

/** The nearest folder upward with `code/` or `_config.yml`. */
export const findRoot = (from: string): string | undefined => nearestFolder(from, isBlog);
