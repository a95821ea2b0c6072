// The processes that run one engine's scripts. For a caller that watches files, one is kept ready for the next run,
// with the last run's packages loaded. None of those has been evaluated, so the run gives what a new process would.

import type { ChildProcessWithoutNullStreams as Child } from "node:child_process";
import { once } from "node:events";
import { packageHolding } from "../dependencies/packages.ts";
import type { ProcessEnding } from "./process.ts";
import { runProcess } from "./process.ts";
import type { RunnerOptions } from "./spawn.ts";
import { killProcessTree, spawnRunner, stopRunner } from "./spawn.ts";
import { Transcript } from "./transcript.ts";
import type { RunPlan } from "./types.ts";
import { PRELOAD_FAILED } from "./types.ts";

/** Leaves the processor to the page that is about to be rendered. */
const DELAY_MS = 150;

interface Standby {
  readonly key: string;
  readonly child: Child;
  /** The folders of the packages that it may have loaded. */
  readonly preloaded: readonly string[];
}

export interface Execution {
  readonly transcript: Transcript;
  readonly ending: ProcessEnding;
  readonly preloaded: readonly string[];
}

export class Runners {
  keepsStandby = false;
  readonly #children = new Set<Child>();
  #standby?: Standby;
  #timer?: NodeJS.Timeout;

  async run(options: RunnerOptions, plan: RunPlan, seconds: number, signal?: AbortSignal): Promise<Execution> {
    // A package that was transpiled for this run must be loaded through the hooks.
    const mayUseStandby = this.keepsStandby && !Object.keys(plan.modules).some(packageHolding);
    const standby = mayUseStandby ? this.#takeStandby(options) : undefined;
    let transcript = new Transcript();
    let ending = await runProcess(standby?.child ?? this.#spawn(options), plan, seconds, transcript, signal);
    if (standby?.child.exitCode === PRELOAD_FAILED && !transcript.hasStarted) {
      transcript = new Transcript();
      ending = await runProcess(this.#spawn(options), plan, seconds, transcript, signal);
    }
    const preloaded = standby?.preloaded ?? [];
    if (mayUseStandby && this.keepsStandby) this.#prepareStandby(options, transcript, preloaded);
    return { transcript, ending, preloaded };
  }

  /** Call this when a package has changed. */
  dropStandby(): void {
    clearTimeout(this.#timer);
    if (this.#standby) stopRunner(this.#standby.child);
    this.#standby = undefined;
  }

  async close(): Promise<void> {
    this.keepsStandby = false;
    this.dropStandby();
    const ending = [...this.#children].map((child) => once(child, "exit").catch(() => {}));
    for (const child of this.#children) killProcessTree(child);
    await Promise.all(ending);
  }

  #spawn(options: RunnerOptions, preloads?: readonly string[]): Child {
    const child = spawnRunner(options, preloads);
    this.#children.add(child);
    for (const event of ["exit", "error"]) child.on(event, () => this.#children.delete(child));
    return child;
  }

  #prepareStandby(options: RunnerOptions, { packageUrls, reads }: Transcript, earlier: readonly string[]): void {
    const loaded = [...reads.keys()].flatMap((path) => packageHolding(path)?.folder ?? []);
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      this.dropStandby();
      const child = this.#spawn(options, [...packageUrls]);
      this.#standby = { key: JSON.stringify(options), child, preloaded: [...new Set([...earlier, ...loaded])] };
    }, DELAY_MS).unref();
  }

  #takeStandby(options: RunnerOptions): Standby | undefined {
    const standby = this.#standby;
    if (standby?.key === JSON.stringify(options) && this.#children.has(standby.child)) this.#standby = undefined;
    const isTaken = this.#standby === undefined;
    this.dropStandby();
    return isTaken ? standby : undefined;
  }
}
