// Starts and stops the processes that run posts. None outlives tsblog.

import { type ChildProcess, type ChildProcessWithoutNullStreams, spawn, spawnSync } from "node:child_process";
import { packagePath } from "../../base/files/package-files.ts";
import type { NodeExecutable } from "./find-node.ts";
import { PROBES } from "./types.ts";

/** What must be known when a process starts. All else is in the plan that it is sent later. */
export interface RunnerOptions {
  readonly node: NodeExecutable;
  readonly folder: string;
  readonly conditions: readonly string[];
  /** The document lists its tests itself, so Node's report, with its timings, stays out of the output. */
  readonly listsTests?: boolean;
}

/** Node prints its usual report, and a second reporter hands the same events to tsblog. */
const TEST_REPORTER = `data:text/javascript,export default async function*(events){for await(const event of events)globalThis.${PROBES}.tests.report(event)}`;
const testFlags = (version: string, isQuiet?: boolean): string[] =>
  [...(isQuiet ? [] : [Number.parseInt(version, 10) < 23 ? "tap" : "spec"]), TEST_REPORTER].flatMap((reporter) => [
    `--test-reporter=${reporter}`,
    "--test-reporter-destination=stdout",
  ]);

const running = new Set<ChildProcess>();
const killAll = (): void => running.forEach(killProcessTree);

export function killProcessTree({ pid, exitCode, signalCode }: ChildProcess): void {
  if (pid === undefined) return;
  try {
    if (process.platform !== "win32") process.kill(-pid, "SIGKILL");
    // Windows soon gives the id of a process that has ended to another.
    else if (exitCode === null && signalCode === null)
      spawnSync("taskkill", ["/pid", String(pid), "/t", "/f"], { windowsHide: true });
  } catch {
    // The whole group has ended already.
  }
}

/** With `preloads`, the process loads those modules while it waits for its plan. */
export function spawnRunner(
  { node, folder, conditions, listsTests }: RunnerOptions,
  preloads?: readonly string[],
): ChildProcessWithoutNullStreams {
  // The zone and the locale are fixed, so that dates and numbers print the same on every machine.
  const { FORCE_COLOR: _, NODE_TEST_CONTEXT: __, ...inherited } = process.env;
  const env = { ...inherited, TZ: "UTC", LC_ALL: "C.UTF-8" };
  const flags = [
    // This warning is about how a helper is loaded, and is not the post's output.
    "--disable-warning=MODULE_TYPELESS_PACKAGE_JSON",
    ...testFlags(node.version, listsTests),
    ...conditions.map((condition) => `--conditions=${condition}`),
  ];
  const child = spawn(
    node.path,
    [...flags, packagePath("dist/runner.js"), ...(preloads ? [JSON.stringify(preloads)] : [])],
    {
      cwd: folder,
      env,
      detached: process.platform !== "win32",
      windowsHide: true,
    },
  );
  if (running.size === 0) process.once("exit", killAll);
  running.add(child);
  return child;
}

/** Returns false if the process was already stopped. */
export function stopRunner(child: ChildProcessWithoutNullStreams): boolean {
  if (!running.delete(child)) return false;
  if (running.size === 0) process.off("exit", killAll);
  killProcessTree(child);
  child.stdout.destroy();
  child.stderr.destroy();
  return true;
}
