// Finds files that the site or a post needs, and that a push will not carry to GitHub under that name.
import { existsSync } from "node:fs";
import { join, posix } from "node:path";
import { type Diagnostic, locate } from "../../../base/diagnostics/diagnostic.ts";
import { readText } from "../../../base/files/read-text.ts";
import { isFolder } from "../../../base/files/stats.ts";
import { escapeRegExp } from "../../../base/text/escape.ts";
import type { Planned } from "../../../blog/freshness/plan.ts";
import { runsCheck } from "../../../blog/repository/workflows.ts";
import { ignoredFiles } from "../changes.ts";
import { filesNeededBy, type PendingPush } from "./pending-push.ts";

export async function leftBehind(push: PendingPush): Promise<Diagnostic[]> {
  const isIgnored = await ignoredFiles(push.git);
  return [
    ...ignoredPages(push, isIgnored),
    ...ignoredWorkflows(push, isIgnored),
    ...missingInputs(push),
    ...hiddenWellKnown(push),
  ];
}

function ignoredPages({ site }: PendingPush, isIgnored: (file: string) => boolean): Diagnostic[] {
  const [file, ...others] = [...site.files.values()].flatMap(({ source }) =>
    source && isIgnored(source) ? source : [],
  );
  if (!file) return [];
  const message = `git ignores this file${others.length > 0 ? ` and ${others.length} more of the site` : ""}, so readers will not get what the preview shows.`;
  const remedy = "`git check-ignore -v` names the rule. Remove it, or list the file under `exclude` in _config.yml.";
  return [{ severity: "warning", code: "ignored-site-file", file, message, remedy }];
}

function ignoredWorkflows({ workflows }: PendingPush, isIgnored: (file: string) => boolean): Diagnostic[] {
  const message = "git ignores this workflow, so GitHub will never run it.";
  const remedy = "`git check-ignore -v` names the rule. Remove it.";
  return workflows.flatMap(({ file }) =>
    isIgnored(file) ? ({ severity: "warning", code: "ignored-workflow", file, message, remedy } as const) : [],
  );
}

/** The workflow checks each post again in a clone, on a file system that tells `a.ts` from `A.ts`. */
function missingInputs({ git, posts, committed, workflows }: PendingPush): Diagnostic[] {
  const isChecked = workflows.some(runsCheck);
  const users = new Map(posts.flatMap((post) => filesNeededBy(post).map((file) => [file, post] as const)));
  return [...users].flatMap(([file, post]): Diagnostic[] => {
    const isInstalled = /(?:^|\/)(?:node_modules|\.git)(?:\/|$)/.test(file);
    if (isInstalled || committed.has(file) || !existsSync(join(git.folder, file))) return [];
    const spelling = committed.inOtherCase(file);
    if (spelling) return [wrongCase(git.folder, post, file, spelling, isChecked)];
    if (!isChecked) return [];
    return [
      {
        severity: "warning",
        code: "input-not-committed",
        file,
        message: `${file === post.file ? "This post's source" : `${post.file} needs this, and it`} is not in the repository, so the workflow's check will fail.`,
        remedy:
          "If git ignores it, `git check-ignore -v` names the rule. To keep a post's data private, set `freeze` in the post.",
      },
    ];
  });
}

function wrongCase(root: string, post: Planned, used: string, spelling: string, isChecked: boolean): Diagnostic {
  const finding = {
    severity: isChecked ? "error" : "warning",
    code: "wrong-case-input",
    message: `This uses ${used}, but the file is named ${spelling}. Linux tells the two apart, so ${isChecked ? "the workflow's check would fail" : "the post will not build there"}.`,
    remedy: "Spell the path exactly as the file is spelled, or rename the file.",
  } as const;
  const actual = spelling.split("/");
  const misspelled = used.split("/").find((part, index) => part !== actual[index]) ?? used;
  // An import may leave out the extension.
  const written = new RegExp(`(?<=["'\`/])${escapeRegExp(posix.parse(misspelled).name)}(?=["'\`./])`);
  for (const file of filesNeededBy(post).filter((each) => each === post.file || /\.[cm]?[jt]sx?$/.test(each))) {
    const text = readText(join(root, file));
    const match = written.exec(text);
    if (match) return locate(file, text, { ...finding, start: match.index, end: match.index + match[0].length });
  }
  return { ...finding, file: post.file };
}

function hiddenWellKnown({ git, site }: PendingPush): Diagnostic[] {
  const isPublished = [...site.files.keys()].some((path) => path.startsWith(".well-known/"));
  if (isPublished || !isFolder(join(git.folder, ".well-known")) || existsSync(join(git.folder, ".nojekyll"))) return [];
  const message = "Jekyll does not publish this folder, because its name starts with a dot.";
  const remedy = "List it under `include` in _config.yml: `include: [.well-known]`.";
  return [{ severity: "warning", code: "well-known-hidden", file: ".well-known", message, remedy }];
}
