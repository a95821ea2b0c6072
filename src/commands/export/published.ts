// Finds the exports that Jekyll would publish with a blog, and warns of those that give a draft away.
import { basename, dirname, join } from "node:path";
import type { Diagnostic } from "../../base/diagnostics/diagnostic.ts";
import { relativePath } from "../../base/files/paths.ts";
import { isFolder } from "../../base/files/stats.ts";
import { Git } from "../../blog/repository/git.ts";
import { findRoot, isJekyllSite } from "../../blog/root.ts";
import { sourceFinder } from "../../blog/sources/find-sources.ts";
import { postStem } from "../../document/names.ts";
import { splitDatedName } from "../../jekyll/conventions/dated-names.ts";
import type { Site, SiteFile } from "../../jekyll/types.ts";
import { FORMATS } from "./formats.ts";
import { draftMarkOf, isExport } from "./marks.ts";

const ENDINGS = Object.values(FORMATS).map(({ ending }) => ending);
/** Files that need not be opened to know that they are no export. */
const MEDIA = /\.(?:png|jpe?g|gif|webp|avif|svg|ico|woff2?|mp[34]|webm|pdf|zip|s?css|js|json)$/i;

const slugOf = (stem: string): string => (splitDatedName(stem)?.rest ?? stem).normalize();

/** Such a file is never pushed. */
const isIgnored = async (root: string, file: string): Promise<boolean> =>
  (await new Git(root).run("check-ignore", "--quiet", "--", file)).status === 0;

/** Returns a function that gives the warning for a file, if it is the export of something that is still unpublished. */
function draftWarner(root: string, { files, baseurl }: Site): (file: SiteFile) => Diagnostic | undefined {
  const published = new Set(
    [...files.values()].flatMap(({ post, source }) => (post && source ? slugOf(postStem(source)) : [])),
  );
  // An export of an older tsblog has no mark, and is known by its name.
  const draftNamed = (file: string): string | undefined =>
    sourceFinder(root)()
      .drafts.map((draft) => postStem(draft.file))
      .find((stem) => ENDINGS.some((ending) => basename(file) === stem + ending));
  return ({ source, url }) => {
    if (!source || MEDIA.test(source) || !isExport(join(root, source))) return undefined;
    const draft = draftMarkOf(join(root, source)) ?? draftNamed(source);
    if (draft === undefined || published.has(slugOf(draft))) return undefined;
    return {
      severity: "warning",
      code: "exported-draft",
      file: source,
      message: `This is an export of the draft "${draft}", and it would be published at ${baseurl}${url}.`,
      remedy: "Delete it, move it out of the blog, or list it in .gitignore. `export -o` names another place.",
    };
  };
}

export async function exportedDrafts(root: string, site: Site): Promise<Diagnostic[]> {
  const warningFor = draftWarner(root, site);
  const warnings: Diagnostic[] = [];
  for (const file of site.files.values()) {
    const warning = file.post ? undefined : warningFor(file);
    if (warning && !(await isIgnored(root, file.source as string))) warnings.push(warning);
  }
  return warnings;
}

/** For an export that has just been written at the absolute `path`. Undefined if no blog would publish it. */
export async function publishedExport(path: string): Promise<{ url: string; warning?: Diagnostic } | undefined> {
  const root = findRoot(dirname(path));
  // A home folder may have a `code/` too, and is no site to read.
  const hasPosts = (folder: string): boolean => ["_posts", "code/_drafts"].some((name) => isFolder(join(folder, name)));
  if (!root || !(isJekyllSite(root) || hasPosts(root))) return undefined;
  const { createSiteReader } = await import("../../jekyll/site.ts");
  const site = await createSiteReader()({ root });
  const source = relativePath(root, path).normalize();
  const file = [...site.files.values()].find((each) => each.source?.normalize() === source);
  if (!file || (await isIgnored(root, source))) return undefined;
  return { url: site.baseurl + file.url, warning: draftWarner(root, site)(file) };
}
