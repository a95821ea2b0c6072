// A stand-in for GitHub: local repositories that git reaches through `insteadOf`, and an empty cache folder.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { onTestFinished, vi } from "vitest";
import { scratch, writeFiles } from "../support/files.ts";

export const git = (folder, ...args) => execFileSync("git", args, { cwd: folder, encoding: "utf8" }).trim();

/** Lasts for one test. `push` commits files to a repository, and returns the commit. */
export function localGithub() {
  const [host, cache] = [scratch(), scratch()];
  const settings = `[url "${host}/"]\ninsteadOf = https://github.com/\n[user]\nname = T\nemail = t@example.com\n`;
  const config = join(scratch({ config: settings }), "config");
  vi.stubEnv("GIT_CONFIG_GLOBAL", config);
  vi.stubEnv("XDG_CACHE_HOME", cache);
  onTestFinished(() => void vi.unstubAllEnvs());
  const push = (repository, files, tag) => {
    const folder = join(host, repository);
    writeFiles(folder, files);
    git(folder, "init", "--quiet");
    git(folder, "add", "--all");
    git(folder, "commit", "--quiet", "--message=Theme");
    if (tag) git(folder, "tag", tag);
    return git(folder, "rev-parse", "HEAD");
  };
  return { host, cache, config, push };
}
