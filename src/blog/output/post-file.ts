// Turns the pipeline's outcome into a post's files, with a trailer that records what it was made from.

import { posix } from "node:path";
import { type Diagnostic, hasErrors, locate } from "../../base/diagnostics/diagnostic.ts";
import { pathOnDisk } from "../../base/files/disk-names.ts";
import { digest } from "../../base/text/digest.ts";
import type { Disk } from "../../engine/dependencies/disk.ts";
import type { Dependencies } from "../../engine/dependencies/record.ts";
import { sortedRecord } from "../../engine/dependencies/record.ts";
import { jekyllPost } from "../../formats/html/jekyll-post.ts";
import type { Article } from "../../formats/types.ts";
import type { Card } from "../cards/card-queue.ts";
import { blogNameIn } from "../config.ts";
import type { Fingerprints } from "../freshness/fingerprint.ts";
import { memoFileOf } from "../freshness/memo-file.ts";
import { FORMAT, type Trailer, withTrailer } from "../freshness/trailer.ts";
import type { Outcome } from "../post-pipeline.ts";
import type { Source } from "../sources/find-sources.ts";
import { checkedWith } from "./checked-with.ts";
import { checkLiquid } from "./liquid-checks.ts";
import type { SiteFacts } from "./site-facts.ts";
import { attachmentFolder } from "./urls/attachments.ts";
import { UrlResolver } from "./urls/resolve-urls.ts";

export interface PostFiles {
  readonly text: string;
  /** Its files in `public/`, by their paths from the blog's root. */
  readonly images: ReadonlyMap<string, Uint8Array>;
  /** Not drawn yet. */
  readonly card?: Card;
  /** As JSON. */
  readonly memo: string;
  readonly trailer: Trailer;
}

export interface Generated {
  /** Missing when the post has an error. */
  readonly files?: PostFiles;
  /** With the files that the page links to. Missing when the source could not be read as a post. */
  readonly dependencies?: Dependencies;
  readonly diagnostics: readonly Diagnostic[];
}

export async function toPostFile(
  source: Source & { readonly trailer?: Trailer },
  { article, text, dependencies: ofCode, memo, diagnostics }: Outcome,
  site: SiteFacts,
  fingerprints: Fingerprints,
): Promise<Generated> {
  if (!article || !ofCode) return { diagnostics, dependencies: ofCode };
  const { resolved, urls, links } = await resolveUrls(article, source, site);
  const [folder, blogName] = [attachmentFolder(source.output), blogNameIn(site.config)];
  // Nobody shares a draft.
  const wantsCard =
    article.post.options.cards && !("image" in article.post.data) && source.output.startsWith("_posts/");
  const carded = wantsCard ? (await import("../cards/post-card.ts")).withCard(resolved, folder, blogName) : undefined;
  const page = jekyllPost(carded?.article ?? resolved, folder);
  const images = new Map([...page.images, ...urls.files]);
  const dependencies = withAttachments(ofCode, urls.inputs, source, fingerprints.disk);
  const origin = { source: source.file.normalize(), sourceHash: digest(text) };
  const memoText = JSON.stringify(memo);
  const trailer: Trailer = {
    format: FORMAT,
    post: source.output.normalize(),
    ...origin,
    freeze: (article.post.data.tsblog as { freeze?: boolean } | null | undefined)?.freeze,
    images: [...images.keys(), ...(carded ? [carded.card.file] : [])],
    links: Object.fromEntries([...links, ...urls.links]),
    scripts: page.scripts,
    memo: digest(memoText),
    ...checkedWith(article, ofCode, source.trailer),
    card: wantsCard ? digest(blogName) : undefined,
    ...fingerprints.fieldsFor(origin, dependencies),
  };
  return {
    dependencies,
    diagnostics: [...diagnostics, ...urls.problems.map((problem) => locate(source.file, text, problem))],
    files: hasErrors(urls.problems)
      ? undefined
      : { text: withTrailer(page.text, trailer), images, card: carded?.card, memo: memoText, trailer },
  };
}

/** `links` are the posts that its Liquid names. */
export async function resolveUrls(
  article: Article,
  source: Source,
  site: SiteFacts,
): Promise<{ resolved: Article; urls: UrlResolver; links: ReadonlyMap<string, boolean> }> {
  // The step that read the post has already reported this check's problems.
  const { snippets, links } = await checkLiquid(article.post, source.output, site);
  const post = { ...article.post, liquid: { ...article.post.liquid, snippets } };
  const urls = new UrlResolver({ ...article, post }, source, site);
  return { resolved: await urls.resolve(), urls, links };
}

/** `attached` has the time at which each file was read. */
function withAttachments(
  record: Dependencies,
  attached: ReadonlyMap<string, number>,
  { file, output }: Source,
  disk: Disk,
): Dependencies {
  const files = new Map([...attached].map(([input, at]) => [input.normalize(), disk.stateAsRead(input, at)]));
  for (const [input, state] of Object.entries(record.files)) files.set(input, state);
  // A post that depended on what it writes would never be up to date.
  for (const own of [file, output, memoFileOf(output)]) files.delete(own.normalize());
  const sorted = sortedRecord(files);
  const folder = pathOnDisk(disk.root, posix.dirname(file));
  const addsModule = [...attached.keys()].some((input) => /\.[cm]?[jt]sx?$/.test(input));
  return {
    ...record,
    files: sorted,
    project: addsModule ? disk.projectFields(folder, Object.keys(sorted)).project : record.project,
  };
}
