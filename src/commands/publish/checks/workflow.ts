// Warns when the build on GitHub will lack files of the site, or will not render its posts.
import { join } from "node:path";
import type { Diagnostic } from "../../../base/diagnostics/diagnostic.ts";
import { relativePath } from "../../../base/files/paths.ts";
import { repositoryTop } from "../../../base/files/repository-top.ts";
import { deploys, stepsUsing, usesAction, type Workflow } from "../../../blog/repository/workflows.ts";
import { isOutdated, updateSteps } from "../../check/outdated-workflow.ts";
import type { PendingPush } from "./pending-push.ts";

const warning = (code: string, file: string, message: string, remedy: string): Diagnostic => ({
  severity: "warning",
  code,
  file,
  message,
  remedy,
});

export async function workflowWarnings(push: PendingPush): Promise<Diagnostic[]> {
  const deploying = push.workflows.filter(deploys);
  const workflow = deploying.find((each) => usesAction(each, "upload-pages-artifact")) ?? deploying[0];
  const outdated = push.workflows.filter(isOutdated).map((each) => {
    const message =
      "This workflow is from an older tsblog: it uses old actions, and fetches no LFS files or submodules.";
    return warning("outdated-workflow", each.file, message, updateSteps(each));
  });
  return [
    ...outdated,
    ...(await unfetchedLfs(push, workflow)),
    ...(await unfetchedSubmodules(push, workflow)),
    ...(workflow ? droppedHiddenFiles(push, workflow) : skippedJekyll(push)),
  ];
}

/** A workflow with no checkout step of its own is given the benefit of the doubt. */
function fetches({ jobs, commands }: Workflow, input: "lfs" | "submodules"): boolean {
  const checkouts = stepsUsing(jobs.flat(), "checkout");
  const byCommand = input === "lfs" ? /\bgit lfs\b/ : /\bgit submodule\b/;
  return (
    checkouts.length === 0 ||
    byCommand.test(commands) ||
    checkouts.some(({ inputs }) => inputs[input] && inputs[input] !== "false")
  );
}

const siteSources = ({ site }: PendingPush): string[] => [...site.files.values()].flatMap(({ source }) => source ?? []);

async function unfetchedLfs(push: PendingPush, workflow: Workflow | undefined): Promise<Diagnostic[]> {
  if (workflow && fetches(workflow, "lfs")) return [];
  const stored = new Set(
    await push.git.list("ls-files", "-z", "--cached", "--others", "--exclude-standard", "--", ":(attr:filter=lfs)"),
  );
  const file = siteSources(push).find((source) => stored.has(source));
  if (!file) return [];
  const remedy = workflow
    ? `In ${workflow.file}, give actions/checkout \`with: { lfs: true }\`.`
    : "Pages fetches none when it deploys from a branch. Deploy with the workflow that `npx tsblog init` writes.";
  return [
    warning(
      "lfs-not-fetched",
      file,
      "Git LFS stores this file, and readers will get its text pointer instead.",
      remedy,
    ),
  ];
}

/** A deployment from a branch fetches submodules by itself. */
async function unfetchedSubmodules(push: PendingPush, workflow: Workflow | undefined): Promise<Diagnostic[]> {
  const { git, committed } = push;
  const submodules = committed.ofKind("submodule");
  if (submodules.length === 0) return [];
  if (workflow && !fetches(workflow, "submodules")) {
    const sources = siteSources(push);
    const message = "The workflow does not fetch this submodule, so readers will not get its files.";
    const remedy = `In ${workflow.file}, give actions/checkout \`with: { submodules: recursive }\`.`;
    return submodules
      .filter((folder) => sources.some((source) => source.startsWith(`${folder}/`)))
      .map((folder) => warning("submodule-not-fetched", folder, message, remedy));
  }
  const top = repositoryTop(git.folder);
  const entries = await git.list("config", "-z", "--file", join(top, ".gitmodules"), "--get-regexp", "\\.path$");
  const listed = entries.map((entry) => relativePath(git.folder, join(top, entry.slice(entry.indexOf("\n") + 1))));
  const message =
    "git records this folder as a submodule that .gitmodules does not list, so the checkout on GitHub will fail.";
  const remedy =
    "Run `git rm --cached` on it. Then add it with `git submodule add`, or delete its .git to commit its files.";
  return submodules.flatMap((folder) =>
    listed.includes(folder) ? [] : warning("unlisted-submodule", folder, message, remedy),
  );
}

/** Since version 4, the action leaves out names that start with a dot. */
function droppedHiddenFiles({ site }: PendingPush, { file, jobs }: Workflow): Diagnostic[] {
  const hidden = [...site.files.keys()].find((path) => path.startsWith(".well-known/"));
  const drops = stepsUsing(jobs.flat(), "upload-pages-artifact").some(
    ({ uses, inputs }) => Number(/@v(\d+)/.exec(uses)?.[1]) >= 4 && String(inputs["include-hidden-files"]) !== "true",
  );
  const remedy = "Use actions/upload-pages-artifact@v5 `with: { include-hidden-files: true }`.";
  return hidden && drops
    ? [warning("hidden-files-dropped", file, `This workflow leaves ${hidden} out of the site.`, remedy)]
    : [];
}

function skippedJekyll({ committed, posts, workflows }: PendingPush): Diagnostic[] {
  if (posts.length === 0 || !committed.has(".nojekyll") || workflows.some(({ commands }) => /jekyll/i.test(commands)))
    return [];
  const message = "This file turns Jekyll off when Pages deploys from a branch, so no post will become a page.";
  const remedy = "Delete it, and list any folder of the site that starts with `_` under `include` in _config.yml.";
  return [warning("jekyll-turned-off", ".nojekyll", message, remedy)];
}
