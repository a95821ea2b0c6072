// Reads the GitHub Actions workflows of the repository that a blog is in.

import { join } from "node:path";
import { relativePath } from "../../base/files/paths.ts";
import { readText } from "../../base/files/read-text.ts";
import { repositoryTop } from "../../base/files/repository-top.ts";
import { walk } from "../../base/files/walk.ts";
import { withoutComments } from "../../base/text/hash-comments.ts";
import { parseYaml } from "../../jekyll/conventions/yaml.ts";
import { type Data, toData, toList, toText } from "../../jekyll/ruby/values.ts";
import { isOnlyATest } from "../../jekyll/source/test-workflows.ts";
import { readManifest } from "./dependency.ts";

export const WORKFLOW = ".github/workflows/pages.yml";

export interface Workflow {
  /** Relative to the blog's root. */
  readonly file: string;
  readonly text: string;
  /** Its text and that of the scripts that it names, without comments. */
  readonly commands: string;
  readonly jobs: readonly (readonly Step[])[];
  /** The patterns under `on.push.branches`. Empty when it has no such filter. */
  readonly branches: readonly string[];
}

export interface Step {
  readonly uses: string;
  readonly run: string;
  readonly inputs: Data;
}

export function readWorkflows(root: string): Workflow[] {
  const top = repositoryTop(root);
  const files = walk(top, ".github/workflows", () => {}).filter((file) => /workflows\/[^/]+\.ya?ml$/.test(file));
  return files.map((file) => {
    const text = readText(join(top, file));
    const data = toData(parseYaml(text).value);
    const jobs = Object.values(toData(data.jobs)).map((job) => toList(toData(job).steps).map(readStep));
    // YAML 1.1 reads the key `on` as true.
    const branches = toList(toData(toData(data.on ?? data.true).push).branches).map(toText);
    const scripts = jobs.flat().flatMap(({ run }) => scriptsRunBy(run, top));
    const commands = [text, ...scripts].map(withoutComments).join("\n");
    return { file: relativePath(root, join(top, file)), text, commands, jobs, branches };
  });
}

function readStep(step: unknown): Step {
  const { uses, run, with: inputs } = toData(step);
  return { uses: toText(uses), run: toText(run), inputs: toData(inputs) };
}

/** The text of each script, Makefile, Rakefile or npm script that a shell command names. */
function scriptsRunBy(command: string, top: string): string[] {
  const paths = command.match(/[\w.-]*\/[\w./-]+|[\w.-]+\.(?:sh|bash|rb|py|[cm]?js|ps1)\b/g) ?? [];
  const tools = [...(/\bmake\b/.test(command) ? ["Makefile"] : []), ...(/\brake\b/.test(command) ? ["Rakefile"] : [])];
  const names = [...command.matchAll(/\b(?:npm|pnpm|yarn|bun) (?:run )?([\w:-]+)/g)].map(([, name = ""]) => name);
  const npmScripts = names.length > 0 ? toData(readManifest(top).scripts) : {};
  return [
    ...[...paths, ...tools].map((path) => readText(join(top, path))),
    ...names.map((name) => toText(npmScripts[name])),
  ];
}

export const runsCheck = ({ commands }: Workflow): boolean => /\btsblog check\b/.test(commands);

/** Whether it clearly deploys a site, and not some other part of the project. */
export const deploys = ({ file, commands }: Workflow): boolean =>
  !isOnlyATest(commands) &&
  [/deploy|gh-pages/i, /jekyll|pages|\b_site\b/i].every((pattern) => pattern.test(file + commands));

/** The steps that use one of GitHub's own actions, such as `checkout`. */
export const stepsUsing = (steps: readonly Step[], action: string): Step[] =>
  steps.filter(({ uses }) => uses.startsWith(`actions/${action}@`));

export const usesAction = ({ jobs }: Workflow, action: string): boolean => stepsUsing(jobs.flat(), action).length > 0;
