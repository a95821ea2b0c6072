// Turns sources into generated posts, each with the trailer that records what it was made from.

import { existsSync } from "node:fs";
import { join, posix } from "node:path";
import { BATCH_SIZE } from "../compiler/batches.ts";
import { relativePath } from "../compiler/paths.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { digest } from "../digest.ts";
import { nearestFolder } from "../nearest-folder.ts";
import { jekyllPost } from "../render/html/jekyll-post.ts";
import type { Fingerprints } from "./fingerprint.ts";
import { limiter } from "./limiter.ts";
import { pagesProblems, type Surroundings } from "./pages-checks.ts";
import type { Source } from "./sources.ts";
import { type Outcome, type StageOptions, Stages } from "./stages.ts";
import { FORMAT, type Trailer, withTrailer } from "./trailer.ts";

export interface Generated {
  /** Missing when the post has an error. */
  readonly files?: { readonly text: string; readonly images: ReadonlyMap<string, Uint8Array> };
  /** Set when the post compiled, even if its run then failed. */
  readonly trailer?: Trailer;
  readonly diagnostics: readonly Diagnostic[];
}

export interface GenerateOptions extends Omit<StageOptions, "inspect"> {
  readonly fingerprints: Fingerprints;
  readonly surroundings: Surroundings;
}

/** This many posts go ahead, to give the compiler work while the others are read. */
const HEAD_START = 10;

/** Hands over each post as soon as it is done, so that memory does not grow with the blog. */
export async function generatePosts<T extends Source>(
  sources: readonly T[],
  given: GenerateOptions,
  take: (source: T, generated: Generated) => void,
): Promise<void> {
  const outputs = new Map(sources.map(({ file, output }) => [file, output]));
  const stages = new Stages({
    ...given,
    inspect: (post, text, file) => pagesProblems(post, text, outputs.get(file) ?? "", given.surroundings),
  });
  // One batch is in the compiler while the next is read and the last is rendered.
  const inTurn = limiter(BATCH_SIZE * 2);
  const generate = (source: T): Promise<void> =>
    inTurn(async () => {
      given.signal?.throwIfAborted();
      const outcome = await stages.process(join(given.root, source.file));
      given.signal?.throwIfAborted();
      take(source, generated(source, outcome, given));
    });
  const first = sources.slice(0, HEAD_START).map(generate);
  const headStart = Promise.race([...first, given.compiler.whenBusy()]);
  const generating = [...first, headStart.then(() => Promise.all(sources.slice(HEAD_START).map(generate)))];
  await Promise.all(generating).finally(() => stages.release());
}

function generated(source: Source, { article, used, diagnostics }: Outcome, given: GenerateOptions): Generated {
  if (!used) return { diagnostics };
  const page = article && jekyllPost(article, imageFolder(source.output));
  const trailer = trailerOf(source, used, [...(page?.images.keys() ?? [])], given);
  return { trailer, diagnostics, files: page && { text: withTrailer(page.text, trailer), images: page.images } };
}

function imageFolder(output: string): string {
  const name = posix.basename(output, ".html");
  const isPlain = output === `_posts/${name}.html` && /^[\w-]+$/.test(name);
  return `public/generated/${isPlain ? name : `${name.replace(/[^\w-]+/g, "-")}-${digest(output).slice(0, 6)}`.replace(/^[_-]+/, "")}`;
}

function trailerOf(
  { file, output }: Source,
  { post, text, checked, reads }: NonNullable<Outcome["used"]>,
  images: readonly string[],
  { root, fingerprints }: GenerateOptions,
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
