// `init` where a site, a deployment or a package manager is already there.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { load } from "js-yaml";
import { expect, test } from "vitest";
import { excludeAdvice } from "../../src/commands/check/exclude-advice.ts";
import { workflowPart } from "../../src/commands/scaffold/parts/workflow.ts";
import { parseYaml } from "../../src/jekyll/conventions/yaml.ts";
import { followExcludeAdvice, git, snapshot } from "../publish/support.ts";
import { tsblog } from "../support/blog.ts";
import { listFiles, read, scratch } from "../support/files.ts";

function project(files) {
  const root = scratch(files);
  git(root, "init");
  return root;
}

test.each([
  ["docs", { "docs/_config.yml": "", "site/_config.yml": "" }],
  ["docs", { "docs/index.md": "Home" }],
  ["website", { "website/_config.yml": "", "test/_config.yml": "" }],
])("at the top of a project it finds the site in %s/, and adds nothing beside it", (folder, files) => {
  const root = project({ "README.md": "# A project\n\nIts manual.", ...files });
  const outside = () => listFiles(root).filter((file) => !file.startsWith(`${folder}/`));
  const before = outside();
  expect(tsblog(root, "init").stdout).toMatch(new RegExp(`^Found a site in ${folder}/[\\s\\S]*\n {2}cd ${folder}\n`));
  expect(outside()).toEqual(before);
  expect(existsSync(join(root, folder, "code/_drafts/hello.ts"))).toBe(true);
});

test("of several sites it chooses none", () => {
  const root = project({ "a/_config.yml": "", "b/_config.yml": "" });
  const before = snapshot(root);
  expect(tsblog(root, "init")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("several sites here: a, b"),
  });
  expect(snapshot(root)).toEqual(before);
});

test("a README stays the home page, unless it is the one that GitHub generates", () => {
  const root = project({ "README.md": "# My site\n\nHand-written.\n", CNAME: "example.com\n" });
  const { stdout } = tsblog(root, "init");
  expect(stdout).toContain("README.md stays the home page");
  expect(stdout).toContain("Set example.com once under Settings");
  expect(tsblog(root, "build", "--site", "_site").status).toBe(0);
  expect(read(root, "_site/index.html")).toContain("Hand-written.");
  expect(listFiles(join(root, "_site")).filter((file) => /\.(?:ts|json)$/.test(file))).toEqual([]);

  expect(tsblog(project({ "README.md": "# my-blog\nNotes on types\n" }), "init").stdout).toContain("The blog is ready");
});

const AFTER_DEPLOYMENT = `name: Test the deployed pages
on:
  workflow_run:
    workflows: [Deploy site]
jobs:
  a:
    steps:
      - run: bundle exec jekyll build && axe https://deploy-preview.example.com
`;

const job = (run) => ({
  ".github/workflows/ci.yml": `# No pages here.\non: push\njobs:\n  a:\n    steps:\n      - run: ${run}\n`,
});

test.each([
  [job("bash tools/deploy.sh"), false],
  [{ ...job("bash tools/ship.sh"), "tools/ship.sh": "git push --force origin HEAD:live" }, false],
  [{ ...job("npm run ship"), "package.json": '{"scripts":{"ship":"gh-pages -d _site"}}' }, false],
  [{ ...job("make"), Makefile: "all:\n\tbundle exec jekyll build" }, false],
  [{ ".github/workflows/pages-deploy.yaml": "on: push" }, false],
  [{ ".travis.yml": "deploy:\n  provider: pages" }, false],
  [{ "netlify.toml": "" }, false],
  [{ "_config.yml": "theme: jekyll-theme-chirpy", Gemfile: 'gem "jekyll-theme-chirpy"' }, false],
  [job("npm test && npm publish"), true],
  [{ ...job("bundle exec jekyll build && npx pa11y-ci"), Gemfile: 'gem "jekyll"' }, true],
  [{ ".github/workflows/axe.yml": AFTER_DEPLOYMENT }, true],
  [job("bundle install --deployment && jekyll build && htmlproofer _site"), true],
  [job("jekyll build && htmlproofer _site && rsync -r _site host:"), false],
  [{ ".travis.yml": "script: htmlproofer" }, true],
])("beside %j a workflow is added: %s", async (files, isAdded) => {
  const part = await workflowPart(project(files));
  expect([part.files.length, part.advice.length]).toEqual(isAdded ? [1, 0] : [0, 1]);
});

