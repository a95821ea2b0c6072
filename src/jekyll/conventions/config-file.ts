// Finds a site's Jekyll configuration file.
import { join } from "node:path";
import { isFile } from "../../base/files/stats.ts";

/** In the order that Jekyll tries them. */
export const CONFIG_NAMES = ["_config.yml", "_config.yaml"] as const;

export const configFileIn = (folder: string): string | undefined =>
  CONFIG_NAMES.find((name) => isFile(join(folder, name)));
