// Generates posts for one build after another. It starts the compiler only when there is work, and keeps it warm.
import { join } from "node:path";
import type { Compiler } from "../compiler/compiler.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { Generated } from "./generate.ts";
import type { Source } from "./sources.ts";
import type { Survey } from "./survey.ts";

export interface GeneratorOptions {
  /** Generates even what it remembers. */
  readonly force?: boolean;
  /** The caller reads the site next, which tells of future dates for every post, built or not. */
  readonly leavesDatesToSite?: boolean;
  readonly signal?: AbortSignal;
  readonly onProgress?: (done: number, total: number) => void;
}

export class Generator {
  readonly #root: string;
  /** Drafts, and posts whose run failed: neither has a file in `_posts` to show that nothing has changed since. */
  #unwritten = new Map<string, Generated>();
  #compiler?: Compiler;

  constructor(root: string) {
    this.#root = root;
  }

  /** It writes nothing, and gives the diagnostics in the order of `sources`. */
  async generate(
    sources: readonly Source[],
    survey: Survey,
    options: GeneratorOptions,
    take?: (source: Source, generated: Generated) => void,
  ): Promise<Diagnostic[]> {
    if (this.#compiler?.firstSight.isOutdated()) this.forget();
    const { fingerprints, config } = survey;
    const found = new Map<Source, readonly Diagnostic[]>();
    const unwritten = new Map<string, Generated>();
    const finish = (source: Source, generated: Generated): void => {
      const isWritten = generated.files && source.output.startsWith("_posts/");
      if (generated.trailer && !isWritten) unwritten.set(source.file, generated);
      found.set(source, generated.diagnostics);
      take?.(source, generated);
      options.onProgress?.(found.size, sources.length);
    };
    const fresh = sources.filter((source) => {
      const known = options.force ? undefined : this.#unwritten.get(source.file);
      if (!known?.trailer || !fingerprints.isCurrent(known.trailer)) return true;
      finish(source, known);
      return false;
    });
    if (fresh.length > 0) {
      const root = this.#root;
      const compiler = await this.#startCompiler();
      const { generatePosts } = await import("./generate.ts");
      const surroundings = {
        root,
        config: config.values,
        posts: postsAfter(survey),
        checksDates: !options.leavesDatesToSite,
      };
      await generatePosts(
        fresh,
        { root, compiler, options: config.options, signal: options.signal, fingerprints, surroundings },
        finish,
      );
    }
    this.#unwritten = unwritten;
    return sources.flatMap((source) => found.get(source) ?? []);
  }

  /** Checks the newest post for nothing, so that the first save finds the compiler and its libraries loaded. */
  async warmUp({ sources, config }: Survey): Promise<void> {
    const newest = sources.posts.at(-1);
    if (!newest || this.#compiler) return;
    const [compiler, { Stages }] = await Promise.all([
      this.#startCompiler(),
      import("./stages.ts"),
      import("./generate.ts"),
    ]);
    const stages = new Stages({ root: this.#root, compiler, options: config.options, skipsRuns: true });
    await stages.process(join(this.#root, newest.file));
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

  /** The process starts up while the rest of the stages load. */
  async #startCompiler(): Promise<Compiler> {
    const { Compiler } = await import("../compiler/compiler.ts");
    this.#compiler ??= new Compiler(this.#root);
    this.#compiler.start();
    return this.#compiler;
  }
}

function postsAfter({ plan, existing, sources }: Survey): string[] {
  const gone = new Set(plan.orphans.map(({ output }) => output));
  return [...existing.filter((file) => !gone.has(file)), ...sources.posts.map(({ output }) => output)];
}
