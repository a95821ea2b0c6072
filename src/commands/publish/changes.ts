// Lists the changes that a commit of the blog's folder would hold, without touching git's index.

import type { Git } from "../../blog/repository/git.ts";
import { findCaseRenames } from "./case-renames.ts";
import { PublishError, withOutput } from "./publish-error.ts";
import type { Repository } from "./repository.ts";

export interface Change {
  /** Relative to the blog's root. A nested repository ends with a slash. */
  readonly file: string;
  readonly kind: "new" | "changed" | "removed";
  /** Set on both sides of a rename that changes only letter case, which `git add` would miss. */
  readonly isCaseRename?: boolean;
}

/** In a dry run, `built` holds the files that the build would have written, and `null` for those it would remove. */
export async function findChanges(
  git: Git,
  { prefix }: Repository,
  built: ReadonlyMap<string, unknown>,
): Promise<Change[]> {
  const flags = ["--porcelain", "-z", "--untracked-files=all", "--no-renames", "--ignore-submodules=dirty"];
  const { status, stdout, stderr } = await git.run("--no-optional-locks", "status", ...flags, "--", ".");
  if (status !== 0)
    throw new PublishError("git-failed", withOutput("git could not list the changes.", stderr), "See `git status`.");
  const kinds = new Map<string, Change["kind"]>();
  for (const entry of stdout.split("\0").filter(Boolean)) {
    const [state, file] = [entry.slice(0, 2), entry.slice(3 + prefix.length)];
    // A new file that was staged and then deleted is in no commit, so it is no change.
    if (state === "AD") continue;
    const kind = state.includes("D") ? "removed" : /[A?]/.test(state) ? "new" : "changed";
    kinds.set(file, kinds.has(file) ? "changed" : kind);
  }
  const renamed = new Set<string>();
  for (const [from, to] of await findCaseRenames(git)) {
    kinds.set(from, "removed").set(to, "new");
    renamed.add(from).add(to);
  }
  const tracked = new Set(built.size > 0 ? await git.list("ls-files", "-z") : []);
  for (const [file, content] of built) {
    const isNew = kinds.get(file) === "new" || (!tracked.has(file) && !kinds.has(file));
    if (content !== null) kinds.set(file, isNew ? "new" : "changed");
    else if (isNew) kinds.delete(file);
    else kinds.set(file, "removed");
  }
  return [...kinds]
    .map(([file, kind]) => ({ file, kind, isCaseRename: renamed.has(file) }))
    .sort((a, b) => (a.file < b.file ? -1 : 1));
}

/** Returns a test for whether git ignores a file that is on disk. A tracked file is never ignored. */
export async function ignoredFiles(git: Git): Promise<(file: string) => boolean> {
  const paths = await git.list("ls-files", "-z", "--others", "--ignored", "--exclude-standard", "--directory");
  return (file) => paths.some((path) => (path.endsWith("/") ? file.startsWith(path) : file === path));
}
