// The compiler service. It starts its process on first use, restarts it after a crash, and checks programs in batches.

import { resolve } from "node:path";
import type { SourceFile } from "typescript/ast";
import type { API, Project } from "typescript/async";
import type { Parser } from "../../model/syntax.ts";
import { BATCH_SIZE, LARGE_BATCH_SIZE, nextBatch, type Queued, type Unit } from "./batches.ts";
import { hideDeclarationMaps } from "./declaration-maps.ts";
import { openOnly, uriOf } from "./documents.ts";
import { CompilerStopped, CompilerTooSlow, isLibrary, Server } from "./server.ts";

export interface OpenProject {
  readonly project: Project;
  readonly server: Server;
  /** What the compiler loaded by itself, other than its libraries. All units of a batch reach the same. */
  readonly filesFromDisk: readonly string[];
  /** Whether it has loaded a large library, whose types cost more than the code that uses them. */
  readonly isLarge: boolean;
}

/** viem has 1,400. Effect has 180, and is slower when it is treated as large. */
const LARGE_PROJECT_FILES = 500;

interface CompilerSettings {
  /** The time that one unit may take. */
  readonly seconds?: number;
  readonly offersImports?: boolean;
}

/** The process keeps about 200 kB for each file that it has opened, so a long build starts it anew after this many. */
const MOST_OPENINGS = 800;

interface QueuedCheck extends Queued {
  readonly work: (open: OpenProject) => Promise<unknown>;
  readonly resolve: (result: unknown) => void;
  readonly reject: (reason: unknown) => void;
}

export class Compiler {
  readonly #root: string;
  readonly #seconds: number;
  readonly #offersImports: boolean;
  #server?: Server;
  #queue: QueuedCheck[] = [];
  /** Goes by the last project, since what a project loads is known only once it is open. */
  #batchSize = BATCH_SIZE;
  #isDraining = false;
  #isClosed = false;

  constructor(root: string, { seconds = 60, offersImports = false }: CompilerSettings = {}) {
    this.#root = root;
    this.#seconds = seconds;
    this.#offersImports = offersImports;
  }

  /** Starts the process ahead of its first use. */
  start(): Server {
    if (this.#isClosed) throw new CompilerStopped("it was closed");
    if (!this.#server || this.#server.isStopped) this.#server = new Server(this.#root, this.#offersImports);
    return this.#server;
  }

  /** For quick requests that need no project. They are retried, since another post may have crashed the process. */
  async ask<T>(work: (api: API<true>) => Promise<T>, attempts = 3): Promise<T> {
    try {
      return await this.start().use(work, this.#seconds * 2);
    } catch (thrown) {
      if (!(thrown instanceof CompilerStopped) || thrown instanceof CompilerTooSlow || attempts === 1) throw thrown;
      return this.ask(work, attempts - 1);
    }
  }

  readonly parse: Parser = async (text, extension, offset = 0) => {
    const loading = import("../syntax/syntax-of.ts");
    return this.withTree(text, extension, async (tree) => (await loading).syntaxOf(tree, text, offset));
  };

  /** Parses `text`. The tree is valid only until `read` has finished. */
  withTree<T>(text: string, extension: string, read: (tree: SourceFile) => T | Promise<T>): Promise<T> {
    return this.ask(async (api) => {
      const parsed = await api.createSourceFile(`/post.${extension}`, text);
      const result = await read(parsed.sourceFile);
      await parsed.dispose();
      return result;
    });
  }

  inProject<T>(unit: Unit, work: (open: OpenProject) => Promise<T>): Promise<T> {
    return new Promise<T>((resolve, reject) => {
      this.#queue.push({ unit, work, resolve, reject } as QueuedCheck);
      if (!this.#isDraining) void this.#drain();
    });
  }

  /** Makes the compiler read packages and configuration from disk again. */
  restart(): void {
    this.#server?.stop("it was restarted");
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    this.#server?.stop("it was closed");
    await this.#server?.ended();
  }

  async #drain(): Promise<void> {
    this.#isDraining = true;
    while (this.#queue.length > 0) {
      // Posts that were read together arrive within one turn of the event loop.
      await new Promise(setImmediate);
      const batch = nextBatch(this.#queue, this.#batchSize);
      const unfinished = new Set(batch);
      this.#queue = this.#queue.filter((job) => !unfinished.has(job));
      if (batch.length > 1 && (this.#server?.openings ?? 0) > MOST_OPENINGS) this.restart();
      try {
        await this.#runBatch(batch, unfinished);
      } catch (thrown) {
        for (const job of unfinished) {
          const isAtFault = job.mustRunAlone || (batch.length === 1 && thrown instanceof CompilerTooSlow);
          if (isAtFault || this.#isClosed) job.reject(thrown);
          else this.#queue.push({ ...job, mustRunAlone: true });
        }
      }
    }
    this.#isDraining = false;
  }

  async #runBatch(batch: readonly QueuedCheck[], unfinished: Set<QueuedCheck>): Promise<void> {
    const server = this.start();
    const units = batch.map(({ unit }) => unit);
    const { config, roots } = units[0] as Unit;
    const json = { ...config.json, files: [...new Set(units.flatMap((unit) => unit.roots))] };
    const seconds = batch.length > 1 ? (this.#seconds / 4) * Math.ceil(batch.length / BATCH_SIZE) : this.#seconds;
    const run = async (api: API<true>): Promise<void> => {
      openOnly(server, new Map(units.flatMap(({ files }) => [...files])), config.path, json);

      // The API uses a separate pipe, so wait for a reply on this one to be sure that the changes have arrived.
      await server.lsp.request("custom/projectInfo", { textDocument: { uri: uriOf(roots[0] ?? config.path) } });
      const snapshot = await api.getCurrentLanguageServerSnapshot();

      const project = snapshot.getConfiguredProject(config.path);
      if (!project) throw new Error(`The compiler did not open ${config.path}.`);
      const loaded = await project.program.getSourceFileNames();
      const filesFromDisk = loaded
        .map((file) => resolve(file))
        .filter((path) => !server.opened.has(path) && !isLibrary(path));
      hideDeclarationMaps(server, filesFromDisk);
      const isLarge = filesFromDisk.length >= LARGE_PROJECT_FILES;
      this.#batchSize = isLarge ? LARGE_BATCH_SIZE : BATCH_SIZE;
      const working = batch.map(async (job) => {
        job.resolve(await job.work({ project, server, filesFromDisk, isLarge }));
        unfinished.delete(job);
      });
      const outcomes = await Promise.allSettled(working);
      snapshot.dispose().catch(() => {});
      api.clearSourceFileCache();
      for (const outcome of outcomes) if (outcome.status === "rejected") throw outcome.reason;
    };
    await server.use(run, seconds);
  }
}
