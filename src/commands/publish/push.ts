// Pushes one branch, never by force, and explains each way in which a push can fail.
import type { Git } from "../../blog/repository/git.ts";
import { PublishError, withOutput } from "./publish-error.ts";
import type { Destination, Repository } from "./repository.ts";

/** The blog's files that are committed and, as far as git knows, not yet pushed. */
export async function unpushedFiles(git: Git, { remote, branch }: Destination): Promise<string[]> {
  const pushed = await git.ask("rev-parse", "--verify", "--quiet", `refs/remotes/${remote}/${branch}`);
  return pushed
    ? git.list("diff", "--name-only", "--no-renames", "--relative", "-z", `${pushed}...HEAD`, "--")
    : git.list("ls-tree", "-r", "--name-only", "-z", "HEAD");
}

/** Returns false when the remote was already up to date. */
export async function pushBranch(git: Git, repository: Repository, destination: Destination): Promise<boolean> {
  const { remote, branch, setsUpstream } = destination;
  const refspec = `refs/heads/${repository.branch}:refs/heads/${branch}`;
  const flags = ["--porcelain", ...(setsUpstream ? ["--set-upstream"] : [])];
  const { status, stdout, stderr } = await git.run("push", ...flags, "--", remote, refspec);
  // git does not translate `--porcelain` output, so it is safe to parse.
  const line = stdout.split(/\r?\n/).find((each) => each.includes(`\t${refspec}\t`)) ?? "";
  const [flag, , summary = ""] = line.split("\t");
  if (status === 0) return flag !== "=";
  if (summary.startsWith("[rejected]"))
    throw new PublishError(
      "push-behind",
      `The push was rejected: ${remote}/${branch} has commits that you do not have.`,
      `Run \`git pull --rebase ${remote} ${branch}\`, then publish again.`,
    );
  if (flag === "!")
    throw new PublishError(
      "push-rejected",
      withOutput(`The remote ${remote} rejected the push.`, `${summary}\n${stderr}`),
      "Mend what it reports, then publish again.",
    );
  if (status === 1)
    throw new PublishError(
      "push-hook-failed",
      withOutput(
        "The push was stopped before anything was sent, most likely by a pre-push hook.",
        `${stdout}\n${stderr}`,
      ),
      "Mend what it reports, then publish again.",
    );
  throw new PublishError(
    "remote-unreachable",
    withOutput(`The remote ${remote} could not be reached, or did not let you in.`, stderr),
    "Check your connection, your credentials and the address in `git remote -v`, then publish again.",
  );
}
