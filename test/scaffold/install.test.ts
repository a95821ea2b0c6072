// tsblog as npm installs it, outside the checkout. These tests need npm's registry or its cache.
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, expect, test } from "vitest";
import { bareRemote, clone, commitAll, git } from "../publish/support.ts";
import { listFiles, projectRoot, read, scratch, writeFiles } from "../support/files.ts";
import { describeWith } from "../support/tools.ts";

const PATIENCE = 600_000;

function run(cwd, program, ...args) {
  // `npm test` tells its children where the checkout is.
  const inherited = Object.entries(process.env).filter(([name]) => !/^npm_config_(?:local_)?prefix$/.test(name));
  const env = { ...Object.fromEntries(inherited), npm_config_prefer_offline: "true", npm_config_audit: "false" };
  const { status, stdout, stderr } = spawnSync(program, args, { cwd, env, encoding: "utf8" });
  expect(status, stdout + stderr).toBe(0);
  return stdout;
}

const npx = (cwd, ...args) => run(cwd, "npx", "--no", "--", ...args);

describeWith(["npm"], "installed", () => {
  const sources = {};

  // In a copy, since packing rebuilds the dist/ that other tests are running.
  beforeAll(() => {
    const copy = scratch();
    for (const file of git(projectRoot, "ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0"))
      if (file && existsSync(join(projectRoot, file))) cpSync(join(projectRoot, file), join(copy, file));
    git(copy, "init");
    commitAll(copy);
    symlinkSync(join(projectRoot, "node_modules"), join(copy, "node_modules"), "junction");
    sources.tarball = join(copy, run(copy, "npm", "pack", "--silent").trim());
    sources["git URL"] = `git+${pathToFileURL(copy)}`;
  }, PATIENCE);

  test.each(["tarball", "git URL"])(
    "from a %s, beside TypeScript 5, it makes a blog that a fresh clone can check",
    (kind) => {
      const root = join(scratch(), "mon blog à moi");
      mkdirSync(root);
      writeFiles(root, { "package.json": "{}" });
      run(root, "npm", "install", "--save-dev", "typescript@5", sources[kind]);
      const advice = npx(root, "tsblog", "init");
      expect(npx(root, "tsblog", "build")).toContain("1 post written");
      expect(listFiles(join(root, "public"))).toEqual([
        expect.stringMatching(/^generated\/.*\/card-\w+\.png$/),
        "icon.svg",
        "search.css",
        "search.js",
        "style.css",
        "tsblog/equations.js",
        "tsblog/explain.css",
        "tsblog/explain.js",
        "tsblog/math.css",
        "tsblog/tsblog.css",
        "tsblog/tsblog.js",
        "tsblog/wide.js",
      ]);
      expect(npx(root, "tsc", "--version")).toMatch(/^Version 5/);
      expect(npx(root, "tsc", "-p", ".")).toBe("");

      run(root, "npm", .../^ {2}npm (install .*)$/m.exec(advice)[1].split(" "));
      expect(read(root, "package-lock.json")).not.toMatch(/git\+file:|file:\.\./);
      const remote = bareRemote();
      git(root, "remote", "add", "origin", remote);
      npx(root, "tsblog", "publish");
      const runner = clone(remote);
      run(runner, "npm", "ci");
      expect(npx(runner, "tsblog", "check")).toContain("0 errors, 0 warnings");
    },
    PATIENCE,
  );

  test(
    "installed elsewhere, it makes a blog that installs with no lock file",
    () => {
      const [tools, root] = [scratch({ "package.json": "{}" }), scratch()];
      run(tools, "npm", "install", sources.tarball);
      npx(tools, "tsblog", "init", root);
      run(root, "npm", "install");
      expect(npx(root, "tsblog", "build")).toContain("1 post written");
    },
    PATIENCE,
  );
});
