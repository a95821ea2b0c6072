// Each thing that stops `publish` gets one message, and loses nothing.
import { spawnSync } from "node:child_process";
import { generateKeyPairSync } from "node:crypto";
import { renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { cli, header, tsblog } from "../support/blog.ts";
import { scratch, writeFiles } from "../support/files.ts";
import { clone, commitAll, git, hook, post, repository, staged, subjects } from "./support.ts";

const UNTOUCHED = "Nothing was staged, committed or pushed.";

function expectStop(root, words, state) {
  const { status, stdout, stderr } = tsblog(root, "publish");
  expect(stderr).toMatch(words);
  expect(stderr.match(/^(?:\S.*: )?error: /gm)).toHaveLength(1);
  expect(stdout).toMatch(state);
  expect(status).toBe(1);
}

test.each([
  [
    "a type error",
    { "code/2026-01-06-b.ts": `${header()}const n: number = "";\n` },
    /^code\/2026-01-06-b\.ts:8:7: error/,
  ],
  ["a page that Jekyll would fail on", { "page.md": "---\n---\n{% if true %}" }, /^page\.md:3:\d+: error/],
  ["a new .env", { ".env.local": "A=1" }, /^\.env\.local: error: .*secrets/],
  ["a key by its name", { "keys/id_ed25519": "x" }, /^keys\/id_ed25519: error: .*private key/],
  ["node_modules", { "code/node_modules/a/a.js": "", "code/node_modules/b/b.js": "" }, /^code\/node_modules: error/],
])("%s", (_, files, words) => {
  const { root, remote } = repository(files);
  expectStop(root, words, UNTOUCHED);
  expect([staged(root), subjects(root), subjects(remote)]).toEqual([[], [], []]);
});

const key = generateKeyPairSync("ed25519").privateKey.export({ type: "pkcs8", format: "pem" });

test.each([key, JSON.stringify({ private_key: key })])("a key by its text, even when staged (%#)", (text) => {
  const { root } = repository({ "notes.txt": text });
  git(root, "add", "notes.txt");
  expectStop(root, /^notes\.txt: error: .*private key/, UNTOUCHED);
});

test("examples, talk of keys and files that are already committed do not stop it", () => {
  const { root } = repository({ ".env": "A=1" });
  commitAll(root);
  writeFiles(root, {
    ".env": "A=2",
    ".env.example": "A=",
    "id_rsa.pub": "x",
    "keys.txt": `${key.split("\n")[0]}\n...`,
  });
  expect(tsblog(root, "publish")).toMatchObject({ status: 0, stderr: "" });
});

test("a repository inside the blog", () => {
  const { root } = repository({ "theme/a.txt": "" });
  git(join(root, "theme"), "init");
  commitAll(join(root, "theme"));
  expectStop(root, /^theme\/: error: .*repository of its own/, UNTOUCHED);
});

test("no git", () => {
  const options = { cwd: repository().root, env: { PATH: scratch() }, encoding: "utf8" };
  expect(spawnSync(process.execPath, [cli, "publish"], options).stderr).toMatch(
    /git could not be started.*\n.*Install git/,
  );
});

test("no repository", () => {
  expectStop(scratch({ "_config.yml": "" }), /not in a git repository[\s\S]*`git init`/, UNTOUCHED);
});

test("a blog that the repository around it ignores", () => {
  const { root } = repository({ ".gitignore": "blog/\n", "blog/_config.yml": "" });
  expectStop(join(root, "blog"), /ignores the blog's folder/, UNTOUCHED);
});

test.each([
  ["no remote", [["remote", "remove", "origin"]], /no remote[\s\S]*git remote add origin/],
  [
    "two remotes",
    [
      ["remote", "rename", "origin", "a"],
      ["remote", "add", "b", "../b"],
    ],
    /remote\.pushDefault/,
  ],
  ["no identity", [["config", "user.name", ""]], /no identity[\s\S]*user\.name/],
  ["a detached HEAD", [["checkout", "--detach"]], /detached[\s\S]*git switch/],
  [
    "an upstream of another name",
    [
      ["push", "origin", "main"],
      ["switch", "-c", "draft", "origin/main"],
    ],
    /draft follows origin\/main/,
  ],
])("%s", (_, commands, words) => {
  const { root } = repository();
  commitAll(root);
  for (const command of commands) git(root, ...command);
  writeFiles(root, { "new.txt": "" });
  expectStop(root, words, UNTOUCHED);
  expect([staged(root), subjects(root)]).toEqual([[], ["Start"]]);
});

test.each(["merge", "rebase", "cherry-pick"])("a %s in progress", (operation) => {
  const { root } = repository();
  commitAll(root);
  git(root, "branch", "other");
  for (const branch of ["other", "main"]) {
    git(root, "switch", branch);
    writeFiles(root, { "a.txt": branch });
    commitAll(root, branch);
  }
  expect(() => git(root, operation, "other")).toThrow();
  const before = git(root, "status", "--porcelain");
  expectStop(root, `git ${operation} --continue`, UNTOUCHED);
  expect(git(root, "status", "--porcelain")).toBe(before);
});

test("a failing pre-commit hook", () => {
  const { root, remote } = repository();
  hook(join(root, ".git"), "pre-commit", "echo A word is misspelled; exit 3");
  expectStop(root, /pre-commit hook refused.*\n.*A word is misspelled/, "staged. Nothing was committed or pushed.");
  expect([subjects(root), subjects(remote)]).toEqual([[], []]);
});

test.each([
  ["pre-push", /pre-push hook.*\n.*Not today/],
  ["pre-receive", /origin rejected the push[\s\S]*Not today/],
])("a failing %s hook leaves a commit for the next run", (name, words) => {
  const { root, remote } = repository();
  const folder = name === "pre-push" ? join(root, ".git") : remote;
  hook(folder, name, "echo Not today; exit 1");
  expectStop(root, words, /The commit \w+ was made, and is not pushed/);
  rmSync(join(folder, "hooks", name));
  expect(tsblog(root, "publish").stdout).toContain("Pushed to origin/main.");
  expect(subjects(remote)).toEqual(['Publish "A"']);
});

test("an unreachable remote leaves a commit for the next run", () => {
  const { root, remote } = repository();
  const away = join(scratch(), "away");
  renameSync(remote, away);
  expectStop(root, /origin could not be reached/, /The commit \w+ was made/);
  expectStop(root, /origin could not be reached/, "An earlier commit is still waiting.");
  renameSync(away, remote);
  expect(tsblog(root, "publish").status).toBe(0);
  expect(subjects(remote)).toEqual(['Publish "A"']);
  expect(git(root, "rev-parse", "--abbrev-ref", "@{upstream}")).toBe("origin/main");
});

test("a rejected push keeps the remote's commits, and its remedy works", () => {
  const { root, remote } = repository();
  tsblog(root, "publish");
  const elsewhere = clone(remote);
  writeFiles(elsewhere, { "other.txt": "" });
  commitAll(elsewhere, "Elsewhere");
  git(elsewhere, "push");
  writeFiles(root, { "_posts/2026-01-06-b.md": post("B") });
  expectStop(root, /rejected.*\n.*`git pull --rebase origin main`/, /The commit \w+ was made/);
  expect(subjects(remote)).toEqual(["Elsewhere", 'Publish "A"']);
  git(root, "pull", "--rebase", "origin", "main");
  expect(tsblog(root, "publish").status).toBe(0);
  expect(subjects(remote)).toEqual(['Publish "B"', "Elsewhere", 'Publish "A"']);
});
