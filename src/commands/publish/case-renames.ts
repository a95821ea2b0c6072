// Finds renames that change only letter case. On macOS and Windows git does not see them, and GitHub's runner does.
import { lstatSync } from "node:fs";
import { join, posix } from "node:path";
import { getOrCreate } from "../../base/get-or-create.ts";
import type { Git } from "../../blog/repository/git.ts";
import { readFolder } from "../../jekyll/source/tree.ts";
import { foldCase } from "../check/link-targets.ts";

/** Maps each such file's name in git's index to its name on disk. */
export async function findCaseRenames(git: Git): Promise<Map<string, string>> {
  const tracked = new Set((await git.list("ls-files", "-z")).map((file) => file.normalize()));
  const ignoresCase = (await git.ask("config", "--type=bool", "core.ignoreCase")) === "true";
  const spellingOf = diskSpellings(git.folder);
  const renames = new Map<string, string>();
  for (const file of tracked) {
    const spelling = spellingOf(file);
    if (spelling === undefined || tracked.has(spelling)) continue;
    if (ignoresCase || lstatSync(join(git.folder, file), { throwIfNoEntry: false })) renames.set(file, spelling);
  }
  return renames;
}

/** Returns a function that spells a path as the disk does, or gives undefined if no file has that name in any case. */
function diskSpellings(root: string): (path: string) => string | undefined {
  const listings = new Map<string, Set<string>>();
  const spell = (path: string): string | undefined => {
    const folder = path.includes("/") ? spell(posix.dirname(path)) : "";
    if (folder === undefined) return undefined;
    const list = (): Set<string> => new Set(readFolder(join(root, folder)).map(({ name }) => name.normalize()));
    const [names, name] = [getOrCreate(listings, folder, list), posix.basename(path)];
    const found = names.has(name) ? name : [...names].find((other) => foldCase(other) === foldCase(name));
    return found && posix.join(folder, found);
  };
  return spell;
}
