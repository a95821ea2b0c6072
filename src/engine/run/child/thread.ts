// The second thread of a post's process. It watches tsblog, and on older versions of Node it runs the module hooks.
import { workerData } from "node:worker_threads";
import type { RunPlan } from "../types.ts";
import { openChannel } from "./channel.ts";
import { type ModuleHooks, moduleHooks } from "./modules/hooks.ts";
import { trimStacks } from "./stacks.ts";

let hooks: ModuleHooks;

export function initialize(plan: RunPlan): void {
  hooks = moduleHooks(plan, openChannel(plan.marker));
  trimStacks();
  watch(plan.parent).unref();
}

export const resolve: ModuleHooks["resolve"] = (...values) => hooks.resolve(...values);
export const load: ModuleHooks["load"] = (...values) => hooks.load(...values);

if (workerData?.watch) watch(workerData.watch);

/** An endless loop on the main thread must not outlive a tsblog that was killed. */
function watch(parent: number): NodeJS.Timeout {
  return setInterval(() => {
    if (!isAlive(parent)) process.kill(process.platform === "win32" ? process.pid : -process.pid, "SIGKILL");
  }, 250);
}

function isAlive(parent: number): boolean {
  try {
    return process.ppid === parent && process.kill(parent, 0);
  } catch {
    return false;
  }
}
