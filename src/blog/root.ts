// Finds the blog that a folder belongs to.

import { join } from "node:path";
import { configFileIn } from "../files/config-file.ts";
import { nearestFolder } from "../files/paths.ts";
import { isFolder } from "../files/stats.ts";

export const isBlog = (folder: string): boolean => isFolder(join(folder, "code")) || configFileIn(folder) !== undefined;

/** The nearest folder upward with `code/` or `_config.yml`. */
export const findRoot = (from: string): string | undefined => nearestFolder(from, isBlog);
