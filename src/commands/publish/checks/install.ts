// Warns when the workflow that runs `tsblog check` will not get the author's packages or the author's Node.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { type Diagnostic, locate, warningAt } from "../../../base/diagnostics/diagnostic.ts";
import { readText } from "../../../base/files/read-text.ts";
import { repositoryTop } from "../../../base/files/repository-top.ts";
import {
  declaredDependency,
  isOutOfReach,
  localPath,
  type NpmFile,
  readManifest,
  readNpmFile,
} from "../../../blog/repository/dependency.ts";
import { NODE_MAJOR, PACKAGE_MANAGERS } from "../../../blog/repository/package-managers.ts";
import { runsCheck, stepsUsing, type Workflow } from "../../../blog/repository/workflows.ts";
import { toText } from "../../../jekyll/ruby/values.ts";
import type { PendingPush } from "./pending-push.ts";

const warning = (code: string, file: string, message: string, remedy: string): Diagnostic[] => [
  { severity: "warning", code, file, message, remedy },
];

export function installWarnings(push: PendingPush): Diagnostic[] {
  const workflow = push.workflows.find(runsCheck);
  if (!workflow) return [];
  return [...unreachableTsblog(push), ...lockFileFaults(push, workflow), ...otherNode(push.git.folder, workflow)];
}

function unreachableTsblog({ git: { folder: root }, committed }: PendingPush): Diagnostic[] {
  const fault = (reason: string, remedy: string): Diagnostic[] =>
    warning("tsblog-not-installable", "package.json", `The workflow cannot install tsblog: ${reason}.`, remedy);
  const own = declaredDependency(root);
  // In a larger repository, tsblog may be a dependency of the whole.
  if (!own && declaredDependency(repositoryTop(root))) return [];
  if (own && !committed.has("package.json"))
    return fault("git ignores package.json", "`git check-ignore -v package.json` names the rule. Remove it.");
  const path = own && localPath(root, own);
  if (own && !isOutOfReach(root, own) && !(path && !committed.has(path))) return [];
  return fault(
    own ? `${own} is not in the repository` : "the blog does not depend on it",
    "Run `tsblog init` and the install command that it prints, and see that git does not ignore .tsblog/.",
  );
}

function lockFileFaults({ git, committed }: PendingPush, workflow: Workflow): Diagnostic[] {
  const [used, unused] = PACKAGE_MANAGERS.flatMap(({ name, lockFiles }) => {
    const file = lockFiles.find((each) => committed.has(each));
    return file ? { name, file } : [];
  });
  if (!used) return cacheWithoutLockFile(git.folder, workflow);
  if (!new RegExp(`\\b${used.name}\\b`).test(workflow.commands))
    return warning(
      "wrong-package-manager",
      workflow.file,
      `This workflow does not install with ${used.name}, so it ignores ${used.file} and may get other versions than yours.`,
      "Copy the step that installs packages from node_modules/tsblog/scaffold/starter/workflow.yml.",
    );
  if (unused)
    return warning(
      "several-lock-files",
      unused.file,
      `The blog also has ${used.file}, and the workflow installs from only one lock file.`,
      "Delete the lock file of the package manager that you no longer use.",
    );
  const locked = used.name === "npm" ? readNpmFile(join(git.folder, used.file)).packages?.[""] : undefined;
  const dependenciesOf = (file: NpmFile): Record<string, unknown> => ({
    ...file.dependencies,
    ...file.devDependencies,
  });
  const missing =
    locked && Object.keys(dependenciesOf(readManifest(git.folder))).find((name) => !(name in dependenciesOf(locked)));
  if (!missing) return [];
  const message = `package.json lists ${missing} and this file does not, so \`npm ci\` will fail in the workflow.`;
  return warning("stale-lock-file", used.file, message, "Run `npm install`.");
}

/** setup-node fails when it is to cache packages and finds no lock file. Since version 5, package.json can turn that on. */
function cacheWithoutLockFile(root: string, { file, jobs }: Workflow): Diagnostic[] {
  const top = repositoryTop(root);
  if (PACKAGE_MANAGERS.some(({ lockFiles }) => top !== root && lockFiles.some((name) => existsSync(join(top, name)))))
    return [];
  const namesNpm = /"packageManager"\s*:[^}]*?"\^?npm[@"]/.test(readText(join(top, "package.json")));
  const step = stepsUsing(jobs.flat(), "setup-node").find(({ uses, inputs }) => {
    const isAutomatic = namesNpm && !/@v[1-4]\b/.test(uses) && String(inputs["package-manager-cache"]) !== "false";
    return !inputs["cache-dependency-path"] && (inputs.cache || isAutomatic);
  });
  if (!step) return [];
  const change = step.inputs.cache ? "remove `cache` from that step" : "give that step `package-manager-cache: false`";
  const message = "actions/setup-node will fail in this workflow: it caches packages, and no lock file is committed.";
  return warning("cache-without-lock-file", file, message, `Commit a lock file, or ${change}.`);
}

function otherNode(root: string, { file, text, jobs }: Workflow): Diagnostic[] {
  const steps = jobs.find((job) => job.some(({ run }) => run.includes("tsblog check"))) ?? jobs.flat();
  const { "node-version": version, "node-version-file": versionFile } =
    stepsUsing(steps, "setup-node")[0]?.inputs ?? {};
  const wanted = version ?? (versionFile ? readText(join(repositoryTop(root), toText(versionFile))) : "");
  // Names such as `lts/*` and ranges such as `>=22` say too little. Bun only imitates a version of Node.
  const major = /^v?(\d+)(?:\.|$)/.exec(toText(wanted).trim())?.[1];
  if (!major || Number(major) === NODE_MAJOR || process.versions.bun) return [];
  const start = Math.max(0, text.search(version ? new RegExp(`node-version: *["']?v?${major}`) : /node-version-file/));
  const message = `The workflow checks posts on Node ${major}, and you use Node ${NODE_MAJOR}. A post that works here may fail there and block the deployment.`;
  const change = version ? `Write \`node-version: ${NODE_MAJOR}\`` : `Write ${NODE_MAJOR} in ${toText(versionFile)}`;
  const span = { start, end: start + "node-version".length };
  return [
    locate(file, text, warningAt("node-version-differs", span, message, `${change}, or publish with Node ${major}.`)),
  ];
}
