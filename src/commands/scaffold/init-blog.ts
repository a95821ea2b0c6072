// Makes a blog in a folder, or adds to an existing site what tsblog needs. It only ever creates files.

import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Diagnostic } from "../../base/diagnostics/diagnostic.ts";
import { todayIn } from "../../base/text/dates.ts";
import { createFile } from "./create-file.ts";
import { isExistingSite } from "./existing-site.ts";
import type { InitPart } from "./init-part.ts";
import { gitPart, ignoredFilesAdvice } from "./parts/git.ts";
import { jekyllPart } from "./parts/jekyll.ts";
import { packagesPart } from "./parts/packages.ts";
import { prettierPart } from "./parts/prettier.ts";
import { searchPart } from "./parts/search.ts";
import { workflowPart } from "./parts/workflow.ts";
import { localZone, siteFiles, starter } from "./starter-files.ts";

export interface InitReport {
  readonly wasSite: boolean;
  readonly created: readonly string[];
  /** Files that were there already. */
  readonly kept: readonly string[];
  /** What is left for the author to do, a paragraph each. */
  readonly advice: readonly string[];
  /** The command that installs tsblog in the blog. Missing when it is already installed. */
  readonly install?: string;
  /** The command that runs the blog's own tsblog. */
  readonly tsblog: string;
  readonly diagnostics: readonly Diagnostic[];
}

/** `root` must be a real path. */
export async function initBlog(root: string): Promise<InitReport> {
  const wasSite = isExistingSite(root);
  // First, since the other parts need to know the top of the repository.
  const git = await gitPart(root);
  const packages = packagesPart(root, wasSite);
  const site: InitPart[] = wasSite
    ? [await jekyllPart(root, packages), await searchPart(root)]
    : [{ files: siteFiles(root), advice: [] }];
  const parts = [...site, samplePart(root, wasSite), packages, git, prettierPart(root), await workflowPart(root)];

  const [created, kept, diagnostics]: [string[], string[], Diagnostic[]] = [[], [], []];
  for (const [file, content] of parts.flatMap((part) => part.files)) {
    const outcome = createFile(root, file, content);
    if (typeof outcome === "string") (outcome === "created" ? created : kept).push(file);
    else diagnostics.push(outcome);
  }
  const advice = [...parts.flatMap((part) => part.advice), ...(await ignoredFilesAdvice(root, created))];
  return { wasSite, created, kept, advice, install: packages.install, tsblog: packages.manager.tsblog, diagnostics };
}

function samplePart(root: string, wasSite: boolean): InitPart {
  // A site that has readers must not get a sample among its posts.
  const sample = wasSite ? "code/_drafts/hello.ts" : `code/${todayIn(localZone())}-hello.ts`;
  return { files: existsSync(join(root, "code")) ? [] : [[sample, starter("hello.ts")]], advice: [] };
}
