// The blog's repository and its .gitignore.

import { existsSync } from "node:fs";
import { join } from "node:path";
import { readText } from "../../../base/files/read-text.ts";
import { getOrCreate } from "../../../base/get-or-create.ts";
import { Git } from "../../../blog/repository/git.ts";
import { packageManagerOf } from "../../../blog/repository/package-managers.ts";
import type { InitPart } from "../init-part.ts";
import { TARBALL } from "../own-tarball.ts";
import { starter } from "../starter-files.ts";

/** The workflow or the readers need these, whether or not they exist yet. */
const MUST_BE_COMMITTED = ["package.json", "tsconfig.json", "code/", "_posts/", "public/tsblog/", "public/generated/"];

/** Starts a repository, unless the folder is in one. */
export async function gitPart(root: string): Promise<InitPart> {
  const git = new Git(root);
  const advice: string[] = [];
  const prefix = await git.ask("rev-parse", "--show-prefix");
  if (prefix === undefined || (prefix !== "" && (await git.isFolderIgnored()))) {
    const branch = (await git.setting("init.defaultBranch")) ?? "main";
    if ((await git.run("init", "--quiet", `--initial-branch=${branch}`)).status !== 0)
      advice.push("No git repository could be made. To publish, install git 2.28 or later and run `git init` here.");
  }
  const path = join(root, ".gitignore");
  const wanted = ["node_modules", ...(packageManagerOf(root).name === "yarn" ? [".yarn/install-state.gz"] : [])];
  for (const line of existsSync(path) ? wanted : [])
    if (!readText(path).includes(line.split("/")[0] ?? line)) advice.push(`Add the line \`${line}\` to .gitignore.`);
  return { files: [[".gitignore", starter("gitignore")]], advice };
}

/** Names each rule that keeps a file of the blog out of git. */
export async function ignoredFilesAdvice(root: string, created: readonly string[]): Promise<string[]> {
  const git = new Git(root);
  const paths = new Set([...MUST_BE_COMMITTED, ...(existsSync(join(root, TARBALL)) ? [TARBALL] : []), ...created]);
  paths.delete("code/_drafts/hello.ts");
  const pathsByRule = new Map<string, string[]>();
  for (const line of ((await git.ask("check-ignore", "--verbose", "--", ...paths)) ?? "").split("\n")) {
    const [, file, number, pattern = "", path = ""] = /^(.*?):(\d+):(.*)\t(.*)$/.exec(line) ?? [];
    // git also lists a rule that takes a file back in, and a blank line with a CRLF for any folder.
    if (!pattern.trim() || pattern.startsWith("!")) continue;
    getOrCreate(pathsByRule, `\`${pattern}\` from line ${number} of ${file}`, () => []).push(path);
  }
  return [...pathsByRule].map(
    ([rule, ignored]) =>
      `git ignores ${ignored.join(", ")}, which GitHub needs to check and build the blog. Remove ${rule}.`,
  );
}
