// Locates tsblog's own files, from `src/` and from the bundle in `dist/` alike.
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { nearestFolder } from "./paths.ts";
import { isFile } from "./stats.ts";

const here = dirname(fileURLToPath(import.meta.url));
const packageRoot = nearestFolder(here, (folder) => isFile(join(folder, "package.json"))) ?? dirname(here);

export const packagePath = (relative: string): string => join(packageRoot, relative);

export const VERSION: string = JSON.parse(readFileSync(packagePath("package.json"), "utf8")).version;
