// Relative paths, and the folders above a path.
import { dirname, isAbsolute, relative, sep } from "node:path";

export const withSlashes = (path: string): string => (sep === "/" ? path : path.replaceAll(sep, "/"));
export const relativePath = (from: string, to: string): string => withSlashes(relative(from, to));

/** The folder and those above it, the nearest first, without the root of the file system. */
export const ancestorsOf = (folder: string): string[] =>
  dirname(folder) === folder ? [] : [folder, ...ancestorsOf(dirname(folder))];

/** `from` itself comes first, and the root of the file system last. */
export function nearestFolder(from: string, accepts: (folder: string) => boolean): string | undefined {
  return accepts(from) ? from : dirname(from) === from ? undefined : nearestFolder(dirname(from), accepts);
}

export function isWithin(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way !== ".." && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}
