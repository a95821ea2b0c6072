// Recognises the workflow that an older tsblog wrote, and says how to update it.
import { runsCheck, stepsUsing, usesAction, WORKFLOW, type Workflow } from "../../blog/repository/workflows.ts";

/** The major versions that scaffold/starter/workflow.yml uses. */
const CURRENT = { "configure-pages": 6, "upload-pages-artifact": 5 } as const;

export function isOutdated(workflow: Workflow): boolean {
  const isOld = ([action, major]: [string, number]): boolean =>
    stepsUsing(workflow.jobs.flat(), action).some(({ uses }) => Number(/@v(\d+)/.exec(uses)?.[1]) < major);
  return runsCheck(workflow) && usesAction(workflow, "jekyll-build-pages") && Object.entries(CURRENT).some(isOld);
}

export function updateSteps({ file }: Workflow): string {
  return [
    file === WORKFLOW
      ? "Delete it and run `npx tsblog init`, which writes the current one. To keep edits of your own, change it by hand:"
      : "Compare it with node_modules/tsblog/scaffold/starter/workflow.yml, and make these changes:",
    "- give each actions/checkout `with: { lfs: true, submodules: recursive }`",
    `- use actions/configure-pages@v${CURRENT["configure-pages"]}`,
    `- use actions/upload-pages-artifact@v${CURRENT["upload-pages-artifact"]} \`with: { include-hidden-files: true }\``,
  ].join("\n");
}
