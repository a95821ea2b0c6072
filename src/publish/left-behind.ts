// Warns about files that the blog needs and that a push will not carry to GitHub.
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { Site } from "../jekyll/types.ts";
import { declaredDependency, isOutOfReach, localPath } from "../repository/dependency.ts";
import type { Git } from "../repository/git.ts";
import { readWorkflows } from "../repository/workflows.ts";
import { ignoredFiles } from "./changes.ts";

export async function leftBehind(git: Git, site: Site): Promise<Diagnostic[]> {
  const isIgnored = await ignoredFiles(git);
  return [...ignoredPages(site, isIgnored), ...unreachableTsblog(git.folder, isIgnored)];
}

function ignoredPages(site: Site, isIgnored: (file: string) => boolean): Diagnostic[] {
  const [file, ...others] = [...site.files.values()].flatMap(({ source }) =>
    source && isIgnored(source) ? source : [],
  );
  if (!file) return [];
  const message = `git ignores this file${others.length > 0 ? ` and ${others.length} more of the site` : ""}, so readers will not get what the preview shows.`;
  const remedy = "`git check-ignore -v` names the rule. Remove it, or list the file under `exclude` in _config.yml.";
  return [{ severity: "warning", code: "ignored-site-file", file, message, remedy }];
}

function unreachableTsblog(root: string, isIgnored: (file: string) => boolean): Diagnostic[] {
  if (!readWorkflows(root).some((text) => text.includes("tsblog check"))) return [];
  const spec = declaredDependency(root);
  const path = spec && localPath(root, spec);
  if (spec && !isOutOfReach(root, spec) && !(path && isIgnored(path))) return [];
  const reason = spec ? `${spec} is not in the repository` : "the blog does not depend on it";
  const remedy = "Run `tsblog init` and the `npm install` that it prints, and see that git does not ignore .tsblog/.";
  return [
    {
      severity: "warning",
      code: "tsblog-not-installable",
      file: "package.json",
      message: `The workflow cannot install tsblog: ${reason}.`,
      remedy,
    },
  ];
}
