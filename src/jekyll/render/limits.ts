// Limits the number of Liquid steps and the time that one page may take.
import { createContext, Script } from "node:vm";
import { Mistake } from "../site-error.ts";

const MOST_STEPS = 10_000_000;
const MOST_SECONDS = 30;
/** A wait this many times as long as the limit is the last. */
const MOST_PATIENCE = 10;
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
  /** The processor time that it may use. */
  readonly seconds: number;
  /** How long to wait for it. This grows when other programs leave it too little of the processor. */
  patience: number;
  readonly resolve: (result: string) => void;
  readonly reject: (reason: unknown) => void;
}

const waiting: QueuedRender[] = [];

/** Stops work that counts no steps, such as a Sass loop. The timeout of node:vm can interrupt synchronous code. */
export function withinTimeLimit(work: () => string, seconds = MOST_SECONDS): Promise<string> {
  return new Promise((resolve, reject) => {
    if (waiting.push({ work, seconds, patience: seconds * 1.2, resolve, reject }) === 1) queueMicrotask(runWaiting);
  });
}

function runWaiting(): void {
  for (let first = waiting[0]; first; first = waiting[0]) {
    const before = process.cpuUsage();
    try {
      call.runInContext(sandbox, { timeout: Math.ceil(first.patience * 1000) + BATCH_MS, displayErrors: false });
    } catch (thrown) {
      const { user, system } = process.cpuUsage(before);
      const isLate = (thrown as NodeJS.ErrnoException).code === "ERR_SCRIPT_EXECUTION_TIMEOUT";
      const failure = isLate && waiting[0] ? lateFailure(waiting[0], (user + system) / 1e6) : thrown;
      if (failure) waiting.shift()?.reject(failure);
    }
  }
}

/** The timeout runs by the clock. Work that has not had its share of the processor gets no failure, and starts again. */
function lateFailure(queued: QueuedRender, usedSeconds: number): Mistake | undefined {
  const { seconds, patience } = queued;
  if (usedSeconds >= seconds)
    return new Mistake(
      "liquid-limit",
      `This file takes more than ${seconds} s of processor time to render.`,
      "Give it less to do, or split it.",
    );
  queued.patience *= 3;
  if (patience < seconds * MOST_PATIENCE) return undefined;
  const message = `This file was not rendered after ${Math.round(patience)} s, in which tsblog got only ${Math.round(usedSeconds)} s of processor time.`;
  return new Mistake("liquid-limit", message, "Try again when the machine is less busy.");
}

/** Each timeout starts a thread, which costs as much as a page, so pages requested together share one timeout. */
function runBatch(): void {
  const end = performance.now() + BATCH_MS;
  for (let queued = waiting[0]; queued && performance.now() < end; queued = waiting[0]) {
    queued.resolve(queued.work());
    waiting.shift();
  }
}
