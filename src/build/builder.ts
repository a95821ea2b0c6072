// Brings `_posts` up to date. One builder can do so many times, with the compiler warm in between.
import { join } from "node:path";
import type { Compiler } from "../compiler/compiler.ts";
import { type Diagnostic, hasErrors, withoutRepeats } from "../diagnostics/diagnostic.ts";
import type { Generated } from "./generate.ts";
import { isBlog, isFolder } from "./root.ts";
import type { Source } from "./sources.ts";
import type { Changes } from "./store.ts";
import { type Survey, Surveyor } from "./survey.ts";
import type { Trailer } from "./trailer.ts";
import { Update } from "./update.ts";

export interface BuildOptions {
  /** Rebuilds every post that is not frozen, and replaces those that were edited. */
  readonly force?: boolean;
  /** Writes nothing. The report has the changes that would be made. */
  readonly dryRun?: boolean;
  /** Also builds `code/_drafts`, into the report's changes and never to the disk. */
  readonly drafts?: boolean;
  /** The caller reads the site next, which tells of future dates for every post, built or not. */
  readonly leavesDatesToSite?: boolean;
  readonly signal?: AbortSignal;
  readonly onProgress?: (done: number, total: number) => void;
}

export interface BuildReport {
  /** Paths from the blog's root. */
  readonly written: readonly string[];
  readonly removed: readonly string[];
  /** How many posts needed no change. */
  readonly unchanged: number;
  /** The posts that could not be built. */
  readonly failed: readonly Source[];
  readonly diagnostics: readonly Diagnostic[];
  /** What was not written, to lay over the site. */
  readonly changes: Changes;
}

export class Builder {
  readonly root: string;
  readonly #surveyor: Surveyor;
  /** Drafts, and posts whose run failed: neither has a file in `_posts` to show that nothing has changed since. */
  #unwritten = new Map<string, Generated>();
  #compiler?: Compiler;
  /** The inputs seen so far that lie outside the blog's folder, as paths from it. */
  readonly outsideInputs = new Set<string>();

  /** `root` must be a real path, as the compiler reports them. */
  constructor(root: string) {
    this.root = root;
    this.#surveyor = new Surveyor(root);
  }

  survey(force = false): Promise<Survey> {
    return this.#surveyor.survey(force);
  }

