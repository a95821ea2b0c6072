import { join } from "node:path";
import { expect, test } from "vitest";
import { header, tsblog } from "../support/blog.ts";
import { listFiles, projectRoot, scratch } from "../support/files.ts";

const empty = scratch();

test.each([
  [[], "Name a command"],
  [["biuld"], "Did you mean `build`"],
  [["build", "--forse"], "Did you mean `--force`"],
  [["build", "--site"], "needs a value"],
  [["build", "--force=no"], "takes no value"],
  [["build", "extra"], "takes no argument"],
  [["build", "--root", "nowhere"], "not a folder"],
  [["new"], "needs an argument"],
  [["serve", "--port", "http"], "--port takes a number"],
])("%j is wrong usage", (args, words) => {
  expect(tsblog(empty, ...args)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining(words) });
});

test("help and version", () => {
  expect(tsblog(empty, "--help")).toMatchObject({ status: 0, stdout: expect.stringContaining("publish [message]") });
  expect(tsblog(empty, "dev", "-h").stdout).toContain("--port N");
  expect(tsblog(empty, "--version").stdout).toMatch(/^\d+\.\d+\.\d+\n$/);
});

test.each(["build", "check", "serve"])("%s outside a blog says so and writes nothing", (command) => {
  expect(tsblog(empty, command)).toMatchObject({ status: 1, stderr: expect.stringContaining("is not a blog") });
  expect(listFiles(empty)).toEqual([]);
});

test("the root is found upward, --quiet prints nothing, and --site writes the site", () => {
  const root = scratch({
    "code/deep/2026-01-05-a.ts": header(),
    "_config.yml": "exclude: [code/]\n",
    "_layouts/post.html": "{{ content }}",
  });
  expect(tsblog(join(root, "code/deep"), "build", "--quiet", "--site", join(root, "out"))).toEqual({
    status: 0,
    stdout: "",
    stderr: "",
  });
  expect(listFiles(join(root, "out"))).toContain("2026/01/05/a.html");
  expect(tsblog(root, "build", "--site", "code")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("cannot be written"),
  });
});

test("the project's own blog passes check, so its committed posts are current", () => {
  expect(tsblog(projectRoot, "check")).toMatchObject({ status: 0, stderr: "" });
});
