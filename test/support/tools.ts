// The real programs that tests drive. Without one, its tests skip with a reason; in CI that is a failure.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { describe, test } from "vitest";

export const findTool = (name) =>
  (process.env.PATH ?? "")
    .split(delimiter)
    .map((folder) => join(folder, name))
    .find(existsSync);

export function describeWith(tools, name, body) {
  const missing = tools.filter((tool) => !findTool(tool));
  if (missing.length === 0) return describe(name, body);
  const reason = `${missing.join(" and ")} must be on PATH`;
  test(name, ({ skip }) => {
    if (process.env.CI) throw new Error(reason);
    skip(reason);
  });
}

export function jekyllBuild(source, destination, ...flags) {
  const args = ["build", "--disable-disk-cache", "-s", source, "-d", destination, ...flags];
  const env = { ...process.env, TZ: "UTC", LANG: "C.UTF-8", JEKYLL_NO_BUNDLER_REQUIRE: "true" };
  const result = spawnSync("jekyll", args, { cwd: source, encoding: "utf8", env });
  if (result.status !== 0) throw new Error(`jekyll failed:\n${result.stdout}${result.stderr}`);
  return result.stdout + result.stderr;
}

export const launchChromium = () =>
  chromium.launch({ executablePath: findTool("chromium"), args: ["--disable-gpu", "--disable-quic"] });
