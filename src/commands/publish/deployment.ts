// Tells whether pushing a branch puts the site online.

import type { Git } from "../../blog/repository/git.ts";
import { deploys, type Workflow } from "../../blog/repository/workflows.ts";
import { globPattern } from "../../jekyll/source/entry-filter.ts";
import type { Destination, Repository } from "./repository.ts";

/** The folders that Pages can deploy from a branch. */
const PAGES_FOLDERS = ["", "docs/"];

/** Returns undefined when the push deploys, as far as can be known. With `isOffline`, the remote is not asked. */
export async function whyNotDeployed(
  git: Git,
  { prefix }: Repository,
  destination: Destination,
  workflows: readonly Workflow[],
  isOffline: boolean,
): Promise<string | undefined> {
  const { remote, branch } = destination;
  const deploying = workflows.filter(deploys);
  const triggered = deploying.filter(({ branches }) => branches.length === 0 || matchesFilter(branches, branch));
  const [other] = deploying;
  if (other && triggered.length === 0) return `${other.file} runs only for ${other.branches.join(", ")}.`;
  if (!other && !PAGES_FOLDERS.includes(prefix))
    return `the blog is in ${prefix}, and without a workflow Pages deploys only the top of a repository or docs/.`;
  if (other ? triggered.some((workflow) => namesBranch(workflow, branch)) : branch === "gh-pages") return undefined;
  const main = await defaultBranch(git, destination, isOffline);
  if (main === undefined || main === branch) return undefined;
  const exception = other ? "" : `, or choose ${branch} under Settings → Pages`;
  return `${branch} is not the default branch of ${remote}. Merge it into ${main}${exception}.`;
}

/** Of GitHub's patterns, the last that matches decides. */
function matchesFilter(patterns: readonly string[], branch: string): boolean {
  const matches = (pattern: string): boolean =>
    new RegExp(`^${globPattern(pattern.replace(/^!/, ""), ".")}$`).test(branch);
  return patterns.findLast(matches)?.startsWith("!") === false;
}

/** A condition on the ref narrows the branches that trigger a workflow to those that it deploys. */
function namesBranch({ commands, branches }: Workflow, branch: string): boolean {
  const conditions = commands.matchAll(/github\.ref(?:_name)? *== *'(?:refs\/heads\/)?([^']+)'/g);
  const named = [...conditions].map(([, name]) => name);
  return named.length > 0 || commands.includes("default_branch") ? named.includes(branch) : branches.includes(branch);
}

async function defaultBranch(
  git: Git,
  { remote, branch }: Destination,
  isOffline: boolean,
): Promise<string | undefined> {
  const url = isOffline ? undefined : await git.ask("remote", "get-url", "--push", "--", remote);
  const answer = url ? (await git.runUnattended("ls-remote", "--symref", "--", url, "HEAD")).stdout : "";
  const current = /^ref: refs\/heads\/(.+)\tHEAD/m.exec(answer)?.[1];
  if (current) return current;
  const tracking = `refs/remotes/${remote}/`;
  const recorded = await git.ask("symbolic-ref", "--quiet", `${tracking}HEAD`);
  if (recorded) return recorded.slice(tracking.length);
  // A repository that was not cloned records no default, so the usual names stand in.
  const usual = ["main", "master"];
  if (usual.includes(branch)) return undefined;
  const known = await Promise.all(usual.map((name) => git.ask("rev-parse", "--verify", "--quiet", tracking + name)));
  return usual.find((_, index) => known[index]);
}
