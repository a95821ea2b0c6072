// Pushes one branch, never by force, and tells the ways in which that fails apart.
import type { Git } from "../repository/git.ts";
import { Obstacle, quoting } from "./obstacle.ts";
import type { Destination, Repository } from "./repository.ts";

/** The blog's files that are committed and, as far as git knows, not yet pushed. */
export async function waitingFiles(git: Git, { remote, branch }: Destination): Promise<string[]> {
  const pushed = await git.ask("rev-parse", "--verify", "--quiet", `refs/remotes/${remote}/${branch}`);
  return pushed
    ? git.list("diff", "--name-only", "--no-renames", "--relative", "-z", `${pushed}...HEAD`, "--")
    : git.list("ls-tree", "-r", "--name-only", "-z", "HEAD");
}

/** Tells whether the remote got anything. */
export async function pushBranch(git: Git, repository: Repository, destination: Destination): Promise<boolean> {
  const { remote, branch, setsUpstream } = destination;
  const refspec = `refs/heads/${repository.branch}:refs/heads/${branch}`;
  const flags = ["--porcelain", ...(setsUpstream ? ["--set-upstream"] : [])];
  const { status, stdout, stderr } = await git.run("push", ...flags, "--", remote, refspec);
  // These lines are the same in every language.
  const line = stdout.split(/\r?\n/).find((each) => each.includes(`\t${refspec}\t`)) ?? "";
  const [flag, , summary = ""] = line.split("\t");
  if (status === 0) return flag !== "=";
  if (summary.startsWith("[rejected]"))
    throw new Obstacle(
      "push-behind",
      `The push was rejected: ${remote}/${branch} has commits that you do not have.`,
      `Run \`git pull --rebase ${remote} ${branch}\`, then publish again.`,
    );
  if (flag === "!")
    throw new Obstacle(
      "push-rejected",
      quoting(`The remote ${remote} rejected the push.`, `${summary}\n${stderr}`),
      "Mend what it reports, then publish again.",
    );
  if (status === 1)
    throw new Obstacle(
      "push-hook-failed",
      quoting("The push was stopped before anything was sent, most likely by a pre-push hook.", `${stdout}\n${stderr}`),
      "Mend what it reports, then publish again.",
    );
  throw new Obstacle(
    "remote-unreachable",
    quoting(`The remote ${remote} could not be reached, or did not let you in.`, stderr),
    "Check your connection, your credentials and the address in `git remote -v`, then publish again.",
  );
}
