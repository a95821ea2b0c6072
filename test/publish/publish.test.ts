// What `publish` commits, pushes and prints when nothing stands in its way.
import { rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { header, tsblog } from "../support/blog.ts";
import { writeFiles } from "../support/files.ts";
import { bareRemote, commitAll, git, hook, post, repository, snapshot, staged, subjects } from "./support.ts";

test("lists and commits what git does not ignore, and sets the upstream", () => {
  const { root, remote } = repository({ ".gitignore": ".env\n", ".env": "A=1", "public/é b.txt": "x" });
  const { status, stdout, stderr } = tsblog(root, "publish");
  expect([status, stderr]).toEqual([0, ""]);
  expect(stdout).toContain("new     public/é b.txt");
  expect(git(remote, "ls-tree", "-r", "--name-only", "main").split("\n")).toEqual([
    ".gitignore",
    "_config.yml",
    "_posts/2026-01-05-a.md",
    "public/é b.txt",
  ]);
  expect(git(root, "rev-parse", "--abbrev-ref", "@{upstream}")).toBe("origin/main");
  expect(tsblog(root, "publish").stdout).toContain("Nothing to publish: origin/main is up to date.");
});

test("makes the message from the titles of the posts", () => {
  const { root, remote } = repository({ "_posts/2026-01-06-b.md": post("B") });
  tsblog(root, "publish");
  rmSync(join(root, "_posts/2026-01-06-b.md"));
  writeFiles(root, { "_posts/2026-01-05-a.md": post("A", "More."), "_posts/2026-01-07-c.md": post("类型") });
  tsblog(root, "publish");
  writeFiles(root, { "robots.txt": "" });
  tsblog(root, "publish");
  writeFiles(root, Object.fromEntries([1, 2, 3, 4].map((n) => [`_posts/2026-02-0${n}-n.md`, post(`N${n}`)])));
  tsblog(root, "publish");
  expect(subjects(remote)).toEqual([
    'Publish "N4", "N3" and 2 more posts',
    "Update the blog",
    'Publish "类型"; update "A"; remove 2026-01-06-b',
    'Publish "B" and "A"',
  ]);
});

test.each([[[`It's "done": $(touch x) \`y\` %PATH%`]], [["- a list item"]], [["--", "--amend"]], [["# One\n\n# two"]]])(
  "commits the message %j as typed",
  (args) => {
    const { root, remote } = repository();
    git(root, "config", "commit.cleanup", "strip");
    expect(tsblog(root, "publish", ...args).status).toBe(0);
    expect(git(remote, "log", "--format=%B")).toBe(args.at(-1));
  },
);

test("an empty message is wrong usage", () => {
  expect(tsblog(repository().root, "publish", " ")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("empty"),
  });
});

test("--dry-run tells of posts that are not built yet, and changes no byte, also under .git", () => {
  const { root, remote } = repository({ "code/2026-01-06-b.ts": `${header()}/**\n[x](/nowhere)\n*/\n` });
  commitAll(root);
  writeFiles(root, { "_posts/2026-01-05-a.md": post("A", "More.") });
  const before = [snapshot(root), snapshot(remote)];
  const { status, stdout, stderr } = tsblog(root, "publish", "--dry-run");
  expect(status).toBe(0);
  expect(stdout).toContain('Publish "T"; update "A"');
  expect(stdout).toContain("new     _posts/2026-01-06-b.html");
  expect(stdout).toContain("Would push to origin/main.");
  expect(stderr).toContain("code/2026-01-06-b.ts:9:5: warning: /nowhere leads nowhere");
  expect([snapshot(root), snapshot(remote)]).toEqual(before);
});

test("--no-push needs no remote, and a later run pushes the commit and gives its post's address", () => {
  const { root, remote } = repository({ CNAME: "blog.example.com\n" });
  git(root, "remote", "remove", "origin");
  expect(tsblog(root, "publish", "--no-push").stdout).toContain("Nothing was pushed.");
  git(root, "remote", "add", "pages", remote);
  expect(tsblog(root, "publish").stdout).toContain("https://blog.example.com/2026/01/05/a.html");
  expect(subjects(remote)).toEqual(['Publish "A"']);
});

