// Brings `_posts` up to date. A builder can be reused, and keeps the compiler running between builds.

import { type Diagnostic, withoutRepeats } from "../base/diagnostics/diagnostic.ts";
import type { Changes } from "../base/files/file-writer.ts";
import type { Disk } from "../engine/dependencies/disk.ts";
import type { FenceCount } from "../engine/model/annotations.ts";
import { CardQueue } from "./cards/card-queue.ts";
import { frozenAsPublished, withFreezeOffer } from "./freezing.ts";
import type { Planned } from "./freshness/plan.ts";
import { withoutTrailer } from "./freshness/trailer.ts";
import { obstaclesTo } from "./obstacles.ts";
import { Update } from "./output/update.ts";
import type { GeneratedPost } from "./post-generator.ts";
import { type GenerateOptions, PostGenerator } from "./post-generator.ts";
import type { PostChange } from "./results/post-change.ts";
import { changeOf, hasSameCode, publishedPost } from "./results/post-change.ts";
import { diskOf } from "./root.ts";
import type { Source } from "./sources/find-sources.ts";
import { type BlogState, StateReader } from "./state.ts";

export interface BuildOptions extends GenerateOptions {
  /** Rebuilds every post that is not frozen, and replaces those that were edited. */
  readonly force?: boolean;
  /** Writes nothing. The report has the changes that would be made. */
  readonly dryRun?: boolean;
  /** The absolute paths of all that has changed in packages since the last build. Without it, each is looked through. */
  readonly changed?: readonly string[];
  /** Also builds `code/_drafts`, into the report's changes and never to the disk. */
  readonly drafts?: boolean;
}

export interface BuildReport {
  /** Paths from the blog's root. */
  readonly written: readonly string[];
  readonly removed: readonly string[];
  /** How many posts needed no change. */
  readonly unchanged: number;
  readonly diagnostics: readonly Diagnostic[];
  /**
   * Files that exist only in memory (drafts, or all of a dry run), for the preview to show in place of those on disk.
   */
  readonly changes: Changes;
  /** The posts whose results are not what they were, although their code is. */
  readonly changedResults?: readonly PostChange[];
  /** For each post that was built under `checkFences: lenient`. */
  readonly fenceCounts?: readonly FenceCount[];
}

export class Builder {
  readonly root: string;
  readonly disk: Disk;
  readonly generator: PostGenerator;
  /** Inputs outside the blog's folder, as paths from it. The watcher adds these to what it watches. */
  readonly outsideInputs = new Set<string>();
  readonly #stateReader: StateReader;
  readonly #cards = new CardQueue();

  /** `root` must have its symlinks resolved, because the compiler reports real paths. */
  constructor(root: string) {
    this.root = root;
    this.disk = diskOf(root);
    this.generator = new PostGenerator(this.disk);
    this.#stateReader = new StateReader(this.disk, (file) => this.#cards.isWaiting(file));
  }

  async readState(force = false, changed?: readonly string[]): Promise<BlogState> {
    await this.generator.invalidate(changed);
    return this.#stateReader.read(force);
  }

  async build(options: BuildOptions = {}): Promise<BuildReport> {
    const { force = false, dryRun = false } = options;
    this.disk.packages.saves = !dryRun;
    const blog = await this.readState(force, options.changed);
    const obstacles = obstaclesTo(this.root, blog);
    if (obstacles) return { written: [], removed: [], unchanged: 0, diagnostics: obstacles, changes: new Map() };

    const { posts, orphans } = blog.plan;
    const update = new Update(this.root, this.#stateReader, this.#cards, dryRun);
    update.prepare(blog.existing);
    for (const { trailer } of posts) this.#noteInputs([...(trailer?.inputs ?? []), ...(trailer?.tsconfigs ?? [])]);
    const isDue = ({ state }: Planned): boolean => state !== "frozen" && (force || state !== "current");
    const due = new Map(posts.filter(isDue).map((post) => [post.file, post]));
    if (blog.config.options.cards && due.size > 0 && !options.isWatching) this.#cards.start();
    // If a post's date has changed, its old file stays until the new one has been built.
    for (const orphan of orphans) if (!due.has(orphan.trailer.source)) update.remove(orphan);

    let failed = 0;
    const changedResults: PostChange[] = [];
    const fenceCounts: FenceCount[] = [];
    const sources = [...due.values(), ...(options.drafts ? blog.sources.drafts : [])];
    const reported = new Map<Source, readonly Diagnostic[]>();
    for await (const [source, generated] of this.generator.generate(sources, blog, options)) {
      const { files, dependencies, diagnostics, outcome } = generated;
      reported.set(source, diagnostics);
      this.#noteInputs(Object.keys({ ...dependencies?.files, ...dependencies?.tsconfigs }));
      const post = due.get(source.file);
      if (post && files) {
        for (const orphan of orphans) if (orphan.trailer.source === post.file) update.remove(orphan);
        changedResults.push(...(await this.#changedResults(post, generated)));
        update.write(post, files, force);
        if (!options.isWatching) void this.#cards.drawAll();
        if (outcome.fenceCount) fenceCounts.push(outcome.fenceCount);
      } else if (post) {
        const frozen = force ? undefined : frozenAsPublished(this.root, post);
        if (frozen) update.store.write(post.output, frozen);
        else failed++;
        reported.set(source, frozen ? [] : withFreezeOffer(this.root, post, diagnostics));
      } else if (files) update.keepDraft(source, files);
    }
    update.finish(blog.existing);
    if (options.isWatching) this.#cards.drawSoon();
    else await this.#cards.drawAll();
    update.diagnostics.push(...this.#cards.takeFailures());
    const diagnostics = sources.flatMap((source) => reported.get(source) ?? []);
    return {
      written: update.written.sort(),
      removed: update.removed,
      unchanged: posts.length - update.written.length - failed,
      diagnostics: withoutRepeats([...blog.diagnostics, ...diagnostics, ...update.diagnostics]),
      changes: update.store.changes,
      changedResults: changedResults.sort((a, b) => (a.file < b.file ? -1 : 1)),
      fenceCounts,
    };
  }

  /** For the preview, since a build says nothing of a post that is up to date. A frozen post is not looked at. */
  async diagnosticsOf(file: string): Promise<readonly Diagnostic[]> {
    const blog = await this.#stateReader.read(false);
    const posts = blog.plan.posts.filter(({ state }) => state !== "frozen");
    const source = [...posts, ...blog.sources.drafts].find((each) => each.file.normalize() === file.normalize());
    return source ? this.generator.diagnosticsOf(source, blog) : [];
  }

  async close(): Promise<void> {
    await Promise.all([this.generator.close(), this.#cards.close()]);
  }

  async #changedResults(post: Planned, generated: GeneratedPost): Promise<PostChange[]> {
    // The same memo holds the same results.
    if (post.trailer?.memo === generated.files?.trailer.memo) return [];
    const published = publishedPost(this.root, post);
    if (!published || !hasSameCode(published, generated)) return [];
    if (withoutTrailer(published.page) === withoutTrailer(generated.files?.text ?? "")) return [];
    const change = await changeOf(post, published, generated);
    return change.differences.length > 0 ? [change] : [];
  }

  #noteInputs(files: readonly string[]): void {
    for (const file of files) if (file.startsWith("../") && !file.endsWith("/")) this.outsideInputs.add(file);
  }
}
