// Limits the processor time that the compiler spends on one piece of work, so that a busy machine fails no post.
import { setTimeout as sleep } from "node:timers/promises";

export interface Overrun {
  readonly reason: string;
  /** Whether the work is known to have used up its processor time. */
  readonly isCostly: boolean;
}

const POLL_MS = 1000;

async function processorSeconds(pid: number): Promise<number | undefined> {
  const { default: pidusage } = await import("pidusage");
  return pidusage(pid).then(
    ({ ctime }) => ctime / 1000,
    () => undefined,
  );
}

/**
 * Resolves when process `pid` has used `seconds`, or has done nothing for that long. Rejects when `signal` aborts.
 * Nearly all work ends within a second, so the count starts only then.
 */
export async function overrunOf(pid: number, seconds: number, signal: AbortSignal): Promise<Overrun> {
  let first: number | undefined;
  let last: number | undefined;
  let idle = 0;
  // Polls are counted and not the clock, which runs on while a laptop sleeps.
  for (let waited = 1; ; waited++) {
    await sleep(POLL_MS, undefined, { signal });
    const used = await processorSeconds(pid);
    idle = used === undefined || used === last ? idle + 1 : 0;
    last = used;
    first ??= used;
    if (idle >= seconds) return { reason: `it gave no answer for ${seconds} s`, isCostly: false };
    // Its threads together can use processor time faster than the clock runs.
    if (waited >= seconds && (used ?? 0) - (first ?? 0) >= seconds)
      return { reason: `it passed the limit of ${seconds} s for one post, counted in processor time`, isCostly: true };
  }
}
