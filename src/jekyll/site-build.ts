// Works out what builds a site: GitHub Pages, or the site's own workflow with its own Jekyll and plugins.

import { existsSync } from "node:fs";
import { join } from "node:path";
import { readText } from "../base/files/read-text.ts";
import { repositoryTop } from "../base/files/repository-top.ts";
import { withoutComments } from "../base/text/hash-comments.ts";
import { field, toText } from "./ruby/values.ts";
import { satisfies } from "./ruby/versions.ts";
import { type DeclaredGem, readGemfile } from "./source/gemfile.ts";
import { isOnlyATest } from "./source/test-workflows.ts";
import { readFolder } from "./source/tree.ts";
import { PAGES_THEMES } from "./theme/catalog.ts";

export interface SiteBuild {
  /** Whether the site builds itself. */
  readonly isCustom: boolean;
  /** The workflow or the setting that shows it. Undefined when only the Gemfile suggests it. */
  readonly evidence?: string;
  /** The major version of Jekyll. */
  readonly jekyll: 3 | 4;
  /** Whether the `github-pages` gem supplies its default theme and plugins. */
  readonly hasPagesGem: boolean;
  /** Whether `_plugins/` or other steps of the build may create files that we cannot see. */
  readonly hasOwnCode: boolean;
  readonly gems: readonly DeclaredGem[];
}

const PAGES_BUILD: SiteBuild = { isCustom: false, jekyll: 3, hasPagesGem: true, hasOwnCode: false, gems: [] };

const OTHER_HOSTS = [".gitlab-ci.yml", "netlify.toml", "vercel.json"];
const RUNS_JEKYLL =
  /\bjekyll["',\s]+b(?:uild)?\b|\bexec jekyll\b(?! s)|uses:\s*\S+\/\S*jekyll|Jekyll::(?:Site|Commands)/i;
const DEPLOYS = /deploy|upload-pages-artifact|gh-?pages|github-pages-|jekyll-action|git push|\brsync\b|\bs3 sync/i;
const OTHER_TOOLS = /\b(?:npm|npx|yarn|pnpm|node|python3?|make|rake|ruby|bash|sh|cp|curl) |submodules:/;

const excludesJekyll4 = (requirements: readonly string[]): boolean =>
  !satisfies("4.0.0", requirements) && !requirements.some((each) => /^[^<!\d]*[4-9]/.test(each));

/** A workflow's text, followed by that of the scripts that it runs. */
function withScripts(workflow: string, folders: readonly string[]): string {
  const scripts = [
    ...(workflow.match(/[\w./-]+\.(?:sh|rb|py)\b|(?<![\w/-])(?:\.\/)?(?:bin|scripts?|tools)\/[\w-]+/g) ?? []),
    ...(/\brake\b/.test(workflow) ? ["Rakefile"] : []),
    ...(/\bmake\b/.test(workflow) ? ["Makefile"] : []),
    ...(/\b(?:npm run|yarn|pnpm)\b/.test(workflow) ? ["package.json"] : []),
  ];
  const texts = folders.flatMap((folder) => scripts.map((script) => readText(join(folder, script))));
  return [workflow, ...texts.map(withoutComments)].join("\n");
}

/** `config` holds the values of `_config.yml`. */
export function detectSiteBuild(root: string, config: unknown): SiteBuild {
  const setting = field(field(config, "tsblog"), "siteBuild");
  if (setting === "pages") return PAGES_BUILD;
  const top = repositoryTop(root);
  const gems = readGemfile(existsSync(join(root, "Gemfile")) ? root : top);
  const hasPagesGem = gems.some(({ name }) => name === "github-pages");
  const isJekyll3 = gems.some(({ name, requirements }) => name === "jekyll" && excludesJekyll4(requirements));
  const custom = { isCustom: true, jekyll: hasPagesGem || isJekyll3 ? 3 : 4, hasPagesGem, gems } as const;
  if (setting === "custom") return { ...custom, evidence: "siteBuild: custom", hasOwnCode: true };

  const workflows = readFolder(join(top, ".github/workflows"))
    .map(({ name }) => `.github/workflows/${name}`)
    .filter((file) => /\.ya?ml$/.test(file));
  const pipelines = [...workflows.sort(), ...OTHER_HOSTS].map((file) => ({
    file,
    text: withScripts(withoutComments(readText(join(top, file))), [...new Set([top, root])]),
  }));
  if (pipelines.some(({ text }) => text.includes("actions/jekyll-build-pages"))) return PAGES_BUILD;
  // Many sites that Pages builds also run Jekyll in a workflow, only as a test.
  const hasOwnJekyll = gems.length > 0 && !hasPagesGem;
  const builds = pipelines.filter(
    ({ file, text }) => RUNS_JEKYLL.test(text) && (OTHER_HOSTS.includes(file) || !isOnlyATest(text)),
  );
  const found =
    builds.find(({ file, text }) => OTHER_HOSTS.includes(file) || DEPLOYS.test(text)) ??
    (hasOwnJekyll ? builds[0] : undefined);
  if (!found) {
    // Pages cannot build a site with a theme gem of its own, so it is rendered as its author's Jekyll would.
    const theme = toText(field(config, "theme"));
    const hasOwnTheme = !PAGES_THEMES.has(theme) && gems.some(({ name }) => name === theme);
    return hasOwnTheme && !field(config, "remote_theme") ? { ...custom, hasOwnCode: true } : PAGES_BUILD;
  }
  const hasOwnCode = existsSync(join(root, "_plugins")) || OTHER_TOOLS.test(found.text);
  return { ...custom, evidence: found.file, hasOwnCode };
}