test.each([
  ["git@github.com:Owner/Notes.git", "https://owner.github.io/Notes/2026/01/05/a.html"],
  ["https://github.com/owner/Owner.github.io", "https://owner.github.io/2026/01/05/a.html"],
  ["ssh://git@ssh.github.com:443/owner/a.b.git/", "https://owner.github.io/a.b/2026/01/05/a.html"],
  ["https://notgithub.com/owner/notes.git", undefined],
])("with the remote %s the post is at %s", (url, expected) => {
  const { stdout } = tsblog(repository({}, url).root, "publish");
  expect(stdout).toContain("Pushed to origin/main.");
  expect(/https:\S+/.exec(stdout)?.[0]).toBe(expected);
});

test("in a larger repository, other work stays as it was, staged or not", () => {
  const { root, remote } = repository({
    "my blog/_config.yml": "",
    "old.txt": "1",
    ".gitignore": "a\r\n\r\nb\r\n",
    "my blog/gone.txt": "1",
  });
  commitAll(root);
  rmSync(join(root, "my blog/gone.txt"));
  writeFiles(root, { "my blog/_posts/2026-01-06-b.md": post("B"), "old.txt": "2", "staged.txt": "1", ".env": "A=1" });
  git(root, "add", "staged.txt");
  expect(tsblog(join(root, "my blog"), "publish").status).toBe(0);
  expect(git(remote, "show", "--name-status", "--format=%s", "main")).toBe(
    'Publish "B"\n\nA\tmy blog/_posts/2026-01-06-b.md\nD\tmy blog/gone.txt',
  );
  expect(git(root, "status", "--porcelain")).toBe(" M old.txt\nA  staged.txt\n?? .env");
});

test("a file that was untracked with `git rm --cached` is not brought back", () => {
  const { root, remote } = repository({ "blog/_config.yml": "", "blog/.env": "A=1" });
  commitAll(root);
  writeFiles(root, { "blog/.gitignore": ".env\n", "other.txt": "" });
  git(root, "rm", "--cached", "blog/.env");
  git(root, "add", "other.txt");
  expect(tsblog(join(root, "blog"), "publish").stderr).toMatch(/^\.env: error: .*untracking/);
  git(root, "rm", "--cached", "other.txt");
  expect(tsblog(join(root, "blog"), "publish").status).toBe(0);
  expect(git(remote, "ls-tree", "--name-only", "main:blog")).toBe(".gitignore\n_config.yml");
  expect(staged(root)).toEqual([]);
});

test("a new file that was staged and then deleted is no change", () => {
  const { root, remote } = repository();
  commitAll(root);
  writeFiles(root, { "_posts/2026-01-06-b.md": post("B"), "robots.txt": "" });
  git(root, "add", "_posts");
  rmSync(join(root, "_posts/2026-01-06-b.md"));
  expect(git(root, "status", "--porcelain")).toContain("AD _posts/2026-01-06-b.md");
  expect(tsblog(root, "publish").stdout).toContain("Committing 1 file: Update the blog\n  new     robots.txt\n");
  expect(git(remote, "show", "--name-status", "--format=", "main")).toBe("A\trobots.txt");
});

test("follows the user's choice of remote, and runs the user's hooks", () => {
  const { root, remote } = repository();
  const other = bareRemote();
  git(root, "remote", "add", "other", other);
  git(root, "config", "remote.pushDefault", "other");
  hook(join(root, ".git"), "commit-msg", 'echo Hooked > "$1"');
  expect(tsblog(root, "publish", "--quiet")).toEqual({ status: 0, stdout: "", stderr: "" });
  expect([subjects(remote), subjects(other)]).toEqual([[], ["Hooked"]]);
});
