// Draws cards one after another in a process of their own, so that no build of a post waits for one.
import type { Diagnostic } from "../../base/diagnostics/diagnostic.ts";
import { messageOf } from "../../base/diagnostics/diagnostic.ts";
import { PainterProcess } from "./painter-process.ts";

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
  #painter?: PainterProcess;
  #working?: Promise<void>;

  /** Call it ahead of the first card, so that the process gets ready while posts are being checked. */
  start(): PainterProcess {
    if (!this.#painter?.isRunning) this.#painter = new PainterProcess();
    return this.#painter;
  }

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
    await this.#painter?.close();
  }

  async #work(): Promise<void> {
    for (const [file, { svg }] of this.#jobs) {
      try {
        const png = await this.start().draw(svg);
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
}
