// Turns the pipeline's outcome into a post's file for `_posts`, with a trailer that records what it was made from.
import { existsSync } from "node:fs";
import { join, posix } from "node:path";
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import { nearestFolder, relativePath } from "../../files/paths.ts";
import type { Outcome, PostInputs } from "../../pipeline/types.ts";
import { jekyllPost } from "../../render/html/jekyll-post.ts";
import { digest } from "../../text/digest.ts";
import type { Fingerprints } from "../freshness/fingerprint.ts";
import { FORMAT, type Trailer, withTrailer } from "../freshness/trailer.ts";
import type { Source } from "../sources/find-sources.ts";

export interface Generated {
  /** Missing when the post has an error. */
  readonly files?: { readonly text: string; readonly images: ReadonlyMap<string, Uint8Array> };
  /** Set when the post compiled, even if its run then failed. */
  readonly trailer?: Trailer;
  readonly diagnostics: readonly Diagnostic[];
}

interface Blog {
  readonly root: string;
  readonly fingerprints: Fingerprints;
}

export function toPostFile(source: Source, { article, inputs, diagnostics }: Outcome, blog: Blog): Generated {
  if (!inputs) return { diagnostics };
  const page = article && jekyllPost(article, imageFolder(source.output));
  const trailer = trailerOf(source, inputs, [...(page?.images.keys() ?? [])], blog);
  return { trailer, diagnostics, files: page && { text: withTrailer(page.text, trailer), images: page.images } };
}

function imageFolder(output: string): string {
  const name = posix.basename(output, ".html");
  const isPlain = output === `_posts/${name}.html` && /^[\w-]+$/.test(name);
  return `public/generated/${isPlain ? name : `${name.replace(/[^\w-]+/g, "-")}-${digest(output).slice(0, 6)}`.replace(/^[_-]+/, "")}`;
}

function trailerOf(
  { file, output }: Source,
  { post, text, checked, reads }: PostInputs,
  images: readonly string[],
  { root, fingerprints }: Blog,
): Trailer {
  const hashes = new Map<string, string>();
  const repository = reads.size > 0 ? (repositoryOf(root) ?? root) : root;
  for (const [path, at] of reads) {
    const input = relativePath(root, path);
    // Files outside the repository would differ on the next machine, and packages count by their versions.
    const isOutside = /^(?:\.\.(?:\/|$)|\w:)/.test(relativePath(repository, path));
    if (!isOutside && !/(?:^|\/)(?:node_modules|\.git)(?:\/|$)/.test(input) && input !== output)
      hashes.set(input || ".", fingerprints.asRead(input, at));
  }
  for (const { files } of checked.imports) {
    for (const { path, original } of files.values()) hashes.set(relativePath(root, path), digest(original));
  }
  hashes.delete(file);
  const versions = checked.imports.flatMap(({ packages }) =>
    [...packages].flatMap(([name, version]) => (version ? [[name, version] as const] : [])),
  );
  const { chain } = checked.config;
  const tsconfigs = chain.filter(({ path }) => !relativePath(root, path).includes("node_modules/"));
  const record = {
    format: FORMAT,
    post: output,
    source: file,
    sourceHash: digest(text),
    freeze: (post.data.tsblog as { freeze?: boolean } | null | undefined)?.freeze,
    inputs: [...hashes.keys()].sort(),
    tsconfigs: tsconfigs.map(({ path }) => relativePath(root, path)),
    packages: Object.fromEntries(versions.sort(([a], [b]) => (a < b ? -1 : 1))),
    images,
  };
  const used = { hashes: record.inputs.map((input) => hashes.get(input)), nearest: chain.at(-1)?.path, tsconfigs };
  return { ...record, fingerprint: fingerprints.asUsed(record, used) };
}

const repositoryOf = (from: string): string | undefined =>
  nearestFolder(from, (folder) => existsSync(join(folder, ".git")));
