// Turns the pipeline's outcome into a post's file for `_posts`, with a trailer that records what it was made from.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { type Diagnostic, hasErrors, locate } from "../../base/diagnostics/diagnostic.ts";
import { nearestFolder, relativePath } from "../../base/files/paths.ts";
import { digest } from "../../base/text/digest.ts";
import type { Outcome, PostInputs } from "../../engine/pipeline/types.ts";
import { jekyllPost } from "../../formats/html/jekyll-post.ts";
import type { Fingerprints } from "../freshness/fingerprint.ts";
import { FORMAT, type Trailer, withTrailer } from "../freshness/trailer.ts";
import type { Source } from "../sources/find-sources.ts";
import { checkLiquid } from "./liquid-checks.ts";
import type { SiteFacts } from "./site-facts.ts";
import { attachmentFolder } from "./urls/attachments.ts";
import { UrlResolver } from "./urls/resolve-urls.ts";

export interface Generated {
  /** Missing when the post has an error. */
  readonly files?: { readonly text: string; readonly images: ReadonlyMap<string, Uint8Array> };
  /** Set when the post compiled, even if its run then failed. */
  readonly trailer?: Trailer;
  readonly diagnostics: readonly Diagnostic[];
}

/** What publishing the post has added to its inputs and outputs. */
interface Published {
  readonly images: readonly string[];
  /** By path from the blog's root, with the time at which each was read. */
  readonly attached: ReadonlyMap<string, number>;
  readonly links: ReadonlyMap<string, boolean>;
  readonly scripts?: readonly string[];
}

export async function toPostFile(
  source: Source,
  { article, inputs, diagnostics }: Outcome,
  site: SiteFacts,
  fingerprints: Fingerprints,
): Promise<Generated> {
  if (!inputs) return { diagnostics };
  const trailerWith = (published: Published): Trailer => trailerOf(source, inputs, published, site.root, fingerprints);
  if (!article) return { diagnostics, trailer: trailerWith({ images: [], attached: new Map(), links: new Map() }) };

  // The step that read the post has already reported this check's problems.
  const { snippets, links } = await checkLiquid(article.post, source.output, site);
  const urls = new UrlResolver(
    { ...article, post: { ...article.post, liquid: { ...article.post.liquid, snippets } } },
    source,
    site,
  );
  const page = jekyllPost(await urls.resolve(), attachmentFolder(source.output));
  const images = new Map([...page.images, ...urls.files]);
  const trailer = trailerWith({
    images: [...images.keys()],
    scripts: page.scripts,
    attached: urls.inputs,
    links: new Map([...links, ...urls.links]),
  });
  return {
    trailer,
    diagnostics: [...diagnostics, ...urls.problems.map((problem) => locate(source.file, inputs.text, problem))],
    files: hasErrors(urls.problems) ? undefined : { text: withTrailer(page.text, trailer), images },
  };
}

function trailerOf(
  { file, output }: Source,
  { post, text, checked, reads, bundledPackages }: PostInputs,
  { images, attached, links, scripts }: Published,
  root: string,
  fingerprints: Fingerprints,
): Trailer {
  const fromRoot = (path: string): string => relativePath(root, path).normalize();
  const hashes = new Map([...attached].map(([input, at]) => [input.normalize(), fingerprints.asRead(input, at)]));
  const repository = reads.size > 0 ? (repositoryOf(root) ?? root) : root;
  for (const [path, at] of reads) {
    const input = fromRoot(path);
    // Files outside the repository would differ on the next machine, and packages count by their versions.
    const isOutside = /^(?:\.\.(?:\/|$)|\w:)/.test(relativePath(repository, path));
    if (!isOutside && !/(?:^|\/)(?:node_modules|\.git)(?:\/|$)/.test(input) && input !== output.normalize())
      hashes.set(input || ".", fingerprints.asRead(input, at));
  }
  for (const { files } of checked.imports) {
    for (const { path, original } of files.values()) hashes.set(fromRoot(path), digest(original));
  }
  hashes.delete(file.normalize());
  const versions = [bundledPackages ?? [], ...checked.imports.map(({ packages }) => packages)].flatMap((packages) =>
    [...packages].flatMap(([name, version]) => (version ? [[name, version] as const] : [])),
  );
  const { chain } = checked.config;
  const tsconfigs = chain.filter(({ path }) => !relativePath(root, path).includes("node_modules/"));
  const record = {
    format: FORMAT,
    post: output.normalize(),
    source: file.normalize(),
    sourceHash: digest(text),
    freeze: (post.data.tsblog as { freeze?: boolean } | null | undefined)?.freeze,
    inputs: [...hashes.keys()].sort(),
    tsconfigs: tsconfigs.map(({ path }) => fromRoot(path)),
    packages: Object.fromEntries(versions.sort(([a], [b]) => (a < b ? -1 : 1))),
    images,
    links: Object.fromEntries(links),
    scripts,
  };
  const used = { hashes: record.inputs.map((input) => hashes.get(input)), nearest: chain.at(-1)?.path, tsconfigs };
  return { ...record, fingerprint: fingerprints.asUsed(record, used) };
}

const repositoryOf = (from: string): string | undefined =>
  nearestFolder(from, (folder) => existsSync(join(folder, ".git")));
