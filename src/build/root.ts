// Finds the blog that a folder belongs to.
import { statSync } from "node:fs";
import { dirname, join } from "node:path";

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
export function findRoot(from: string): string | undefined {
  return isBlog(from) ? from : dirname(from) === from ? undefined : findRoot(dirname(from));
}
