// Collects the output, results and file reads that a run reports.
import type { ProcessListener } from "./process.ts";
import { BEFORE_BLOCKS, type Frame, type Result, type RunFailure } from "./types.ts";

const MOST_OUTPUT_BYTES = 1024 * 1024;

export class Transcript implements ProcessListener {
  readonly outputs = new Map<number, string>();
  readonly results = new Map<number, Result>();
  readonly reads = new Map<string, number | undefined>();
  block = BEFORE_BLOCKS;
  isFinished = false;
  /** Timers or handles were still going when the run was ended. */
  isCutShort = false;
  failure?: RunFailure;
  #bytes = 0;

  frame(frame: Frame): boolean {
    if (frame.type === "output") return this.#print(frame.block, frame.text);
    if (frame.type === "block") this.block = frame.block;
    else if (frame.type === "read") this.reads.set(frame.path, frame.at);
    else if (frame.type === "finished") this.isFinished = true;
    else if (frame.type === "cut-short") this.isCutShort = true;
    else if (frame.type === "failure") this.failure ??= frame;
    else if (frame.type === "result") {
      const { result } = frame;
      this.results.set(frame.request, result);
      if (result.kind !== "image")
        this.#bytes += Buffer.byteLength(result.kind === "table" ? result.rows.join() : result.text);
    }
    return this.#bytes <= MOST_OUTPUT_BYTES;
  }

  stray(text: string): boolean {
    return this.#print(this.block, text);
  }

  #print(block: number, text: string): boolean {
    this.outputs.set(block, (this.outputs.get(block) ?? "") + text);
    this.#bytes += Buffer.byteLength(text);
    return this.#bytes <= MOST_OUTPUT_BYTES;
  }
}
