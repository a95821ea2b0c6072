// Gives a blog the workflow that checks and deploys it, unless something else may deploy it already.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { isOutdated, updateSteps } from "../../check/outdated-workflow.ts";
import { relativePath } from "../../files/paths.ts";
import { readText } from "../../files/read-text.ts";
import { NODE_MAJOR } from "../../repository/package-managers.ts";
import { customDomain, domainAdvice } from "../../repository/pages-address.ts";
import {
  readWorkflows,
  repositoryTop,
  runsCheck,
  WORKFLOW,
  type Workflow,
  withoutComments,
} from "../../repository/workflows.ts";
import type { InitPart } from "../init-part.ts";
import { starter } from "../starter-files.ts";

/** Wide on purpose: a missing workflow is easy to add, and a second deployment can replace the live site. */
const MAY_DEPLOY = /jekyll|pages|deploy|rsync|git(?: -\S+ \S+)* push|(?<!(?:npm|yarn|cargo|gem)[ -])publish/i;
const OTHER_CI = [".travis.yml", ".circleci/config.yml", ".gitlab-ci.yml", "azure-pipelines.yml"];
const OTHER_HOSTS = ["netlify.toml", "vercel.json", "firebase.json", "wrangler.toml"];

const adviceOnly = (...advice: string[]): InitPart => ({ files: [], advice });

export function workflowPart(root: string): InitPart {
  const workflows = readWorkflows(root);
  if (workflows.some(runsCheck))
    return adviceOnly(
      ...workflows.filter(isOutdated).map((each) => `${each.file} is from an older tsblog. ${updateSteps(each)}`),
    );
  const own = ownDeployment(root, workflows);
  if (own)
    return adviceOnly(
      `The site has a workflow of its own, ${own}, so none was added. To check posts there, run \`npx tsblog check\` in it.`,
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

/** The file that may deploy the site already. */
function ownDeployment(root: string, workflows: readonly Workflow[]): string | undefined {
  const top = repositoryTop(root);
  return (
    workflows.find(({ file, commands }) => MAY_DEPLOY.test(`${file}\n${commands}`))?.file ??
    OTHER_CI.find((file) => /deploy|gh-pages|git push|^pages:/im.test(withoutComments(readText(join(top, file))))) ??
    OTHER_HOSTS.find((file) => existsSync(join(top, file)))
  );
}
