// Generates posts in memory. It starts the engine only when there is work, and keeps it warm between builds.

import { join, posix } from "node:path";
import type { Diagnostic } from "../base/diagnostics/diagnostic.ts";
import { statsOf } from "../base/files/stats.ts";
import { inParallel } from "../base/in-parallel.ts";
import { digest } from "../base/text/digest.ts";
import { BATCH_SIZE } from "../engine/compiler/process/batches.ts";
import type { Disk } from "../engine/dependencies/disk.ts";
import type { AssetReader } from "../engine/memo/assets.ts";
import type { Earlier } from "../engine/memo/memo.ts";
import { postsAfterBuild } from "./freshness/links.ts";
import type { Planned } from "./freshness/plan.ts";
import type { Generated } from "./output/post-file.ts";
import type { SiteFacts } from "./output/site-facts.ts";
import type { Outcome, PostPipeline, PostSettings } from "./post-pipeline.ts";
import type { Source } from "./sources/find-sources.ts";
import type { BlogState } from "./state.ts";

export interface GenerateOptions {
  /** Checks and runs each post again, unless it is frozen. */
  readonly force?: boolean;
  /** Skips the warning about future dates, because the caller renders the site next, which warns for every post. */
  readonly leavesDatesToSite?: boolean;
  /** Files are being watched, so another build is likely to follow. */
  readonly isWatching?: boolean;
  readonly signal?: AbortSignal;
  readonly onProgress?: (done: number, total: number) => void;
}

export interface GeneratedPost extends Generated {
  readonly outcome: Outcome;
}

/** A draft, or a post with an error. Neither has a file in `_posts` that would show whether it is up to date. */
interface Unwritten {
  readonly generated: GeneratedPost;
  /** Its source's time of change, the blog's options and the list of its posts, when it was generated. */
  readonly circumstances: string;
}

const RUN_FAILURE = /^(?:run-|unhandled-rejection|wrong-value|did-not-throw|test-)/;

/** One batch is in the compiler while the next is read and the last is drawn. */
const AT_ONCE = BATCH_SIZE * 2;

export class PostGenerator {
  readonly #disk: Disk;
  #unwritten = new Map<string, Unwritten>();
  #pipeline?: Promise<PostPipeline>;

  constructor(disk: Disk) {
    this.#disk = disk;
  }

  /** Yields the posts in the order in which they finish. */
  async *generate<T extends Source & Partial<Planned>>(
    sources: readonly T[],
    blog: BlogState,
    options: GenerateOptions,
  ): AsyncGenerator<[T, GeneratedPost]> {
    const { root } = this.#disk;
    const site = this.#siteFacts(blog, options);
    const surroundings = sources.length > 0 && digest(JSON.stringify([site.config, site.posts]));
    const unwritten = new Map<string, Unwritten>();
    const generate = async (source: T): Promise<GeneratedPost> => {
      options.signal?.throwIfAborted();
      const path = join(root, source.file);
      const circumstances = `${statsOf(path)?.ctimeMs} ${surroundings}`;
      const last = options.force ? undefined : this.#unwritten.get(source.file);
      const generated =
        last?.circumstances === circumstances && this.#stillHolds(path, last.generated)
          ? last.generated
          : await this.#generateOne(source, site, blog, options, last?.generated);
      if (!generated.files || !source.output.startsWith("_posts/"))
        unwritten.set(source.file, { generated, circumstances });
      return generated;
    };
    let done = 0;
    for await (const entry of inParallel(sources, AT_ONCE, generate)) {
      options.signal?.throwIfAborted();
      yield entry;
      options.onProgress?.(++done, sources.length);
    }
    this.#unwritten = unwritten;
  }

  /** Has the next build run again the posts whose run failed, or only `source`. Returns whether there are any. */
  forgetFailedRuns(source?: string): boolean {
    const failed = [...this.#unwritten].filter(
      ([file, { generated }]) =>
        file === (source ?? file) &&
        generated.diagnostics.some(({ severity, code }) => severity === "error" && RUN_FAILURE.test(code)),
    );
    for (const [file] of failed) this.#unwritten.delete(file);
    return failed.length > 0;
  }

