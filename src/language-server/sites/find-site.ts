// Finds the blog or the site that a file belongs to.

import { basename, dirname, join } from "node:path";
import { ancestorsOf } from "../../base/files/paths.ts";
import { readText } from "../../base/files/read-text.ts";
import { configFileIn } from "../../jekyll/conventions/config-file.ts";
import { usesPlugin } from "./plugin-site.ts";
import type { Site } from "./site.ts";

/** `opened` are the folders that the editor or the command line has named. */
export function findSite(path: string, opened: readonly string[]): Pick<Site, "kind" | "root"> | undefined {
  const folders = ancestorsOf(dirname(path));
  const aboveCode = folders.filter((folder) => basename(folder) === "code").map((folder) => dirname(folder));
  // Many people keep all of their projects in a folder named `code`, so that name alone makes no blog.
  const isBlog = (folder: string): boolean =>
    configFileIn(folder) !== undefined || /"tsblog"\s*:/.test(readText(join(folder, "package.json")) ?? "");
  const site = folders.find(usesPlugin);
  const blog =
    aboveCode.find((folder) => configFileIn(folder) !== undefined) ??
    (site ? undefined : (aboveCode.find(isBlog) ?? aboveCode.find((folder) => opened.includes(folder))));
  if (blog && blog.length >= (site?.length ?? 0)) return { kind: "blog", root: blog };
  return site ? { kind: "plugin", root: site } : undefined;
}
