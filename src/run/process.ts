// Starts the process for a post, reads its frames, and makes sure that it and its children end.
import { type ChildProcess, spawn, spawnSync } from "node:child_process";
import { dirname } from "node:path";
import { packagePath } from "../files/package-files.ts";
import type { Frame, RunJob } from "./types.ts";

export type Ending =
  { readonly kind: "ended"; readonly how: string } | { readonly kind: "timeout" | "flood" | "aborted" };

export interface Listener {
  /** Each tells whether the run is still within its limit of output. */
  frame(frame: Frame): boolean;
  /** What subprocesses and native code wrote. */
  stray(text: string): boolean;
}

/** Room for an image, which the limit on output does not count. */
const LONGEST_FRAME = 30_000_000;

const running = new Set<ChildProcess>();
const endAll = (): void => running.forEach(endTree);

function endTree({ pid }: ChildProcess): void {
  if (pid === undefined) return;
  try {
    if (process.platform === "win32") spawnSync("taskkill", ["/pid", String(pid), "/t", "/f"], { windowsHide: true });
    else process.kill(-pid, "SIGKILL");
  } catch {
    // The whole group has ended already.
  }
}

export function runProcess(job: RunJob, seconds: number, listener: Listener, signal?: AbortSignal): Promise<Ending> {
  // The zone and the locale are fixed, so that dates and numbers print the same on every machine.
  const { FORCE_COLOR: _, ...inherited } = process.env;
  const env = { ...inherited, TZ: "UTC", LC_ALL: "C.UTF-8" };
  const child = spawn(process.execPath, [packagePath("dist/runner.js")], {
    cwd: dirname(job.entry),
    env,
    detached: process.platform !== "win32",
    windowsHide: true,
  });
  if (running.size === 0) process.once("exit", endAll);
  running.add(child);
  return new Promise((resolve) => {
    const end = (ending: Ending): void => {
      if (!running.delete(child)) return;
      if (running.size === 0) process.off("exit", endAll);
      clearTimeout(timer);
      signal?.removeEventListener("abort", abort);
      endTree(child);
      child.stdout.destroy();
      child.stderr.destroy();
      resolve(ending);
    };
    const abort = (): void => end({ kind: "aborted" });
    const timer = setTimeout(end, seconds * 1000, { kind: "timeout" });
    signal?.addEventListener("abort", abort);
    const split = frameSplitter(job.marker, listener);
    child.stdout.setEncoding("utf8").on("data", (chunk: string) => split(chunk) || end({ kind: "flood" }));
    child.stderr.setEncoding("utf8").on("data", (chunk: string) => listener.stray(chunk) || end({ kind: "flood" }));
    child.stdin.on("error", () => {}).end(JSON.stringify(job));
    child.on("error", (error) => end({ kind: "ended", how: error.message }));
    child.on("exit", (code, killer) => {
      endTree(child);
      const ending = { kind: "ended", how: killer ?? `status ${code}` } as const;
      child.on("close", () => end(ending));
      // A subprocess that has left the group may still hold the pipes.
      setTimeout(end, 1000, ending).unref();
    });
  });
}

function frameSplitter(marker: string, listener: Listener): (chunk: string) => boolean {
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

/** A subprocess that writes at the same moment can tear a long frame. What it held then counts as missing. */
function parseFrame(json: string): Frame | undefined {
  try {
    return JSON.parse(json);
  } catch {
    return undefined;
  }
}
