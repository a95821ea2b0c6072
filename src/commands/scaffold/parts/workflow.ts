// Gives a blog the workflow that checks and deploys it, unless something else may deploy it already.

import { existsSync } from "node:fs";
import { join } from "node:path";
import { relativePath } from "../../../base/files/paths.ts";
import { readText } from "../../../base/files/read-text.ts";
import { repositoryTop } from "../../../base/files/repository-top.ts";
import { withoutComments } from "../../../base/text/hash-comments.ts";
import { readBlogConfig } from "../../../blog/config.ts";
import { Git } from "../../../blog/repository/git.ts";
import { NODE_MAJOR } from "../../../blog/repository/package-managers.ts";
import { customDomain, domainAdvice } from "../../../blog/repository/pages-address.ts";
import { deploys, readWorkflows, runsCheck, WORKFLOW, type Workflow } from "../../../blog/repository/workflows.ts";
import { detectSiteBuild } from "../../../jekyll/site-build.ts";
import { isOnlyATest } from "../../../jekyll/source/test-workflows.ts";
import { isOutdated, updateSteps } from "../../check/outdated-workflow.ts";
import type { InitPart } from "../init-part.ts";
import { starter } from "../starter-files.ts";

/** Wide on purpose: a missing workflow is easy to add, and a second deployment can replace the live site. */
const MAY_DEPLOY = /jekyll|pages|deploy|rsync|git(?: -\S+ \S+)* push|(?<!(?:npm|yarn|cargo|gem)[ -])publish/i;
const OTHER_CI = [".travis.yml", ".circleci/config.yml", ".gitlab-ci.yml", "azure-pipelines.yml"];
const OTHER_HOSTS = ["netlify.toml", "vercel.json", "firebase.json", "wrangler.toml"];

const adviceOnly = (...advice: string[]): InitPart => ({ files: [], advice });

export async function workflowPart(root: string): Promise<InitPart> {
  const workflows = readWorkflows(root);
  if (workflows.some(runsCheck))
    return adviceOnly(
      ...workflows.filter(isOutdated).map((each) => `${each.file} is from an older tsblog. ${updateSteps(each)}`),
    );
  const own = await ownDeployment(root, workflows);
  if (own)
    return adviceOnly(
      `The site seems to have a deployment of its own (${own}), so no workflow was added. To check posts before it deploys, run \`npx tsblog check\` there.`,
    );
  const folder = relativePath(repositoryTop(root), root);
  if (folder) {
    const hint = folder === "docs" ? " Under Settings → Pages, deploy from a branch and its folder /docs." : "";
    return adviceOnly(
      `The blog is the folder ${folder}/ of a larger repository. GitHub reads workflows only at its top, so none was added.${hint}`,
    );
  }
  const domain = customDomain(root);
  const text = starter("workflow.yml").replace(/(?<=node-version: )\d+/, String(NODE_MAJOR));
  return { files: [[WORKFLOW, text]], advice: domain ? [domainAdvice(domain)] : [] };
}

/** What shows that the site is deployed already, or that our workflow could not deploy it. */
async function ownDeployment(root: string, workflows: readonly Workflow[]): Promise<string | undefined> {
  const top = repositoryTop(root);
  const build = detectSiteBuild(root, (await readBlogConfig(root)).values);
  if (build.isCustom) return build.evidence ?? "a Gemfile with a theme that Pages lacks";
  // Our workflow deploys only the default branch.
  const git = new Git(root);
  const main = await git.ask("symbolic-ref", "--quiet", `refs/remotes/${await git.pushRemote()}/HEAD`);
  if (main && !main.endsWith("/gh-pages") && (await git.branch()) === "gh-pages") return "the branch gh-pages";
  return (
    workflows.find(deploys)?.file ??
    workflows.find(({ file, commands }) => !isOnlyATest(commands) && MAY_DEPLOY.test(`${file}\n${commands}`))?.file ??
    OTHER_CI.find((file) => /deploy|gh-pages|git push|^pages:/im.test(withoutComments(readText(join(top, file))))) ??
    OTHER_HOSTS.find((file) => existsSync(join(top, file)))
  );
}
