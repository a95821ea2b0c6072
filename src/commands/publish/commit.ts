// Stages and commits the blog's folder, and nothing outside it.
import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import type { Git } from "../../blog/repository/git.ts";
import type { Change } from "./changes.ts";
import { PublishError, withOutput } from "./publish-error.ts";
import type { Repository } from "./repository.ts";

const HOOKS = ["pre-commit", "prepare-commit-msg", "commit-msg"];

/** Returns the commit's short hash, or undefined when nothing differs from HEAD after staging. */
export async function commitBlog(
  git: Git,
  { prefix }: Repository,
  changes: readonly Change[],
  message: string,
  onStaged: () => void,
): Promise<string | undefined> {
  const staged = await git.list("diff", "--cached", "--name-only", "--no-renames", "--no-relative", "-z");
  const hasOtherWork = staged.some((file) => !file.startsWith(prefix));
  // `git commit --only` reads files from the disk, so it would undo a `git rm --cached`.
  const untracked = changes.find(({ file, kind }) => kind === "removed" && existsSync(join(git.folder, file)));
  if (hasOtherWork && untracked)
    throw new PublishError(
      "git-failed",
      `git cannot commit the ${untracked.isCaseRename ? "renaming" : "untracking"} of this file apart from what is staged outside the blog.`,
      "Commit or unstage that other work, then publish again.",
      untracked.file,
    );
  await stageAll(git, changes);
  if ((await git.run("diff", "--cached", "--quiet", "--", ".")).status === 0) return undefined;
  onStaged();
  const paths = hasOtherWork ? ["--only", "--", "."] : [];
  const { status, stdout, stderr } = await git.run(
    "commit",
    "--quiet",
    "--cleanup=verbatim",
    `--message=${message}`,
    ...paths,
  );
  if (status === 0) return git.ask("rev-parse", "--short", "HEAD");
  // git exits with 1 when a hook fails, and with 128 when it fails itself.
  const hooks = status === 1 ? await presentHooks(git) : [];
  const cause = hooks.length > 0 ? `The ${hooks.join(" or ")} hook refused the commit.` : "git could not commit.";
  throw new PublishError(
    "commit-failed",
    withOutput(cause, `${stdout}\n${stderr}`),
    "Mend what it reports, then publish again.",
  );
}

async function stageAll(git: Git, changes: readonly Change[]): Promise<void> {
  const renamed = (wanted: Change["kind"], flag: string): string[][] =>
    changes.flatMap(({ file, kind, isCaseRename }) =>
      isCaseRename && kind === wanted ? [["update-index", flag, "--", file]] : [],
    );
  // All old names go first: while one is left in the index, git spells its folder the old way.
  for (const command of [
    ...renamed("removed", "--force-remove"),
    ...renamed("new", "--add"),
    ["add", "--all", "--", "."],
  ]) {
    const { status, stderr } = await git.run(...command);
    if (status !== 0)
      throw new PublishError(
        "git-failed",
        withOutput("git could not stage the changes.", stderr),
        "Mend that, then publish again.",
      );
  }
}

async function presentHooks(git: Git): Promise<string[]> {
  const folder = resolve(git.folder, (await git.ask("rev-parse", "--git-path", "hooks")) ?? "");
  return HOOKS.filter((name) => existsSync(join(folder, name)));
}
