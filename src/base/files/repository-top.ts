// Finds the top folder of the git repository that a folder is in.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { nearestFolder } from "./paths.ts";

/** Outside a repository, it is `folder` itself. */
export const repositoryTop = (folder: string): string =>
  nearestFolder(folder, (each) => existsSync(join(each, ".git"))) ?? folder;
