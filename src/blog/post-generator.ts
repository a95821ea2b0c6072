// Generates posts in memory. It starts the compiler only when there is work, and keeps it warm between builds.

import { join } from "node:path";
import { statsOf } from "../base/files/stats.ts";
import { digest } from "../base/text/digest.ts";
import type { Compiler } from "../engine/compiler/process/compiler.ts";
import { FEW_POSTS, type Tuning, tuningFor } from "../engine/compiler/process/tuning.ts";
import type { FenceCount } from "../engine/model/annotations.ts";
import type { FindingsCache } from "./findings-cache.ts";
import { postsAfterBuild } from "./freshness/links.ts";
import type { Generated } from "./output/post-file.ts";
import type { Source } from "./sources/find-sources.ts";
import type { BlogState } from "./state.ts";

export interface GenerateOptions {
  /** Ignores posts that are cached from an earlier build. */
  readonly force?: boolean;
  /** Skips the warning about future dates, because the caller renders the site next, which warns for every post. */
  readonly leavesDatesToSite?: boolean;
  /** Files are being watched, so a save that changes only prose keeps the last check and run. */
  readonly isWatching?: boolean;
  /** Nothing may be written, not even to the user's cache. */
  readonly dryRun?: boolean;
  readonly signal?: AbortSignal;
  readonly onProgress?: (done: number, total: number) => void;
}

interface GeneratedPost extends Generated {
  readonly fenceCount?: FenceCount;
}

export class PostGenerator {
  readonly #root: string;
  /** Drafts, and posts whose run failed. Neither has a file in `_posts` that would show that it is up to date. */
  #unwritten = new Map<string, GeneratedPost>();
  #compiler?: Compiler;
  #findings?: FindingsCache;

  constructor(root: string) {
    this.#root = root;
  }

  /** Yields the posts in the order in which they finish. */
  async *generate(
    sources: readonly Source[],
    blog: BlogState,
    options: GenerateOptions,
  ): AsyncGenerator<[Source, GeneratedPost]> {
    if (this.#compiler?.diskSnapshot.isOutdated()) this.forget();
    const unwritten = new Map<string, GeneratedPost>();
    let done = 0;
    for await (const [source, generated] of this.#cachedThenFresh(sources, blog, options)) {
      const isWritten = generated.files && source.output.startsWith("_posts/");
      if (generated.trailer && !isWritten) unwritten.set(source.file, generated);
      yield [source, generated];
      options.onProgress?.(++done, sources.length);
    }
    this.#unwritten = unwritten;
  }

  async *#cachedThenFresh(
    sources: readonly Source[],
    blog: BlogState,
    { force, leavesDatesToSite, isWatching, dryRun, signal }: GenerateOptions,
  ): AsyncGenerator<[Source, GeneratedPost]> {
    const { fingerprints, config } = blog;
    const stale: Source[] = [];
    for (const source of sources) {
      const cached = force ? undefined : this.#unwritten.get(source.file);
      if (cached?.trailer && fingerprints.isCurrent(cached.trailer)) yield [source, cached];
      else stale.push(source);
    }
    if (stale.length === 0) return;
    const root = this.#root;
    const compiler = await this.#startCompiler(isWatching ? FEW_POSTS : tuningFor(stale.length));
    const [{ Pipeline }, { processAll }, { pagesProblems }, { toPostFile }] = await loadPipeline();
    const findings = await this.#findingsCache();
    const posts = postsAfterBuild(blog.plan, blog.sources, blog.existing);
    const site = { root, config: config.values, sources: blog.sources, posts, checksDates: !leavesDatesToSite };
    const outputs = new Map(stale.map(({ file, output }) => [file, output]));
    const pipeline = new Pipeline({
      root,
      compiler,
      signal,
      options: config.options,
      keepsStandby: isWatching,
      recall: isWatching && !force ? (source) => findings.recall(source, fingerprints) : undefined,
      inspect: ({ post, file }) => pagesProblems(post, outputs.get(file) ?? "", site),
    });
    for await (const [source, outcome] of processAll(pipeline, stale)) {
      const { inputs } = outcome;
      const generated = await toPostFile(source, outcome, site, fingerprints);
      if (inputs && generated.files && generated.trailer && !dryRun) {
        if (isWatching) findings.rememberCheck(inputs, generated.trailer);
        findings.rememberRun(inputs, generated.trailer);
      }
      yield [source, { ...generated, fenceCount: inputs?.checked.annotations.get(inputs.post.script)?.fenceCount }];
    }
  }

  /** Checks the post that was saved last, so that the next save finds the compiler and its libraries loaded. */
  async warmUp({ plan, config }: BlogState): Promise<void> {
    const savedAt = ({ file }: Source): number => statsOf(join(this.#root, file))?.mtimeMs ?? 0;
    const latest = plan.posts
      .map((post) => ({ ...post, at: savedAt(post) }))
      .sort((a, b) => a.at - b.at)
      .at(-1);
    if (!latest || this.#compiler) return;
    const [compiler, [{ Pipeline }]] = await Promise.all([this.#startCompiler(FEW_POSTS), loadPipeline()]);
    const pipeline = new Pipeline({ root: this.#root, compiler, options: config.options, skipsRuns: true });
    const { inputs } = await pipeline.process(join(this.#root, latest.file));
    pipeline.release();
    if (inputs && latest.state === "current" && latest.trailer?.sourceHash === digest(inputs.text))
      (await this.#findingsCache()).rememberCheck(inputs, latest.trailer);
  }

  /** Call this when packages or compiler options have changed, which the compiler's process does not notice. */
  forget(): void {
    this.#compiler?.restart();
    this.#unwritten.clear();
    this.#findings?.forgetChecks();
  }

  close(): void {
    this.#compiler?.close();
  }

  async #findingsCache(): Promise<FindingsCache> {
    const { FindingsCache } = await import("./findings-cache.ts");
    this.#findings ??= new FindingsCache();
    return this.#findings;
  }

  async #startCompiler(tuning: Tuning): Promise<Compiler> {
    const { Compiler } = await import("../engine/compiler/process/compiler.ts");
    this.#compiler ??= new Compiler(this.#root, { tuning });
    this.#compiler.start();
    return this.#compiler;
  }
}

/** A build with nothing to do never loads these. Any other loads them while the compiler's process starts. */
const loadPipeline = () =>
  Promise.all([
    import("../engine/pipeline/pipeline.ts"),
    import("../engine/pipeline/process-all.ts"),
    import("./output/pages-checks.ts"),
    import("./output/post-file.ts"),
  ]);
