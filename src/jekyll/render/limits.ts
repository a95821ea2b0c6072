// Limits the number of Liquid steps and the time that one page may take.
import { createContext, Script } from "node:vm";
import { Mistake } from "../site-error.ts";

const MOST_STEPS = 10_000_000;
const MOST_SECONDS = 30;
const BATCH_MS = 250;
const call = new Script("runBatch()");
const sandbox = createContext({ runBatch });

/** Counts Liquid steps. Unlike a timeout, this finds an endless loop's line and is the same on every machine. */
export function stepCounter(): (count?: number) => void {
  let steps = 0;
  return (count = 1) => {
    steps += count;
    if (steps > MOST_STEPS)
      throw new Mistake("liquid-limit", `This page takes more than ${MOST_STEPS} steps.`, "Make its loops shorter.");
  };
}

interface QueuedRender {
  readonly work: () => string;
  readonly resolve: (result: string) => void;
  readonly reject: (reason: unknown) => void;
}

const waiting: QueuedRender[] = [];

/** Stops work that counts no steps, such as a Sass loop. The timeout of node:vm can interrupt synchronous code. */
export function withinTimeLimit(work: () => string): Promise<string> {
  return new Promise((resolve, reject) => {
    if (waiting.push({ work, resolve, reject }) === 1) queueMicrotask(runWaiting);
  });
}

function runWaiting(): void {
  while (waiting.length > 0) {
    try {
      call.runInContext(sandbox, { timeout: MOST_SECONDS * 1000 + BATCH_MS, displayErrors: false });
    } catch (thrown) {
      const isLate = (thrown as NodeJS.ErrnoException).code === "ERR_SCRIPT_EXECUTION_TIMEOUT";
      const message = `This file takes more than ${MOST_SECONDS} s to render.`;
      waiting
        .shift()
        ?.reject(isLate ? new Mistake("liquid-limit", message, "Look for a loop that does not end.") : thrown);
    }
  }
}

/** Each timeout starts a thread, which costs as much as a page, so pages requested together share one timeout. */
function runBatch(): void {
  const end = performance.now() + BATCH_MS;
  for (let queued = waiting[0]; queued && performance.now() < end; queued = waiting[0]) {
    queued.resolve(queued.work());
    waiting.shift();
  }
}
