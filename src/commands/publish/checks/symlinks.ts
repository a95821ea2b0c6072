// Finds symbolic links whose target a clone of the repository will not have.

import { existsSync, lstatSync, readlinkSync, realpathSync } from "node:fs";
import { dirname, isAbsolute, join, posix, resolve } from "node:path";
import type { Diagnostic } from "../../../base/diagnostics/diagnostic.ts";
import { isWithin, relativePath, withSlashes } from "../../../base/files/paths.ts";
import { repositoryTop } from "../../../base/files/repository-top.ts";
import { runsCheck } from "../../../blog/repository/workflows.ts";
import { folderSetting } from "../../../jekyll/model/settings.ts";
import { entryFilter } from "../../../jekyll/source/entry-filter.ts";
import { filesNeededBy, foldersOf, type PendingPush } from "./pending-push.ts";

export function brokenSymlinks(push: PendingPush): Diagnostic[] {
  const { git, changes, committed, site } = push;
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
    // A site's own build may create a target inside the repository, for example by installing packages.
    const mayBeCreated = site.build.isCustom && isWithin(repositoryTop(git.folder), resolve(dirname(path), target));
    const breaksBuild = !isSound && (isAbsolute(target) || !mayBeCreated) && isNeeded(file, push);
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

/** On Pages, Jekyll resolves every link in a folder that it lists, even an excluded one, and fails on a missing target. */
function isNeeded(link: string, { site: { config, build }, posts, workflows }: PendingPush): boolean {
  const keeps = entryFilter(config.include, config.exclude);
  const templates = [config.layouts_dir, config.includes_dir].map(folderSetting);
  const folders = build.isCustom ? [link, ...foldersOf(link)] : foldersOf(link);
  const isListed = (folder: string): boolean =>
    posix.basename(folder).startsWith("_") || keeps(foldersOf(folder)[0] ?? "", posix.basename(folder));
  if (folders.every(isListed) || folders.some((folder) => templates.includes(folder))) return true;
  if (!workflows.some(runsCheck)) return false;
  return posts.flatMap(filesNeededBy).some((file) => file === link || file.startsWith(`${link}/`));
}
