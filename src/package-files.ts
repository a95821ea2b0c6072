// Where tsblog's own files are. This module sits one folder below the package's root, in `src/` and in `dist/` alike.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

export function packagePath(relative: string): string {
  return fileURLToPath(new URL(`../${relative}`, import.meta.url));
}

export const VERSION: string = JSON.parse(readFileSync(packagePath("package.json"), "utf8")).version;
