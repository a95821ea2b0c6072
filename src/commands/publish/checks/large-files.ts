// Finds files that GitHub refuses for their size, and a site that is close to the limit of Pages.
import { lstatSync } from "node:fs";
import { join, posix } from "node:path";
import type { Diagnostic } from "../../../base/diagnostics/diagnostic.ts";
import { statsOf } from "../../../base/files/stats.ts";
import type { Git } from "../../../blog/repository/git.ts";
import type { PendingPush } from "./pending-push.ts";

const MIB = 1024 * 1024;
const LARGEST_FILE = 100 * MIB;
const NEARLY_FULL_SITE = 900_000_000;

export async function largeFiles(push: PendingPush): Promise<Diagnostic[]> {
  return [...largeSite(push), ...(await inChanges(push)), ...(await inUnpushedCommits(push.git))];
}

async function inChanges({ git, changes }: PendingPush): Promise<Diagnostic[]> {
  const found: Diagnostic[] = [];
  for (const { file, kind } of changes) {
    const size = kind === "removed" ? 0 : (lstatSync(join(git.folder, file), { throwIfNoEntry: false })?.size ?? 0);
    if (size <= LARGEST_FILE || (await isStoredInLfs(git, file))) continue;
    found.push({
      severity: "error",
      code: "file-too-large",
      file,
      message: `This file has ${Math.ceil(size / MIB)} MiB, and GitHub refuses a push with a file over 100 MiB.`,
      remedy:
        "Make it smaller, list it in .gitignore, or store it with Git LFS: `git lfs install`, then `git lfs track`.",
    });
  }
  return found;
}

/** The attribute alone does nothing on a machine where LFS is not set up. */
async function isStoredInLfs(git: Git, file: string): Promise<boolean> {
  const [, , filter] = await git.list("check-attr", "-z", "filter", "--", file);
  return (
    filter === "lfs" && Boolean((await git.setting("filter.lfs.process")) ?? (await git.setting("filter.lfs.clean")))
  );
}

/** GitHub looks at every commit of a push, so deleting the file in a later one does not help. */
async function inUnpushedCommits(git: Git): Promise<Diagnostic[]> {
  const listObjects = async (...flags: string[]): Promise<string[]> =>
    ((await git.ask("rev-list", "--objects", ...flags, "HEAD", "--not", "--remotes", "--")) ?? "").split("\n");
  const listed = await listObjects(`--filter=blob:limit=${LARGEST_FILE + 1}`, "--filter-print-omitted");
  const large = new Set(listed.flatMap((line) => (line.startsWith("~") ? line.slice(1) : [])));
  if (large.size === 0) return [];
  const prefix = await git.ask("rev-parse", "--show-prefix");
  return (await listObjects()).flatMap((line) => {
    const [, id = "", path = ""] = /^(\w+) (.*)/.exec(line) ?? [];
    if (!large.has(id)) return [];
    return {
      severity: "error",
      code: "file-too-large",
      file: posix.relative(`/${prefix}`, `/${path}`),
      message: "A commit that is not pushed yet holds this file, and GitHub refuses a push with a file over 100 MiB.",
      remedy:
        "Take it out of that commit, with `git rm --cached` and `git commit --amend` if it is the last one.\nOr move it into Git LFS with `git lfs migrate import --above=100MB`.",
    };
  });
}

/** Counts the files that are copied as they are, since rendered pages are small beside the limit. */
function largeSite({ site, committed }: PendingPush): Diagnostic[] {
  let bytes = 0;
  for (const { source, copyOf } of site.files.values())
    if (copyOf && source && committed.has(source)) bytes += statsOf(copyOf)?.size ?? 0;
  if (bytes < NEARLY_FULL_SITE) return [];
  return [
    {
      severity: "warning",
      code: "site-too-large",
      message: `The site has ${(bytes / 1e9).toFixed(2)} GB, and GitHub Pages allows 1 GB.`,
      remedy: "Shrink its largest images and videos, or host them elsewhere.",
    },
  ];
}