  /** What a build would say of one post. It runs nothing, and takes results and their warnings from the last build. */
  async diagnosticsOf(source: Source & Partial<Planned>, blog: BlogState): Promise<readonly Diagnostic[]> {
    const options = { isWatching: true, leavesDatesToSite: true, skipsRun: true };
    const known = this.#unwritten.get(source.file)?.generated;
    const site = this.#siteFacts(blog, options);
    const last = known?.files ? known : undefined;
    return (known && !last ? known : await this.#generateOne(source, site, blog, options, last)).diagnostics;
  }

  /** Checks the post that was saved last, so that the next save finds the compiler and its libraries loaded. */
  async warmUp({ plan, config }: BlogState): Promise<void> {
    const paths = plan.posts.map(({ file }) => join(this.#disk.root, file));
    const [latest] = paths.map((path) => ({ path, at: statsOf(path)?.mtimeMs ?? 0 })).sort((a, b) => b.at - a.at);
    if (!latest || this.#pipeline) return;
    const [pipeline] = await Promise.all([this.#start(true), loadOutput()]);
    pipeline.options = config.options;
    await pipeline.process(latest.path, { skipsRun: true });
  }

  /** `changed` are absolute paths. Without them, anything may have changed. */
  async invalidate(changed?: readonly string[]): Promise<void> {
    if (this.#pipeline) (await this.#pipeline).engine.invalidate(changed);
    else this.#disk.refresh(changed);
  }

  async close(): Promise<void> {
    await (await this.#pipeline)?.engine.close();
  }

  #siteFacts({ plan, sources, existing, config }: BlogState, { leavesDatesToSite }: GenerateOptions): SiteFacts {
    const posts = postsAfterBuild(plan, sources, existing);
    return { root: this.#disk.root, config: config.values, sources, posts, checksDates: !leavesDatesToSite };
  }

  /** Errors outside the code may come from files that no record names, such as an include. Those are looked at again. */
  #stillHolds(path: string, { dependencies, files, diagnostics, outcome }: GeneratedPost): boolean {
    const isKnown =
      files || diagnostics.every(({ severity, code }) => severity === "warning" || /^(?:TS\d|run-)/.test(code));
    const hasSameText = this.#disk.fileState(this.#disk.nameOf(path)) === digest(outcome.text);
    return Boolean(isKnown && hasSameText && dependencies && this.#disk.changesSince(path, dependencies).length === 0);
  }

  async #generateOne(
    source: Source & Partial<Planned>,
    site: SiteFacts,
    { config, fingerprints }: BlogState,
    { force, isWatching, signal, skipsRun }: GenerateOptions & Pick<PostSettings, "skipsRun">,
    last: GeneratedPost | undefined,
  ): Promise<GeneratedPost> {
    const pipeline = await this.#start(isWatching);
    const [{ pagesProblems }, { toPostFile }, { earlierFor }] = await loadOutput();
    pipeline.options = config.options;
    const outcome = await pipeline.process(join(site.root, source.file), {
      signal,
      skipsRun,
      inspect: (post) => pagesProblems(post, source.output, site),
      earlier: (post, report) =>
        force && !post.options.freeze
          ? undefined
          : (draftMemo(last) ?? earlierFor(post, source.trailer, post.options.freeze, pipeline, report)),
    });
    return { ...(await toPostFile(source, outcome, site, fingerprints)), outcome };
  }

  #start(isWatching: boolean | undefined): Promise<PostPipeline> {
    this.#pipeline ??= import("./post-pipeline.ts").then(({ PostPipeline }) => {
      const pipeline = new PostPipeline(this.#disk, { isWatching });
      pipeline.engine.start();
      return pipeline;
    });
    return this.#pipeline;
  }
}

function draftMemo(last: GeneratedPost | undefined): Earlier | undefined {
  const [memo, images] = [last?.outcome.memo, last?.files?.images];
  const readAsset: AssetReader = (name) => [...(images ?? [])].find(([file]) => posix.basename(file) === name)?.[1];
  return memo && images && { memo, readAsset };
}

/** A build with nothing to do never loads these. Any other loads them while the compiler's process starts. */
const loadOutput = () =>
  Promise.all([import("./output/pages-checks.ts"), import("./output/post-file.ts"), import("./results/earlier.ts")]);
