// Collects the output, results and file reads that a run reports.

import { getOrCreate } from "../../base/get-or-create.ts";
import type { Result } from "../model/results.ts";
import type { ProcessListener } from "./process.ts";
import type { TestReport } from "./types.ts";
import { BEFORE_BLOCKS, type Frame, type RunFailure } from "./types.ts";

const MOST_OUTPUT_BYTES = 1024 * 1024;

export class Transcript implements ProcessListener {
  readonly results = new Map<number, Result>();
  readonly reads = new Map<string, number | undefined>();
  readonly packageUrls = new Set<string>();
  readonly packageNames = new Set<string>();
  readonly tests: TestReport[] = [];
  /** The requests of the `throws` blocks that ended without an error. */
  readonly survivors: number[] = [];
  exitCode?: { readonly code: string; readonly statement: number };
  /** Whether the process has sent anything. */
  hasStarted = false;
  block = BEFORE_BLOCKS;
  isFinished = false;
  /** The intervals that were stopped. It is set only if the run was ended with timers or handles still active. */
  stopped?: readonly number[];
  failure?: RunFailure;
  readonly #writes = new Map<number, { text: string; interval?: number }[]>();
  #bytes = 0;

  frame(frame: Frame): boolean {
    this.hasStarted = true;
    if (frame.type === "output") return this.#print(frame.block, frame.text, frame.interval);
    if (frame.type === "block") this.block = frame.block;
    else if (frame.type === "read") this.reads.set(frame.path, frame.at);
    else if (frame.type === "package") this.packageUrls.add(frame.url);
    else if (frame.type === "package-name") this.packageNames.add(frame.name);
    else if (frame.type === "test") this.tests.push(frame.test);
    else if (frame.type === "survived") this.survivors.push(frame.request);
    else if (frame.type === "exit-code") this.exitCode = frame;
    else if (frame.type === "finished") this.isFinished = true;
    else if (frame.type === "cut-short") this.stopped = frame.stopped;
    else if (frame.type === "failure") this.failure ??= frame;
    else if (frame.type === "result") {
      const { result } = frame;
      this.results.set(frame.request, result);
      if (result.kind !== "image" && result.kind !== "tests")
        this.#bytes += Buffer.byteLength(result.kind === "table" ? result.rows.join() : result.text);
    }
    return this.#bytes <= MOST_OUTPUT_BYTES;
  }

  stray(text: string): boolean {
    return this.#print(this.block, text);
  }

  outputOf(block: number): string {
    const kept = this.#writes.get(block)?.filter(({ interval = -1 }) => !this.stopped?.includes(interval));
    return kept?.map(({ text }) => text).join("") ?? "";
  }

  #print(block: number, text: string, interval?: number): boolean {
    getOrCreate(this.#writes, block, () => []).push({ text, interval });
    this.#bytes += Buffer.byteLength(text);
    return this.#bytes <= MOST_OUTPUT_BYTES;
  }
}
