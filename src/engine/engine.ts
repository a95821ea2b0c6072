// The engine: code in, figures out. It keeps a compiler warm for as long as its caller wants.

import type { Diagnostic } from "../base/diagnostics/diagnostic.ts";
import type { Checker } from "./compiler/checker.ts";
import { Compiler } from "./compiler/process/compiler.ts";
import { DiskView } from "./compiler/process/disk-view.ts";
import { type CompilerSetup, Disk } from "./dependencies/disk.ts";
import type { Dependencies } from "./dependencies/record.ts";
import { Texts } from "./dependencies/texts.ts";
import type { Drawing } from "./draw/draw-figures.ts";
import type { Markup, MarkupSettings } from "./draw/html/markup.ts";
import type { EvaluateOptions, Evaluation } from "./evaluate.ts";
import type { Memo } from "./memo/memo.ts";
import type { Code, Program } from "./model/code.ts";
import type { Document } from "./model/document.ts";
import { Report } from "./report.ts";
import { Runners } from "./run/runners.ts";
import type { Workspace } from "./workspace.ts";

export interface EngineSettings extends Partial<MarkupSettings>, CompilerSetup {
  /** The project's folder, with links resolved. Paths in diagnostics and dependencies start from it. */
  readonly root: string;
  /** For a caller that also asks what is stale. It has the same root, and its own setup counts. */
  readonly disk?: Disk;
  /** Returns the code of an imported file that is itself a literate document, and nothing for any other. */
  readonly readImport?: (path: string, text: string) => Promise<Code | undefined>;
  /** Keeps a process ready for the next run, which suits a caller that watches files. */
  readonly isWatching?: boolean;
  /** The time that the compiler may take for one document. */
  readonly compilerSeconds?: number;
  /** Lets completions offer names that are not imported yet. Its index slows a build, so it is for editors. */
  readonly offersImports?: boolean;
}

export interface ProcessOptions extends EvaluateOptions {
  /** For this document, in place of the engine's settings. */
  readonly markup?: Partial<MarkupSettings>;
}

export interface Processed extends Partial<Markup> {
  /** For each slot of the document. Empty when there is an error, unless `drawsErrors` is set. */
  readonly figures: Drawing["figures"];
  readonly diagnostics: readonly Diagnostic[];
  /** Missing only when tsblog or the compiler has crashed. */
  readonly dependencies?: Dependencies;
  readonly memo?: Memo;
}

export class Engine {
  readonly disk: Disk;
  readonly #settings: EngineSettings;
  readonly #compiler: Compiler;
  readonly #runners = new Runners();
  readonly #texts = new Texts();
  readonly #view: DiskView;
  /** Caches helpers and compiler options, so it is dropped when a file changes. */
  #checker?: Promise<Checker>;
  readonly #evaluating = new Set<Promise<unknown>>();

  constructor(settings: EngineSettings) {
    this.#settings = settings;
    this.disk = settings.disk ?? new Disk(settings.root, undefined, settings);
    this.#compiler = new Compiler(settings.root, {
      seconds: settings.compilerSeconds,
      offersImports: settings.offersImports,
    });
    this.#view = new DiskView(this.disk);
    this.#runners.keepsStandby = settings.isWatching ?? false;
  }

  /** Starts the compiler ahead of its first use. */
  start(): void {
    this.#compiler.start();
  }

  /** Reads, checks, runs and draws a document. It rejects only when `signal` aborts. */
  async process(document: Document, options: ProcessOptions = {}): Promise<Processed> {
    const { withRemovedLinesIfNeeded } = await import("./removed-lines-fallback.ts");
    const { report, evaluation } = await withRemovedLinesIfNeeded(async (keepsRemovedLines) => {
      const report = new Report(this.disk.nameOf(document.path));
      report.text = document.text;
      const read = (): Promise<Code> => report.step("read", () => this.read({ ...document, keepsRemovedLines }));
      const code = await report.guard(read, options.signal);
      const evaluation = code && (await report.guard(() => this.evaluate(code, report, options), options.signal));
      return { report, code, evaluation };
    });
    const { drawing, dependencies, memo } = evaluation ?? {};
    const markup =
      drawing && (await import("./draw/html/markup.ts")).markupOf(drawing, { ...this.#settings, ...options.markup });
    return { figures: drawing?.figures ?? [], ...markup, diagnostics: report.diagnostics, dependencies, memo };
  }

  /** The first half of `process`, for a caller that has checks of its own to make in between. */
  async read(document: Document): Promise<Code> {
    const { readCode } = await import("./read/read-code.ts");
    return readCode(document, { parse: this.#compiler.parse, texts: this.#texts });
  }

  /** The second half. Nothing is run if `report` has an error by then. */
  async evaluate(code: Code, report: Report, options: EvaluateOptions = {}): Promise<Evaluation> {
    const loading = import("./evaluate.ts");
    return this.use(async (workspace) => (await loading).evaluate(code, workspace, report, options));
  }

  /** The workspace stays whole until `work` has finished, even if a file changes meanwhile. */
  use<T>(work: (workspace: Workspace) => Promise<T>): Promise<T> {
    const evaluating = this.workspace().then(work);
    this.#evaluating.add(evaluating);
    return evaluating.finally(() => this.#evaluating.delete(evaluating));
  }

  async workspace(): Promise<Workspace> {
    const [compiler, texts, disk] = [this.#compiler, this.#texts, this.disk];
    const scriptOf = async (path: string, text: string): Promise<Program | undefined> =>
      (await this.#settings.readImport?.(path, text))?.script;
    this.#checker ??= import("./compiler/checker.ts").then(
      ({ Checker }) => new Checker(compiler, disk, { texts, scriptOf }),
    );
    return {
      root: disk.root,
      disk,
      compiler,
      texts,
      runners: this.#runners,
      view: this.#view,
      checker: await this.#checker,
    };
  }

  /** Tells the engine that these files have changed on the disk. With none named, any may have. */
  invalidate(changed?: readonly string[]): void {
    this.disk.refresh(changed);
    this.#dropChecker();
    if (this.#view.verify()) return;
    this.#compiler.restart();
    this.#runners.dropStandby();
  }

  /** Uses an editor's text for a file that documents import or include. Without `text`, the disk's counts again. */
  setUnsaved(path: string, text?: string): void {
    this.#texts.setUnsaved(path, text);
    this.#dropChecker();
  }

  /** Resolves when all of its processes have gone. */
  async close(): Promise<void> {
    await Promise.all([this.#compiler.close(), this.#runners.close()]);
  }

  #dropChecker(): void {
    const checker = this.#checker;
    this.#checker = undefined;
    void Promise.allSettled(this.#evaluating).then(async () => (await checker)?.release());
  }
}
