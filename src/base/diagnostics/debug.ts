// The TSBLOG_DEBUG switch, which prints stacks and the time of each stage.
import { readFileSync } from "node:fs";
import { inspect } from "node:util";

export const isDebugging = (): boolean => !/^(?:0|false)?$/.test(process.env.TSBLOG_DEBUG ?? "");

export function debugLog(text: string): void {
  if (isDebugging()) process.stderr.write(`[tsblog] ${text}\n`);
}

/** Prints the stack of anything thrown, with its causes, and then the line of source that threw. */
export function debugStack(thrown: unknown): void {
  if (!isDebugging()) return;
  const stack = inspect(thrown);
  debugLog(stack);
  const [, path, line] = /^\s+at (?:.*\()?(.+\.ts):(\d+):\d+\)?$/m.exec(stack) ?? [];
  try {
    if (path) debugLog(`${path}:${line}: ${readFileSync(path, "utf8").split("\n")[Number(line) - 1]?.trim()}`);
  } catch {
    // An installed tsblog has source maps, but not its sources.
  }
}

/** Runs `work`, and logs its wall time when debugging. */
export async function timed<T>(label: string, work: () => Promise<T>): Promise<T> {
  const start = performance.now();
  try {
    return await work();
  } finally {
    debugLog(`${label}: ${Math.round(performance.now() - start)} ms`);
  }
}
