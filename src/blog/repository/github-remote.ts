// Finds the GitHub repository that a blog is pushed to.
import { execFile } from "node:child_process";
import type { Git } from "./git.ts";

export interface GithubRepository {
  readonly owner: string;
  readonly name: string;
}

/** `scheme://user@host:port/owner/name.git`, or ssh's short form `user@host:owner/name.git`. */
const REMOTE_URL = /^(?:([a-z+]+):\/\/)?(?:[^@/]+@)?(\w[\w.-]*)(?::\d+\/|:\/?|\/)([\w-]+)\/([\w.-]+?)(?:\.git)?\/?$/i;
const GITHUB_HOST = /^(?:www\.|ssh\.)?github\.com$/i;
/** The names that people give a second account in their ssh configuration, such as `github.com-work`. */
const USUAL_ALIAS = /^(?:[\w-]+[-_.])?github(?:\.com)?(?:[-_][\w-]+)?$/i;
const SSH_TIMEOUT_MS = 5000;

export async function githubRemote(git: Git): Promise<GithubRepository | undefined> {
  const remote = await git.pushRemote();
  if (!remote) return undefined;
  // The URL as it is configured, and as `insteadOf` rewrites it.
  const urls = await Promise.all([git.setting(`remote.${remote}.url`), git.ask("remote", "get-url", "--", remote)]);
  for (const url of new Set(urls)) {
    const [, scheme, host = "", owner, name] = REMOTE_URL.exec(url ?? "") ?? [];
    if (!owner || !name) continue;
    const isSsh = scheme ? scheme.includes("ssh") : url?.includes(":");
    if (GITHUB_HOST.test(host) || (isSsh && (await isGithubAlias(host)))) return { owner, name };
  }
  return undefined;
}

/** `ssh -G` prints the configuration for a host and does not connect. Where it knows no alias, the name decides. */
function isGithubAlias(host: string): Promise<boolean> {
  return new Promise((resolve) => {
    execFile("ssh", ["-G", host], { timeout: SSH_TIMEOUT_MS }, (_, stdout) => {
      const target = /^hostname (\S+)/m.exec(stdout)?.[1] ?? host;
      resolve(target.toLowerCase() === host.toLowerCase() ? USUAL_ALIAS.test(host) : GITHUB_HOST.test(target));
    });
  });
}