  async build(options: BuildOptions = {}): Promise<BuildReport> {
    const { force = false } = options;
    const update = new Update(this.root, this.#surveyor, options.dryRun === true);
    const { written, removed, store } = update;
    const failed: Source[] = [];
    const report = (diagnostics: readonly Diagnostic[], unchanged = 0): BuildReport => {
      return {
        written: written.sort(),
        removed,
        unchanged,
        failed,
        diagnostics: withoutRepeats(diagnostics),
        changes: store.changes,
      };
    };
    const survey = await this.survey(force);
    if (!isFolder(join(this.root, "code"))) return report(withoutCode(this.root, survey));
    if (hasErrors(survey.config.diagnostics)) return report(survey.diagnostics);

    const { posts, orphans } = survey.plan;
    update.prepare(survey.existing);
    for (const { trailer } of posts) this.#noteInputs(trailer);
    const stillUsed = new Set(posts.map(({ file }) => file));
    for (const orphan of orphans) if (!stillUsed.has(orphan.trailer.source)) update.remove(orphan);
    const due = posts.filter(({ state }) => state !== "frozen" && (force || state !== "current"));
    const planned = new Map<Source, (typeof posts)[number]>(due.map((post) => [post, post]));
    const diagnostics = await this.generate(
      [...due, ...(options.drafts ? survey.sources.drafts : [])],
      survey,
      options,
      (source, { files }) => {
        const post = planned.get(source);
        if (!files) failed.push(source);
        else if (!post)
          for (const [file, content] of [[source.output, files.text] as const, ...files.images])
            store.changes.set(file, content);
        else {
          // A post whose date has changed keeps its old file until the new one is sound.
          for (const orphan of orphans) if (orphan.trailer.source === source.file) update.remove(orphan);
          update.write(post, files, force);
        }
      },
    );
    const dueFiles = new Set(due.map(({ file }) => file));
    for (const orphan of orphans)
      if (stillUsed.has(orphan.trailer.source) && !dueFiles.has(orphan.trailer.source)) update.remove(orphan);
    const unchanged = posts.length - written.length - failed.filter((source) => planned.has(source)).length;
    return report([...survey.diagnostics, ...diagnostics, ...update.diagnostics], unchanged);
  }

  /** Generates posts without writing them, and gives their diagnostics in the order of `sources`. */
  async generate(
    sources: readonly Source[],
    survey: Survey,
    options: BuildOptions,
    take?: (source: Source, generated: Generated) => void,
  ): Promise<Diagnostic[]> {
    const { fingerprints, config, plan, existing } = survey;
    const found = new Map<Source, readonly Diagnostic[]>();
    const earlier = this.#unwritten;
    const unwritten = new Map<string, Generated>();
    const finish = (source: Source, generated: Generated): void => {
      if (generated.trailer && (!generated.files || !source.output.startsWith("_posts/")))
        unwritten.set(source.file, generated);
      found.set(source, generated.diagnostics);
      this.#noteInputs(generated.trailer);
      take?.(source, generated);
      options.onProgress?.(found.size, sources.length);
    };
    const fresh = sources.filter((source) => {
      const known = options.force ? undefined : earlier.get(source.file);
      if (!known?.trailer || !fingerprints.isCurrent(known.trailer)) return true;
      finish(source, known);
      return false;
    });
    if (fresh.length > 0) {
      const compiler = await this.#startCompiler();
      const { generatePosts } = await import("./generate.ts");
      const gone = new Set(plan.orphans.map(({ output }) => output));
      const posts = [
        ...existing.filter((file) => !gone.has(file)),
        ...survey.sources.posts.map(({ output }) => output),
      ];
      const surroundings = { root: this.root, config: config.values, posts, checksDates: !options.leavesDatesToSite };
      await generatePosts(
        fresh,
        { root: this.root, compiler, options: config.options, signal: options.signal, fingerprints, surroundings },
        finish,
      );
    }
    this.#unwritten = unwritten;
    return sources.flatMap((source) => found.get(source) ?? []);
  }

  /** Checks the newest post for nothing, so that the first save finds the compiler and its libraries loaded. */
  async warmUp(): Promise<void> {
    const { sources, config } = await this.survey();
    const newest = sources.posts.at(-1);
    if (!newest || this.#compiler) return;
    const [compiler, { Stages }] = await Promise.all([
      this.#startCompiler(),
      import("./stages.ts"),
      import("./generate.ts"),
    ]);
    const stages = new Stages({ root: this.root, compiler, options: config.options, skipsRuns: true });
    await stages.process(join(this.root, newest.file));
    stages.release();
  }

  /** For when packages or compiler options have changed, which the compiler's process would not notice. */
  forget(): void {
    this.#compiler?.restart();
    this.#unwritten.clear();
  }

  close(): void {
    this.#compiler?.close();
  }

  #noteInputs(trailer: Trailer | undefined): void {
    for (const file of [trailer?.inputs ?? [], trailer?.tsconfigs ?? []].flat())
      if (file.startsWith("../")) this.outsideInputs.add(file);
  }

  /** The process starts up while the rest of the stages load. */
  async #startCompiler(): Promise<Compiler> {
    const { Compiler } = await import("../compiler/compiler.ts");
    this.#compiler ??= new Compiler(this.root);
    this.#compiler.start();
    return this.#compiler;
  }
}

/** A plain Jekyll site is fine. But a `code/` that is missing by accident must not cost the blog its posts. */
export function withoutCode(root: string, { plan, config }: Survey): Diagnostic[] {
  const [orphan] = plan.orphans;
  if (orphan) {
    const message = "The folder code/ is missing, so no post was built or removed.";
    return [
      {
        severity: "error",
        message,
        remedy: `Restore it: ${orphan.output} was generated from ${orphan.trailer.source}.`,
      },
    ];
  }
  if (isBlog(root) || isFolder(join(root, "_posts"))) return [...config.diagnostics];
  return [
    {
      severity: "error",
      message: `${root} is not a blog: it has no code/ folder and no _config.yml.`,
      remedy: "Start one with `tsblog init`, or name one with --root.",
    },
  ];
}

/** After such an error, rendering the site would only tell it again. */
export const isAboutWholeBlog = ({ severity, file }: Diagnostic): boolean =>
  severity === "error" && (!file || file.startsWith("_config."));
