// Collects what `site.github` needs to know about the blog's repository.
import type { SiteRepository } from "../../jekyll/types.ts";
import { Git } from "./git.ts";
import { githubRemote } from "./github-remote.ts";

/** Undefined when the blog has no remote on GitHub. */
export async function siteRepository(root: string): Promise<SiteRepository | undefined> {
  const git = new Git(root);
  const remote = await githubRemote(git);
  if (!remote) return undefined;
  const [branch, revision, folder] = await Promise.all([
    git.branch(),
    git.ask("rev-parse", "--verify", "--quiet", "HEAD"),
    git.ask("rev-parse", "--show-prefix"),
  ]);
  return { ...remote, branch, revision, folder };
}
