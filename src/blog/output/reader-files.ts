// The stylesheet and the script that every generated post links.
import { readFileSync } from "node:fs";
import { packagePath } from "../../base/files/package-files.ts";

export type ReaderFile = "tsblog.css" | "tsblog.js";

export const readerFile = (name: ReaderFile): string => readFileSync(packagePath(`dist/browser/${name}`), "utf8");

/** By their paths in a blog. */
export function readerFiles(): Map<string, string> {
  return new Map((["tsblog.css", "tsblog.js"] as const).map((name) => [`public/tsblog/${name}`, readerFile(name)]));
}
