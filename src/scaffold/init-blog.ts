// Makes a blog in a folder, or adds to an existing Jekyll site what tsblog needs. It only ever creates files.

import { existsSync, readdirSync, realpathSync } from "node:fs";
import { basename, join } from "node:path";
import { packageFolder } from "../compiler/project/packages.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { configFileIn } from "../files/config-file.ts";
import { readText } from "../files/read-text.ts";
import { declaredDependency, isOutOfReach, publicOrigin } from "../repository/dependency.ts";
import { Git } from "../repository/git.ts";
import { readWorkflows, WORKFLOW } from "../repository/workflows.ts";
import { todayIn } from "../text/dates.ts";
import { createFile } from "./create-file.ts";
import { excludeLines, jekyllAdvice } from "./jekyll-advice.ts";
import { ownTarball, TARBALL } from "./own-tarball.ts";
import { localZone, type NewFiles, packageJson, siteFiles, starter } from "./starter-files.ts";

export interface InitReport {
  readonly wasSite: boolean;
  readonly created: readonly string[];
  /** Files that were there already. */
  readonly kept: readonly string[];
  /** What is left for the author to do, a paragraph each. */
  readonly advice: readonly string[];
  /** The command that installs tsblog in the blog. Missing when it is already installed. */
  readonly install?: string;
  readonly diagnostics: readonly Diagnostic[];
}

export async function initBlog(folder: string): Promise<InitReport> {
  const root = realpathSync(folder);
  const names = readdirSync(root);
  const has = (name: string): boolean => names.includes(name);
  const hasConfig = configFileIn(root) !== undefined;
  const wasSite = hasConfig || has("_layouts") || (has("_posts") && !has("code"));
  const parts = [dependencyPart(root), await gitPart(root)] as const;
  const files: NewFiles = wasSite ? [] : siteFiles(basename(root), names);
  if (wasSite && !hasConfig) files.push(["_config.yml", `exclude:\n${excludeLines(null).join("\n")}\n`]);
  // A site that has readers must not get a sample among its posts.
  const sample = wasSite ? "code/_drafts/hello.ts" : `code/${todayIn(localZone())}-hello.ts`;
  if (!has("code")) files.push([sample, starter("hello.ts")]);
  files.push(["tsconfig.json", starter("tsconfig.json")], ...parts.flatMap((part) => part.files));

  const [created, kept, diagnostics]: [string[], string[], Diagnostic[]] = [[], [], []];
  for (const [file, content] of files) {
    const outcome = createFile(root, file, content);
    if (typeof outcome === "string") (outcome === "created" ? created : kept).push(file);
    else diagnostics.push(outcome);
  }
  const ofSite = wasSite ? await jekyllAdvice(root, has("code")) : [];
  const advice = [...ofSite, ...parts.flatMap((part) => part.advice)];
  return { wasSite, created, kept, advice, install: parts[0].install, diagnostics };
}

interface InitPart {
  readonly files: NewFiles;
  readonly advice: readonly string[];
  readonly install?: string;
}

/** If tsblog has no public URL, a tarball of it goes into the blog, so that the workflow and clones can install it. */
function dependencyPart(root: string): InitPart {
  const declared = declaredDependency(root);
  const install = packageFolder("tsblog", root) ? undefined : "npm install";
  if (declared && !isOutOfReach(root, declared)) return { files: [], advice: [], install };
  const origin = publicOrigin();
  const files: NewFiles = [["package.json", packageJson(origin ?? `file:${TARBALL}`)]];
  if (!origin) files.push([TARBALL, ownTarball()]);
  if (!existsSync(join(root, "package.json"))) return { files, advice: [], install: "npm install" };
  const lack = declared ? `takes tsblog from ${declared}, which a clone cannot install` : "does not list tsblog";
  return {
    files,
    advice: [`package.json ${lack}. The workflow needs it, so run the \`npm install\` below.`],
    install: `npm install --save-dev ${origin ?? `./${TARBALL}`}`,
  };
}

async function gitPart(root: string): Promise<InitPart> {
  const git = new Git(root);
  const advice: string[] = [];
  const files: NewFiles = [[".gitignore", starter("gitignore")]];
  const prefix = await git.ask("rev-parse", "--show-prefix");
  const isInside = Boolean(prefix) && !(await git.isFolderIgnored());
  if (prefix !== "" && !isInside) {
    const branch = (await git.setting("init.defaultBranch")) ?? "main";
    if ((await git.run("init", "--quiet", `--initial-branch=${branch}`)).status !== 0)
      advice.push("No git repository could be made. To publish, install git 2.28 or later and run `git init` here.");
  }
  const workflows = readWorkflows(root);
  if (isInside)
    advice.push(
      `The blog is the folder ${prefix} of a larger repository. GitHub reads workflows only at its top, so none was added.`,
    );
  else if (!existsSync(join(root, WORKFLOW)) && !workflows.some((text) => /jekyll|pages/i.test(text)))
    files.push([WORKFLOW, starter("workflow.yml")]);
  else if (!workflows.some((text) => text.includes("tsblog check")))
    advice.push(
      "The site has a workflow of its own, so none was added. To check posts there, run `npx tsblog check` in it.",
    );
  if (existsSync(join(root, ".gitignore")) && !readText(join(root, ".gitignore")).includes("node_modules"))
    advice.push("Add the line `node_modules` to .gitignore.");
  return { files, advice };
}
