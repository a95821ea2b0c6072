// Finds the blog that a folder belongs to.

import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { nearestFolder } from "../base/files/paths.ts";
import { isFolder } from "../base/files/stats.ts";
import { Disk } from "../engine/dependencies/disk.ts";
import { configFileIn } from "../jekyll/conventions/config-file.ts";

export const isBlog = (folder: string): boolean => isFolder(join(folder, "code")) || configFileIn(folder) !== undefined;

/** The nearest folder upward with `code/` or `_config.yml`. */
export const findRoot = (from: string): string | undefined => nearestFolder(from, isBlog);

/** Whether a folder has files that only a Jekyll site has. */
export const isJekyllSite = (folder: string): boolean =>
  configFileIn(folder) !== undefined || isFolder(join(folder, "_layouts"));

export const hasIndexPage = (folder: string): boolean =>
  ["html", "htm", "md", "markdown"].some((extension) => existsSync(join(folder, `index.${extension}`)));

/** The sites directly under a project's top. `docs/`, which Pages can deploy, is preferred to any other. */
export function sitesInSubfolders(top: string): string[] {
  const isOfProject = (folder: string): boolean => !existsSync(join(folder, ".git"));
  const docs = join(top, "docs");
  // Pages needs no configuration, but an index alone may also be the source of another documentation tool.
  const looksDeployed =
    existsSync(join(docs, "CNAME")) ||
    (hasIndexPage(docs) && !hasIndexPage(top) && !existsSync(join(top, "mkdocs.yml")));
  if (isOfProject(docs) && (isJekyllSite(docs) || looksDeployed)) return [docs];
  // A folder that is no repository may just hold unrelated projects.
  if (isOfProject(top)) return [];
  return readdirSync(top, { withFileTypes: true })
    .filter((entry) => entry.isDirectory() && !/^[._]|^(?:node_modules|vendor|tests?|examples?)$/.test(entry.name))
    .map(({ name }) => join(top, name))
    .filter((folder) => isOfProject(folder) && isJekyllSite(folder));
}

/** The one blog directly under a project's top, for a command that is run there. */
function siteInSubfolder(top: string): string | undefined {
  const blogs = sitesInSubfolders(top).filter(isBlog);
  return blogs.length === 1 ? blogs[0] : undefined;
}

/** The blog that a command means when it is given no root. Outside any blog, it is the current folder. */
export function defaultRoot(): string {
  const here = process.cwd();
  return findRoot(here) ?? siteInSubfolder(here) ?? here;
}

/** The disk as the engine sees it for this blog. */
export const diskOf = (root: string): Disk => new Disk(root, join(root, "code"));
