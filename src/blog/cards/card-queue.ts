// Draws cards one after another in a thread, so that no build of a post waits for one.
import { once } from "node:events";
import type { Worker } from "node:worker_threads";
import type { Diagnostic } from "../../base/diagnostics/diagnostic.ts";
import { messageOf } from "../../base/diagnostics/diagnostic.ts";
import { packagePath } from "../../base/files/package-files.ts";

export interface Card {
  /** Its path from the blog's root. The name holds a hash of `svg`, so a file that exists is up to date. */
  readonly file: string;
  readonly svg: string;
}

interface Job extends Card {
  readonly save: (png: Uint8Array) => void;
}

const PREVIEW_HEAD_START_MS = 300;

export class CardQueue {
  /** By file. A job stays here while it is being drawn. */
  readonly #jobs = new Map<string, Job>();
  #failures: Diagnostic[] = [];
  #timer?: NodeJS.Timeout;
  #thread?: Worker;
  #working?: Promise<void>;

  isWaiting(file: string): boolean {
    return this.#jobs.has(file);
  }

  add(card: Card, save: Job["save"]): void {
    this.#jobs.set(card.file, { ...card, save });
  }

  cancel(file: string): void {
    this.#jobs.delete(file);
  }

  /** Resolves when no card is left. It never rejects. */
  drawAll(): Promise<void> {
    if (this.#jobs.size > 0) this.#working ??= this.#work();
    return this.#working ?? Promise.resolve();
  }

  /** Leaves the processor to the preview first. */
  drawSoon(): void {
    clearTimeout(this.#timer);
    if (this.#jobs.size > 0) this.#timer = setTimeout(() => void this.drawAll(), PREVIEW_HEAD_START_MS).unref();
  }

  /** Those since the last call. */
  takeFailures(): Diagnostic[] {
    return this.#failures.splice(0);
  }

  async close(): Promise<void> {
    await this.drawAll();
    await this.#thread?.terminate();
    this.#thread = undefined;
  }

  async #work(): Promise<void> {
    for (const [file, { svg }] of this.#jobs) {
      try {
        const png = await this.#draw(svg);
        // The post may have changed or gone in the meantime.
        this.#jobs.get(file)?.save(png);
      } catch (thrown) {
        this.#failures.push({
          severity: "error",
          code: "card-failed",
          file,
          message: `This social card could not be made: ${messageOf(thrown)}`,
          remedy: "Check that the folder is writable and tsblog is fully installed, or set the option `cards: false`.",
        });
      }
      this.#jobs.delete(file);
    }
    this.#working = undefined;
  }

  async #draw(svg: string): Promise<Uint8Array> {
    const { Worker } = await import("node:worker_threads");
    // The host's flags, such as a test runner's, may not suit a thread.
    this.#thread ??= new Worker(packagePath("dist/cards/thread.js"), { execArgv: [] });
    const thread = this.#thread;
    thread.ref();
    thread.postMessage(svg);
    try {
      const [png] = await once(thread, "message");
      thread.unref();
      return png;
    } catch (thrown) {
      this.#thread = undefined;
      throw thrown;
    }
  }
}
