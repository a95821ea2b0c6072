// Gives a post to its process, reads its frames, and kills it and its subprocesses at the end.
import type { ChildProcessWithoutNullStreams } from "node:child_process";
import { killProcessTree, stopRunner } from "./spawn.ts";
import type { Frame, RunPlan } from "./types.ts";

export type ProcessEnding =
  { readonly kind: "ended"; readonly how: string } | { readonly kind: "timeout" | "flood" | "aborted" };

export interface ProcessListener {
  /** Both methods return false once the run has exceeded its output limit. */
  frame(frame: Frame): boolean;
  /** Receives text that is not in a frame, which subprocesses and native code write. */
  stray(text: string): boolean;
}

/** Large enough for an image, which does not count toward the output limit. */
const LONGEST_FRAME = 30_000_000;

export function runProcess(
  child: ChildProcessWithoutNullStreams,
  plan: RunPlan,
  seconds: number,
  listener: ProcessListener,
  signal?: AbortSignal,
): Promise<ProcessEnding> {
  return new Promise((resolve) => {
    const end = (ending: ProcessEnding): void => {
      if (!stopRunner(child)) return;
      clearTimeout(timer);
      signal?.removeEventListener("abort", abort);
      resolve(ending);
    };
    const abort = (): void => end({ kind: "aborted" });
    const timer = setTimeout(end, seconds * 1000, { kind: "timeout" });
    signal?.addEventListener("abort", abort);
    const split = frameSplitter(plan.marker, listener);
    child.stdout.setEncoding("utf8").on("data", (chunk: string) => split(chunk) || end({ kind: "flood" }));
    child.stderr.setEncoding("utf8").on("data", (chunk: string) => listener.stray(chunk) || end({ kind: "flood" }));
    child.stdin.on("error", () => {}).end(JSON.stringify(plan));
    child.on("error", (error) => end({ kind: "ended", how: error.message }));
    child.on("exit", (code, killer) => {
      killProcessTree(child);
      const ending = { kind: "ended", how: killer ?? `status ${code}` } as const;
      child.on("close", () => end(ending));
      // A subprocess that has left the group may still hold the pipes.
      setTimeout(end, 1000, ending).unref();
    });
  });
}

function frameSplitter(marker: string, listener: ProcessListener): (chunk: string) => boolean {
  let pending = "";
  return (chunk) => {
    pending += chunk;
    let isWithinLimit = true;
    while (pending && isWithinLimit) {
      const found = pending.indexOf(marker);
      // The end of a chunk may hold the first part of a marker.
      const partial =
        found < 0 ? pending.indexOf(marker.charAt(0), Math.max(0, pending.length - marker.length + 1)) : -1;
      const start = found >= 0 ? found : partial >= 0 ? partial : pending.length;
      if (start > 0) isWithinLimit = listener.stray(pending.slice(0, start));
      const end = found < 0 ? -1 : pending.indexOf("\n", found);
      if (end < 0) {
        pending = pending.slice(start);
        return isWithinLimit && pending.length < LONGEST_FRAME;
      }
      const frame = parseFrame(pending.slice(found + marker.length, end));
      if (frame) isWithinLimit &&= listener.frame(frame);
      pending = pending.slice(end + 1);
    }
    return isWithinLimit;
  };
}

/** A subprocess that writes at the same moment can corrupt a long frame. Such a frame is dropped. */
function parseFrame(json: string): Frame | undefined {
  try {
    return JSON.parse(json);
  } catch {
    return undefined;
  }
}