test("the workflow that deploys is named, and not one that only builds", async () => {
  const deploy = { ".github/workflows/site.yml": "run: jekyll build\nuses: actions/deploy-pages@v5" };
  const { advice } = await workflowPart(project({ ...job("jekyll build"), ...deploy, Gemfile: 'gem "jekyll"' }));
  expect(advice).toEqual([expect.stringContaining("site.yml")]);
});

test.each([
  ["title: x", null],
  ["", null],
  ["---\ntitle: x\n---\n", null],
  ["  title: x\n  lang: en\n", null],
  ["exclude:\ntitle: x\n", null],
  ["# exclude:\n#  - a\ntitle: x\nsass:\n  exclude: [a]\n", null],
  ["exclude:\n- notes.txt\ntitle: x\n", ["notes.txt"]],
  ["exclude: # private\n\n    # mine\n    - notes.txt\n", ["notes.txt"]],
  ["exclude: [notes.txt, '*.gem', 'no', 'a: b'] # private\ntitle: x\n", ["notes.txt", "*.gem", "no", "a: b"]],
  ['"exclude" : [\n  "a",\n  "b"\n]\n\n# Next\ntitle: x\n', ["a", "b"]],
  ["exclude:\n  [a, b]\ntitle: x", ["a", "b"]],
  ["exclude: notes.txt\n", ["notes.txt"]],
  ["exclude: [a]\ntitle: x\nexclude:\n - b\n", ["b"]],
  ["exclude: []\n", []],
])("the exclude lines fit %j", (config, before) => {
  const advice = excludeAdvice("_config.yml", config, ["code/", "package.json"]);
  const { exclude, ...rest } = parseYaml(followExcludeAdvice(config, advice)).value;
  const { exclude: _, ...restBefore } = parseYaml(config).value ?? {};
  expect(rest).toEqual(restBefore);
  if (before) expect(exclude.toSorted()).toEqual([...before, "code/", "package.json"].sort());
  else expect(exclude).toEqual(expect.arrayContaining(["Gemfile", "node_modules/", "code/", "package.json"]));
});

test("each rule that keeps a needed file out of git is named", () => {
  const root = project({
    "_config.yml": "",
    ".gitignore": "node_modules\r\n\r\npackage.json\r\n*.tgz\r\npublic\r\n_drafts\r\n",
  });
  expect(tsblog(root, "init").stdout.match(/Remove .*/g)).toEqual([
    "Remove `package.json` from line 3 of .gitignore.",
    "Remove `public` from line 5 of .gitignore.",
    "Remove `*.tgz` from line 4 of .gitignore.",
  ]);
});

test("a site gets the commands and the settings of its own package manager", () => {
  const site = { "_config.yml": "exclude: [code/, node_modules/]\n", "package.json": "{}" };
  const withPnpm = project({ ...site, "pnpm-lock.yaml": "" });
  const { stdout } = tsblog(withPnpm, "init");
  expect(stdout).toMatch(/pnpm add --save-dev \.\/\.tsblog\/.*\n {2}pnpm tsblog serve/);
  expect(stdout).toContain("  - pnpm-lock.yaml\n  - pnpm-workspace.yaml\n");
  expect(load(read(withPnpm, "pnpm-workspace.yaml")).allowBuilds).toMatchObject({ esbuild: false });
  expect(existsSync(join(withPnpm, ".yarnrc.yml"))).toBe(false);

  const withYarn = project({
    ...site,
    "yarn.lock": "",
    ".yarnrc.yml": "enableTelemetry: false\n",
    ".prettierignore": "public/\n",
  });
  const advice = tsblog(withYarn, "init").stdout;
  expect(advice).toContain("in .yarnrc.yml:\nnodeLinker: node-modules\n");
  expect(advice).toContain("and their files:\n/_posts/**/*.html\n/code/\n/.tsblog/\n");
});
