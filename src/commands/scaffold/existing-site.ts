// Tells whether the folder given to `init` already holds a site, and where.
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { readText } from "../../base/files/read-text.ts";
import { hasIndexPage, isJekyllSite, sitesInSubfolders } from "../../blog/root.ts";

/** What GitHub writes into a new repository: its name, and its description on the next line. */
const GENERATED_README = /^(?:# [\w.-]+(?:\n.+)?)?$/;

/** The folders that `init` could mean. There are several only when a project has several sites. */
export function candidateRoots(folder: string): string[] {
  const inside = isJekyllSite(folder) || existsSync(join(folder, "_posts")) ? [] : sitesInSubfolders(folder);
  return inside.length > 0 ? inside : [folder];
}

/** The README that Pages shows as the home page, since the folder has no index. */
export const readmeHome = (root: string): string | undefined =>
  hasIndexPage(root) ? undefined : readdirSync(root).find((name) => /^readme\.(?:md|markdown)$/i.test(name));

/** Pages needs no configuration, so a home page is enough, unless `code/` shows that a blog was begun by hand. */
export function isExistingSite(root: string): boolean {
  const has = (name: string): boolean => existsSync(join(root, name));
  const readme = readmeHome(root);
  if (isJekyllSite(root) || (has("CNAME") && (readme !== undefined || hasIndexPage(root)))) return true;
  const hasWrittenReadme = readme !== undefined && !GENERATED_README.test(readText(join(root, readme)).trim());
  return !has("code") && (has("_posts") || hasIndexPage(root) || hasWrittenReadme);
}
