// Renders a template as if it were the post's page in its blog, with no layout and without touching the disk.
import { readFileSync } from "node:fs";
import { basename, join, posix } from "node:path";
import type { Diagnostic } from "../../base/diagnostics/diagnostic.ts";
import { isFile } from "../../base/files/stats.ts";
import { writtenDate } from "../../base/text/dates.ts";
import { decode } from "../../base/text/decode.ts";
import { isBlog } from "../../blog/root.ts";
import { sourceFinder } from "../../blog/sources/find-sources.ts";
import { findFrontMatter } from "../../document/front-matter/find.ts";
import { languageOf, namePost } from "../../document/names.ts";
import { createSiteReader } from "../../jekyll/site.ts";
import type { Site, SiteFile } from "../../jekyll/types.ts";
import type { ExportedPost } from "./exported-post.ts";

export interface SitePage {
  /** The file name that diagnostics use for the template. */
  readonly file: string;
  /** `text` is the front matter plus the template. The diagnostics' lines refer to it. */
  render(template: string): Promise<{ text: string; html?: string; diagnostics: readonly Diagnostic[] }>;
}

/** The page's name when the exported file is not one of the blog's posts. */
const LOOSE_PAGE = "tsblog-export.html";

export function sitePage(subject: ExportedPost): SitePage {
  const { root, article } = subject;
  const file = postFile(subject) ?? LOOSE_PAGE;
  // A folder that is not a blog may be huge, so all of it is excluded.
  const overlay = new Map(
    isBlog(root)
      ? unbuiltPosts(root)
      : [["_config.yml", `exclude: ["*"]\ninclude: [${JSON.stringify(basename(file))}]\n`]],
  );
  const permalink = file === LOOSE_PAGE ? `permalink: /${LOOSE_PAGE}\n` : "";
  const head = `---\n${article.post.frontMatter}layout: none\npublished: true\n${permalink}---\n`;
  const readSite = createSiteReader();
  const pageIn = ({ files }: Site): SiteFile | undefined => [...files.values()].find(({ source }) => source === file);

  async function render(template: string): ReturnType<SitePage["render"]> {
    const text = head + template.trimStart();
    const options = { root, overlay: new Map(overlay).set(file, text) };
    let site = await readSite(options);
    // A post that is dated ahead is found only among the drafts, which should otherwise stay out of its lists.
    if (!pageIn(site)) site = await readSite({ ...options, drafts: true });
    const page = pageIn(site);
    if (page) {
      const { body, diagnostics } = await page.render();
      return { text, html: body?.toString(), diagnostics };
    }
    const message = "The Liquid in this post cannot be worked out, since the blog would not publish the post.";
    const remedy = "Run `tsblog check`, and look at `exclude` in _config.yml.";
    return {
      text,
      diagnostics: [...site.diagnostics, { severity: "error", code: "unpublished-post", file, message, remedy }],
    };
  }
  return { file, render };
}

function postFile({ file, article }: ExportedPost): string | undefined {
  const day = writtenDate(article.post.frontMatter);
  const place = file.startsWith("code/") ? file : `code/${posix.basename(file)}`;
  const naming = namePost(place, () => ({ hasFrontMatter: true, hasDate: day !== undefined, day }));
  return naming && "output" in naming && !naming.isDraft ? naming.output : undefined;
}

/** Front matter is all that a link to a post needs, so the blog need not have been built. */
function unbuiltPosts(root: string): [string, string][] {
  return sourceFinder(root)().posts.flatMap(({ file, output }): [string, string][] => {
    if (isFile(join(root, output))) return [];
    try {
      const { yaml } = findFrontMatter(decode(readFileSync(join(root, file))).text, languageOf(file) === "md");
      return [[output, `---\n${yaml?.text ?? ""}---\n`]];
    } catch {
      // A link to a post that cannot be read is reported as a link to a missing one.
      return [];
    }
  });
}
