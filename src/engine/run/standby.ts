// While files are watched, keeps one process ready for the next run, with the last run's packages already loaded.
// No package has been evaluated in it, so the run gives the same results as in a new process.
import type { ChildProcessWithoutNullStreams } from "node:child_process";
import { installTimes } from "../compiler/project/packages.ts";
import { type RunnerOptions, spawnRunner, stopRunner } from "./spawn.ts";

/** Leaves the processor to the page that is about to be rendered. */
const DELAY_MS = 150;

let waiting: { readonly key: string; readonly child: ChildProcessWithoutNullStreams } | undefined;
let timer: NodeJS.Timeout | undefined;

const keyOf = (options: RunnerOptions): string => JSON.stringify([options, installTimes(options.folder)]);

/** `packages` are the URLs of the modules to load. */
export function prepareStandby(options: RunnerOptions, packages: readonly string[]): void {
  clearTimeout(timer);
  timer = setTimeout(() => {
    if (waiting) stopRunner(waiting.child);
    waiting = { key: keyOf(options), child: spawnRunner(options, packages).on("error", () => {}) };
  }, DELAY_MS).unref();
}

export function takeStandby(options: RunnerOptions): ChildProcessWithoutNullStreams | undefined {
  clearTimeout(timer);
  if (!waiting) return undefined;
  const { key, child } = waiting;
  waiting = undefined;
  if (key === keyOf(options) && child.pid !== undefined && child.exitCode === null && child.signalCode === null)
    return child;
  stopRunner(child);
  return undefined;
}
