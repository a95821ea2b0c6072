// File stats that treat an unreachable path as a missing one.
import { type Stats, statSync } from "node:fs";

/** Many editors empty a file and then write it, and a busy machine can pause between the two. */
export const HALF_SAVED_MS = 400;

export function statsOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export const isFolder = (path: string): boolean => statsOf(path)?.isDirectory() ?? false;
export const isFile = (path: string): boolean => statsOf(path)?.isFile() ?? false;
