// Stops a page that would take for ever.
import { createContext, Script } from "node:vm";
import { Mistake } from "../site-error.ts";

const MOST_STEPS = 10_000_000;
const MOST_SECONDS = 30;
const call = new Script("work()");
const sandbox = createContext({});

/** Catches Liquid loops at their line, and does not depend on the machine's speed. */
export function stepCounter(): (count?: number) => void {
  let steps = 0;
  return (count = 1) => {
    steps += count;
    if (steps > MOST_STEPS)
      throw new Mistake(`This page takes more than ${MOST_STEPS} steps.`, "Make its loops shorter.");
  };
}

/** For what cannot count steps, such as a Sass loop. Only a script's timeout can interrupt synchronous code. */
export function withinTimeLimit(work: () => string): string {
  sandbox.work = work;
  try {
    return call.runInContext(sandbox, { timeout: MOST_SECONDS * 1000, displayErrors: false });
  } catch (thrown) {
    if ((thrown as NodeJS.ErrnoException).code !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw thrown;
    throw new Mistake(`This file takes more than ${MOST_SECONDS} s to render.`, "Look for a loop that does not end.");
  } finally {
    sandbox.work = undefined;
  }
}
