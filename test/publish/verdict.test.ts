// `publish` stops what GitHub would refuse, lets through what deploys, and says truly whether the site goes live.
import { execFileSync } from "node:child_process";
import { chmodSync, mkdirSync, renameSync, rmSync, symlinkSync, truncateSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { Git } from "../../src/blog/repository/git.ts";
import { githubRemote } from "../../src/blog/repository/github-remote.ts";
import { header, tsblog } from "../support/blog.ts";
import { projectRoot, read, scratch, writeFiles } from "../support/files.ts";
import { describeWith } from "../support/tools.ts";
import { commitAll, followExcludeAdvice, git, post, repository, staged, subjects } from "./support.ts";

const MIB = 1024 * 1024;
const NODE = Number.parseInt(process.versions.node, 10);
const WORKFLOW = ".github/workflows/pages.yml";
const PROJECT = "https://github.com/owner/notes.git";
const workflow = read(projectRoot, "scaffold/starter/workflow.yml").replace(
  /node-version: \d+/,
  `node-version: ${NODE}`,
);
const CHECKED = { [WORKFLOW]: workflow, "package.json": '{"devDependencies":{"tsblog":"github:owner/tsblog"}}' };

const findings = (stderr) => stderr.split("\n").filter((line) => /^(?:\S+: )?(?:error|warning): /.test(line));
const dryRun = (root) => findings(tsblog(root, "publish", "--dry-run").stderr);
const like = (...patterns) => patterns.map((pattern) => expect.stringMatching(pattern));

function expectRefusal(root, ...patterns) {
  const before = subjects(root);
  const { status, stderr } = tsblog(root, "publish");
  expect(findings(stderr)).toEqual(like(...patterns));
  expect([status, staged(root), subjects(root)]).toEqual([1, [], before]);
}

/** The file is sparse, so it takes no room. */
function largeFile(root, file, bytes) {
  writeFiles(root, { [file]: "" });
  truncateSync(join(root, file), bytes);
}

function link(root, file, target) {
  mkdirSync(dirname(join(root, file)), { recursive: true });
  symlinkSync(target, join(root, file));
}

describe("letter case", () => {
  test("a renamed file and folder are committed where git ignores case", () => {
    const { root, remote } = repository({ "img/Plot.png": "1", "Docs/a.txt": "2", "Docs/b [1].txt": "3" });
    commitAll(root);
    git(root, "config", "core.ignoreCase", "true");
    renameSync(join(root, "img/Plot.png"), join(root, "img/plot.png"));
    renameSync(join(root, "Docs"), join(root, "docs"));
    expect(tsblog(root, "publish").stdout).toContain("removed img/Plot.png\n  new     img/plot.png\n");
    expect(git(remote, "ls-tree", "-r", "--name-only", "main").split("\n").slice(2)).toEqual([
      "docs/a.txt",
      "docs/b [1].txt",
      "img/plot.png",
    ]);
    expect(tsblog(root, "publish").stdout).toContain("Nothing to publish");
  });

  test("an import in the wrong case is refused, and an ignored input is named", () => {
    const code = 'import { n } from "./Helper.ts";\nimport data from "./data.json";\nconsole.log(n, data);\n';
    const { root } = repository({
      ...CHECKED,
      ".gitignore": "data.json\n",
      "code/2026-01-06-b.ts": header() + code,
      "code/helper.ts": "export const n = 1;\n",
      "code/data.json": "1",
      "_layouts/post.html": "{{ content }}",
    });
    // On Linux, a link that git does not see stands in for a file system that ignores case.
    if (process.platform === "linux") {
      link(root, "code/Helper.ts", "helper.ts");
      writeFiles(root, { ".git/info/exclude": "Helper.ts\n" });
    }
    expectRefusal(
      root,
      /^code\/2026-01-06-b\.ts:8:22: error: .*named code\/helper\.ts/,
      /^code\/data\.json: warning: .*not in the repository/,
    );
  });
});

describe("size", () => {
  test("a file over 100 MiB is refused, unless git ignores it or LFS stores it", () => {
    const { root } = repository({ ...CHECKED, ".gitignore": "_raw\n", ".gitattributes": "*.mp4 filter=lfs\n" });
    largeFile(root, "limit.bin", 100 * MIB);
    largeFile(root, "_raw/a.bin", 200 * MIB);
    largeFile(root, "talk.mp4", 100 * MIB + 1);
    expectRefusal(root, /^talk\.mp4: error: .*101 MiB/);
    git(root, "config", "filter.lfs.clean", "cat");
    expect(dryRun(root)).toEqual([]);
  });

  test("so is one in a commit that is not pushed, though it was deleted since", () => {
    const { root } = repository();
    largeFile(root, "talk.mp4", 100 * MIB + 1);
    commitAll(root);
    rmSync(join(root, "talk.mp4"));
    expectRefusal(root, /^talk\.mp4: error: A commit that is not pushed/);
  });

  test("a site near 1 GB gets a warning", () => {
    const { root } = repository();
    for (let index = 0; index < 10; index++) largeFile(root, `${index}.bin`, 95_000_000);
    expect(dryRun(root)).toEqual(like(/warning: The site has 0\.95 GB/));
  });
});

test("a link whose target no clone has is refused where the build meets it", () => {
  const outside = join(scratch({ "a.png": "" }), "a.png");
  const { root } = repository({ "a.txt": "", ".gitignore": "_secret\n", "_secret/a.txt": "" });
  link(root, "img/committed", outside);
  commitAll(root);
  link(root, "img/absolute", join(root, "a.txt"));
  link(root, "img/dangling", "gone.txt");
  link(root, "img/ignored", "../_secret/a.txt");
  link(root, "img/up", "../..");
  link(root, "img/sound", "../a.txt");
  link(root, "code/unused", outside);
  const refused = ["absolute", "dangling", "ignored", "up"].map((name) => new RegExp(`^img/${name}: error`));
  expectRefusal(root, /^img\/committed: error/, /^code\/unused: warning/, ...refused);
});

test("a site that builds itself may link to what its build installs, and to pages that its plugins make", () => {
  const { root } = repository({
    "_config.yml": "plugins: [jekyll-archives]\ntsblog: { siteBuild: custom }\n",
    "index.html": '<a href="/tags/a/"></a><a href="/tags/b/"></a>',
  });
  link(root, "assets/lib", "../node_modules/lib");
  commitAll(root);
  const { status, stderr } = tsblog(root, "publish");
  expect([status, findings(stderr).filter((line) => /link/.test(line))]).toEqual([0, like(/unless a plugin/)]);
  expect(stderr).toContain("  /tags/a/ in index.html\n  /tags/b/ in index.html\n");
});

test.each([
  [
    "a date that Jekyll cannot parse",
    { "_posts/2026-01-06-b.md": post("B\ndate: 10:30 Jan 5 2026") },
    /^_posts.*error/,
  ],
  ["a configuration in UTF-16", { "_config.yml": Buffer.from("\ufefftitle: x\n", "utf16le") }, /error: .*UTF-16/],
  ["a configuration in a code page", { "_config.yml": Buffer.from("title: café\n", "latin1") }, /error: .*UTF-8/],
])("%s is refused", (_, files, pattern) => {
  expectRefusal(repository(files).root, pattern);
});

describe("whether the push deploys", () => {
  const deploy = (trigger, condition = "") => ({
    ".github/workflows/site.yml": `on:\n  push: ${trigger}\njobs:\n  a:\n    ${condition}\n    steps:\n      - run: ./deploy.sh _site\n`,
  });

  test.each([
    ["draft", CHECKED, "draft is not the default branch of origin. Merge it into trunk."],
    ["trunk", CHECKED, undefined],
    ["gh-pages", CHECKED, "gh-pages is not the default branch"],
    ["gh-pages", {}, undefined],
    ["draft", {}, "or choose draft under Settings → Pages"],
    ["source", deploy("{ branches: [source] }"), undefined],
    ["trunk", deploy("{ branches: [source] }"), "site.yml runs only for source."],
    ["dev", deploy("{ branches: [dev, trunk] }", "if: github.ref == 'refs/heads/trunk'"), "not the default branch"],
  ])("the branch %s (%#)", (branch, files, reason) => {
    const { root, remote } = repository(files, PROJECT);
    commitAll(root);
    git(root, "push", "origin", "main:trunk");
    git(remote, "symbolic-ref", "HEAD", "refs/heads/trunk");
    git(root, "switch", "--create", branch);
    writeFiles(root, { "_posts/2026-01-06-b.md": post("B") });
    const { status, stdout } = tsblog(root, "publish");
    expect([status, git(remote, "log", "-1", "--format=%s", branch)]).toEqual([0, 'Publish "B"']);
    expect(stdout.includes("https://owner.github.io/notes/")).toBe(!reason);
    expect(/does not deploy.*/.exec(stdout)?.[0]).toEqual(reason && expect.stringContaining(reason));
  });

  test("a dry run knows it from the branches that were pushed before", () => {
    const { root } = repository();
    tsblog(root, "publish");
    git(root, "switch", "--create", "draft");
    expect(tsblog(root, "publish", "--dry-run").stdout).toContain("does not deploy the site: draft is not");
  });

  test("a domain in CNAME must be set in Settings only when Actions deploys", () => {
    const output = (files) => tsblog(repository({ CNAME: "example.com\n", ...files }).root, "publish").stdout;
    expect(output(CHECKED)).toContain("ignores the file CNAME. Set example.com once under Settings");
    expect(output({})).not.toContain("Settings");
  });
});

describeWith(["ssh"], "with ssh aliases", () => {
  test.each([
    ["git@github.com-personal:me/blog.git", true],
    ["github-work:me/blog", true],
    ["ssh://git@work.github.com/me/blog.git", true],
    ["hub:me/blog.git", true],
    ["github-mirror:me/blog.git", false],
    ["git@github.example.com:me/blog.git", false],
    ["https://github.com-personal/me/blog.git", false],
  ])("the remote %s is on GitHub: %s", async (url, expected) => {
    const aliases = "Host hub\n  HostName github.com\nHost github-mirror\n  HostName git.example.com\n";
    const tools = scratch({ config: aliases });
    const ssh = execFileSync("sh", ["-c", "command -v ssh"], { encoding: "utf8" }).trim();
    writeFiles(tools, { ssh: `#!/bin/sh\nexec ${ssh} -F ${tools}/config "$@"\n` });
    chmodSync(join(tools, "ssh"), 0o755);
    vi.stubEnv("PATH", tools + delimiter + process.env.PATH);
    onTestFinished(() => vi.unstubAllEnvs());
    expect(await githubRemote(new Git(repository({}, url).root))).toEqual(
      expected ? { owner: "me", name: "blog" } : undefined,
    );
  });
});

test("a user site may link to its owner's project sites, and its own links are still checked", () => {
  const links = ["other-repo/", "other.js/api/x.html", "other", "docs/gone.html", "gone.png"];
  const files = (url) => ({
    "_config.yml": `theme: null\nurl: ${url}\n`,
    "docs/index.html": links.map((path) => `<a href="${url}/${path}">`).join("\n"),
  });
  const own = like(/docs\/gone\.html leads nowhere/, /gone\.png leads nowhere/);
  expect(dryRun(repository(files("https://me.github.io")).root)).toEqual(own);
  expect(dryRun(repository(files("https://example.com"), "git@github.com:me/me.github.io").root)).toEqual(own);
  expect(dryRun(repository(files("https://example.com"), PROJECT).root)).toHaveLength(links.length);
});

test("sources that would be published get a warning, whose lines stop it", () => {
  const config = "theme: null\nexclude:\n- notes.txt\n  - code/\n";
  const { root } = repository({ "_config.yml": config, "notes.txt": "", "code/helper.ts": "", "yarn.lock": "" });
  const { stderr } = tsblog(root, "publish", "--dry-run");
  expect(findings(stderr)).toEqual(like(/^_config\.yml: warning: Jekyll will publish code\/, yarn\.lock/));
  writeFiles(root, { "_config.yml": followExcludeAdvice(config, stderr) });
  expect(read(root, "_config.yml")).toBe("theme: null\nexclude:\n  - notes.txt\n  - code/\n  - yarn.lock\n");
  expect(dryRun(root)).toEqual([]);
});

const edited = (from, to) => ({ [WORKFLOW]: workflow.replaceAll(from, to) });
const WELL_KNOWN = { ".well-known/security.txt": "" };
const INCLUDED = { ...WELL_KNOWN, "_config.yml": "theme: null\ninclude: [.well-known]\n" };
const LFS = { ".gitattributes": "*.png filter=lfs\n", "a.png": "" };

test.each([
  ["nothing amiss", { ...INCLUDED, ...LFS, "pnpm-lock.yaml": "" }],
  ["an ignored package.json", { ".gitignore": "package.json\n" }, /cannot install tsblog: git ignores package\.json/],
  [
    "another Node",
    edited(`node-version: ${NODE}`, "node-version: '18.x'"),
    new RegExp(`pages\\.yml:\\d+:11: .*Node 18, and you use Node ${NODE}`),
  ],
  [
    "another Node in a file",
    { ...edited(`node-version: ${NODE}`, "node-version-file: .nvmrc"), ".nvmrc": "v18.1.0\n" },
    /Node 18/,
  ],
  ["an old action", edited("upload-pages-artifact@v5", "upload-pages-artifact@v3"), /older tsblog/],
  ["a cache and no lock file", edited("package-manager-cache: false", "cache: npm"), /setup-node will fail/],
  ["two lock files", { "bun.lock": "", "package-lock.json": "" }, /^package-lock\.json: .*also has bun\.lock/],
  ["a stale lock file", { "package-lock.json": '{"packages":{"":{}}}' }, /`npm ci` will fail/],
  ["no step for pnpm", { ...edited("pnpm", "other"), "pnpm-lock.yaml": "" }, /does not install with pnpm/],
  ["no step for Bun", { ...edited(/\bbun\b/g, "other"), "bun.lock": "" }, /does not install with bun/],
  ["no LFS", { ...edited("lfs: true", "lfs: false"), ...LFS }, /^a\.png: .*text pointer/],
  [".well-known not included", WELL_KNOWN, /^\.well-known: .*starts with a dot/],
  [
    ".well-known not uploaded",
    { ...INCLUDED, ...edited("files: true", "files: false") },
    /leaves \.well-known\/security\.txt out/,
  ],
])("the workflow, with %s", (_, files, ...patterns) => {
  expect(dryRun(repository({ ...CHECKED, ...files }).root)).toEqual(like(...patterns));
});

test("a submodule must be listed and fetched", () => {
  const { root } = repository({ ...CHECKED, "lib/a.js": "" });
  git(join(root, "lib"), "init");
  commitAll(join(root, "lib"));
  commitAll(root);
  expect(dryRun(root)).toEqual(like(/^lib: .*\.gitmodules does not list/));
  writeFiles(root, { ".gitmodules": '[submodule "a b"]\npath = lib\nurl = https://example.com/lib\n' });
  expect(dryRun(root)).toEqual([]);
  writeFiles(root, edited("submodules: recursive", "submodules: false"));
  expect(dryRun(root)).toEqual(like(/^lib: .*does not fetch this submodule/));
});
