// What a commit of the blog's folder would hold, found without touching the index.
import type { Git } from "../repository/git.ts";
import { Obstacle, quoting } from "./obstacle.ts";
import type { Repository } from "./repository.ts";

export interface Change {
  /** From the blog's root. A nested repository ends with a slash. */
  readonly file: string;
  readonly kind: "new" | "changed" | "removed";
}

/** `built` is what a dry run's build would have written, with `null` for what it would have removed. */
export async function findChanges(
  git: Git,
  { prefix }: Repository,
  built: ReadonlyMap<string, unknown>,
): Promise<Change[]> {
  const flags = ["--porcelain", "-z", "--untracked-files=all", "--no-renames", "--ignore-submodules=dirty"];
  const { status, stdout, stderr } = await git.run("--no-optional-locks", "status", ...flags, "--", ".");
  if (status !== 0)
    throw new Obstacle("git-failed", quoting("git could not list the changes.", stderr), "See `git status`.");
  const kinds = new Map<string, Change["kind"]>();
  for (const entry of stdout.split("\0").filter(Boolean)) {
    const [state, file] = [entry.slice(0, 2), entry.slice(3 + prefix.length)];
    // Staged and then deleted, it was never committed and will not be.
    if (state === "AD") continue;
    const kind = state.includes("D") ? "removed" : /[A?]/.test(state) ? "new" : "changed";
    kinds.set(file, kinds.has(file) ? "changed" : kind);
  }
  const tracked = new Set(built.size > 0 ? await git.list("ls-files", "-z") : []);
  for (const [file, content] of built) {
    const isNew = kinds.get(file) === "new" || (!tracked.has(file) && !kinds.has(file));
    if (content !== null) kinds.set(file, isNew ? "new" : "changed");
    else if (isNew) kinds.delete(file);
    else kinds.set(file, "removed");
  }
  return [...kinds].map(([file, kind]) => ({ file, kind })).sort((a, b) => (a.file < b.file ? -1 : 1));
}

/** Tells whether a path from the blog's root is on disk, untracked and ignored. */
export async function ignoredFiles(git: Git): Promise<(file: string) => boolean> {
  const paths = await git.list("ls-files", "-z", "--others", "--ignored", "--exclude-standard", "--directory");
  return (file) => paths.some((path) => (path.endsWith("/") ? file.startsWith(path) : file === path));
}
