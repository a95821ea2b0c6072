// Checks that the blog's repository is ready for a commit, and finds the remote and branch to push to.
import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Git } from "../../blog/repository/git.ts";
import { PublishError, withOutput } from "./publish-error.ts";

export interface Repository {
  readonly branch: string;
  /** The blog's folder, relative to the top of the repository: empty, or ending with a slash. */
  readonly prefix: string;
}

export interface Destination {
  readonly remote: string;
  /** The branch's name on the remote. */
  readonly branch: string;
  readonly setsUpstream: boolean;
}

/** The file that git keeps in `.git` during each unfinished operation. */
const OPERATIONS = {
  MERGE_HEAD: "merge",
  "rebase-merge": "rebase",
  "rebase-apply/applying": "am",
  "rebase-apply": "rebase",
  CHERRY_PICK_HEAD: "cherry-pick",
  REVERT_HEAD: "revert",
} as const;

export async function openRepository(git: Git): Promise<Repository> {
  const { status, stdout, stderr } = await git.run("rev-parse", "--absolute-git-dir", "--show-prefix");
  if (status === undefined)
    throw new PublishError("git-missing", "git could not be started.", "Install git, and see that it is on your PATH.");
  if (status !== 0)
    throw new PublishError(
      "no-repository",
      withOutput("The blog is not in a git repository that git can use.", stderr),
      "If it has none yet, run `git init` in the blog's folder, then publish again.",
    );
  const [gitFolder = "", prefix = ""] = stdout.split(/\r?\n/);
  for (const [marker, name] of Object.entries(OPERATIONS))
    if (existsSync(join(gitFolder, marker)))
      throw new PublishError(
        "git-operation-in-progress",
        `A git ${name} is in progress.`,
        `Finish it with \`git ${name} --continue\`, or give it up with \`git ${name} --abort\`. Then publish again.`,
      );
  const branch = await git.branch();
  if (!branch)
    throw new PublishError(
      "detached-head",
      "HEAD is detached, so there is no branch to publish.",
      "Go back to your branch with `git switch <branch>`, or start one here with `git switch -c <name>`.",
    );
  if (await git.ask("ls-files", "--unmerged", "--", ":/"))
    throw new PublishError(
      "unresolved-conflicts",
      "Some files have conflicts that are not resolved.",
      "`git status` lists them. Mend each and `git add` it, then publish again.",
    );
  if (prefix && (await git.isFolderIgnored()))
    throw new PublishError(
      "blog-ignored",
      "The repository around the blog ignores the blog's folder.",
      "Take the folder out of its .gitignore, or give the blog a repository of its own with `git init`.",
    );
  return { branch, prefix };
}

export async function requireIdentity(git: Git): Promise<void> {
  const identities = await Promise.all(["AUTHOR", "COMMITTER"].map((role) => git.ask("var", `GIT_${role}_IDENT`)));
  if (identities.every(Boolean)) return;
  throw new PublishError(
    "no-git-identity",
    "git has no identity to put on the commit.",
    'Run `git config --global user.name "<name>"` and `git config --global user.email "<address>"`, then publish again.',
  );
}

export async function findDestination(git: Git, { branch }: Repository): Promise<Destination> {
  const remote = await git.pushRemote();
  if (!remote)
    throw (await git.ask("remote"))
      ? new PublishError(
          "ambiguous-remote",
          "The repository has several remotes, and none is chosen for pushing.",
          "Choose one with `git config remote.pushDefault <name>`, then publish again.",
        )
      : new PublishError(
          "no-remote",
          "The repository has no remote to push to.",
          "Create an empty repository on GitHub, run `git remote add origin <its URL>`, and publish again.\nTo commit without pushing, add --no-push.",
        );
  const [followed, merged, mode] = await Promise.all(
    [`branch.${branch}.remote`, `branch.${branch}.merge`, "push.default"].map((key) => git.setting(key)),
  );
  const upstream = followed === remote ? merged?.replace(/^refs\/heads\//, "") : undefined;
  if (!upstream || upstream === branch || mode === "current") return { remote, branch, setsUpstream: !merged };
  if (mode === "upstream" || mode === "tracking") return { remote, branch: upstream, setsUpstream: false };
  // A branch for drafts that was started from the live one must not go live by accident.
  throw new PublishError(
    "upstream-name-differs",
    `The branch ${branch} follows ${remote}/${upstream}, which has another name.`,
    `To publish to ${upstream}, run \`git config push.default upstream\`. To push ${branch} under its own name, run \`git branch --unset-upstream\`.`,
  );
}
