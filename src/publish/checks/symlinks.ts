// Finds symbolic links whose target a clone of the repository will not have.
import { existsSync, lstatSync, readlinkSync, realpathSync } from "node:fs";
import { isAbsolute, join, posix } from "node:path";
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import { relativePath, withSlashes } from "../../files/paths.ts";
import { folderSetting } from "../../jekyll/model/settings.ts";
import { entryFilter } from "../../jekyll/source/entry-filter.ts";
import { runsCheck } from "../../repository/workflows.ts";
import { filesNeededBy, foldersOf, type PendingPush } from "./pending-push.ts";

export function brokenSymlinks(push: PendingPush): Diagnostic[] {
  const { git, changes, committed } = push;
  const changed = changes.flatMap(({ file, kind }) => (kind === "removed" ? [] : file));
  const inBlog = committed.ofKind("link").filter((file) => !file.startsWith("../"));
  return [...new Set([...inBlog, ...changed])].flatMap((file): Diagnostic[] => {
    const path = join(git.folder, file);
    if (!lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return [];
    const target = withSlashes(readlinkSync(path));
    const isSound =
      !isAbsolute(target) &&
      existsSync(path) &&
      [posix.join(posix.dirname(file), target), relativePath(git.folder, realpathSync(path))].every((each) =>
        committed.has(each),
      );
    const breaksBuild = !isSound && isNeeded(file, push);
    if (isSound || !(breaksBuild || changed.includes(file))) return [];
    const fault = isAbsolute(target) ? "a path on this machine" : "which is not in the repository";
    return [
      {
        severity: breaksBuild ? "error" : "warning",
        code: "broken-symlink",
        file,
        message: `This link leads to ${target}, ${fault}, so ${breaksBuild ? "the build on GitHub would fail" : "it is broken in every clone"}.`,
        remedy:
          "Replace it with a copy of its target or with a relative link inside the repository, or list it in .gitignore.",
      },
    ];
  });
}

/** Jekyll resolves every link in a folder that it lists, even an excluded link, and fails if the target is missing. */
function isNeeded(link: string, { site: { config }, posts, workflows }: PendingPush): boolean {
  const keeps = entryFilter(config.include, config.exclude);
  const templates = [config.layouts_dir, config.includes_dir].map(folderSetting);
  const folders = foldersOf(link);
  const isListed = (folder: string): boolean =>
    posix.basename(folder).startsWith("_") || keeps(foldersOf(folder)[0] ?? "", posix.basename(folder));
  if (folders.every(isListed) || folders.some((folder) => templates.includes(folder))) return true;
  if (!workflows.some(runsCheck)) return false;
  return posts.flatMap(filesNeededBy).some((file) => file === link || file.startsWith(`${link}/`));
}
