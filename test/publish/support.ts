// Real repositories with bare remotes on this disk, and a git that knows nothing of this machine's settings.
import { execFileSync } from "node:child_process";
import { chmodSync } from "node:fs";
import { join } from "node:path";
import { listFiles, read, scratch, writeFiles } from "../support/files.ts";

const home = scratch({
  gitconfig: "[user]\nname = Author\nemail = author@example.com\nuseConfigOnly = true\n[core]\nquotePath = false\n",
});
for (const name of Object.keys(process.env))
  if (/^GIT_|^EMAIL$|^npm_config_user_agent$/.test(name)) delete process.env[name];
Object.assign(process.env, {
  GIT_CONFIG_GLOBAL: join(home, "gitconfig"),
  XDG_CACHE_HOME: join(home, "cache"),
  GIT_CONFIG_NOSYSTEM: "1",
  // Some remotes have an address on github.com, which no test may contact.
  GIT_ALLOW_PROTOCOL: "file",
});

export const git = (cwd, ...args) => execFileSync("git", args, { cwd, encoding: "utf8", stdio: "pipe" }).trimEnd();

export function bareRemote() {
  const remote = scratch();
  git(remote, "init", "--bare", "--initial-branch=main");
  return remote;
}

export const post = (title, text = "Text.") => `---\ntitle: ${title}\n---\n${text}\n`;

/** A site of plain posts, which needs no compiler. With `url`, pushes still go to the bare remote. */
export function repository(files = {}, url = undefined) {
  const root = scratch({
    "_config.yml": "theme: null\nexclude: [code/, node_modules/, package, tsconfig.json]\n",
    "_posts/2026-01-05-a.md": post("A"),
    ...files,
  });
  const remote = bareRemote();
  git(root, "init", "--initial-branch=main");
  git(root, "remote", "add", "origin", url ?? remote);
  if (url) git(root, "remote", "set-url", "--push", "origin", remote);
  return { root, remote };
}

export function commitAll(root, message = "Start") {
  git(root, "add", "--all");
  git(root, "commit", "--message", message);
}

export function clone(remote) {
  const folder = scratch();
  git(folder, "clone", remote, ".");
  return folder;
}

export function hook(gitFolder, name, body) {
  writeFiles(gitFolder, { [`hooks/${name}`]: `#!/bin/sh\n${body}\n` });
  chmodSync(join(gitFolder, "hooks", name), 0o755);
}

export const subjects = (folder) => git(folder, "log", "--all", "--format=%s").split("\n").filter(Boolean);
export const staged = (root) => git(root, "diff", "--cached", "--name-only").split("\n").filter(Boolean);
export const snapshot = (root) => Object.fromEntries(listFiles(root).map((file) => [file, read(root, file)]));

/** Makes the edit to a configuration that `init` or `publish` printed, as an author would. */
export function followExcludeAdvice(config, output) {
  const [, instruction, pasted] =
    /((?:Add these lines|Replace lines?) .*_config.*):\n((?: *(?:exclude:|- .*)\n)+)/.exec(`${output}\n`);
  const lines = config.split("\n");
  const [from, to = from] = instruction.match(/\d+/g)?.map(Number) ?? [lines.length];
  const isReplacement = instruction.startsWith("Replace");
  lines.splice(isReplacement ? from - 1 : from, isReplacement ? to - from + 1 : 0, pasted.trimEnd());
  return lines.join("\n");
}
