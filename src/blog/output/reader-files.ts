// The stylesheet and the script that every generated post links, and the files that this script fetches for some.
import { readFileSync } from "node:fs";
import { packagePath } from "../../base/files/package-files.ts";

const NAMES = ["tsblog.css", "tsblog.js", "math.css", "wide.js", "equations.js", "explain.css", "explain.js"] as const;

export type ReaderFile = (typeof NAMES)[number];

export const readerFile = (name: ReaderFile): string => readFileSync(packagePath(`dist/browser/${name}`), "utf8");

/** By their paths in a blog. */
export function readerFiles(): Map<string, string> {
  return new Map(NAMES.map((name) => [`public/tsblog/${name}`, readerFile(name)]));
}
