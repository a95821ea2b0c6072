// Registers the module hooks through the API that this version of Node supports.
import module from "node:module";
import { Worker } from "node:worker_threads";
import { INTEROP, type RunPlan } from "../../types.ts";
import type { SendFrame } from "../channel.ts";
import { type ModuleHooks, moduleHooks } from "./hooks.ts";
import { interop } from "./interop.ts";

/** `register` prints a deprecation warning from this version on. Before it, `registerHooks` may break `require`. */
const FIRST_WITH_SYNCHRONOUS_HOOKS = 26;

const hooksNeedThread = Number.parseInt(process.versions.node, 10) < FIRST_WITH_SYNCHRONOUS_HOOKS;

/** Starting the thread is most of the cost of registering hooks, so a process that is waiting does it early. */
export function startHooksThread(): void {
  if (hooksNeedThread) module.register("data:text/javascript,");
}

export function installModuleHooks(plan: RunPlan, send: SendFrame): void {
  Object.defineProperty(globalThis, INTEROP, { value: interop });
  const thread = new URL("./runner-thread.js", import.meta.url);
  if (hooksNeedThread) {
    module.register(thread, { data: plan });
    return;
  }
  (module as unknown as { registerHooks(hooks: ModuleHooks): void }).registerHooks(moduleHooks(plan, send));
  new Worker(thread, { workerData: { watch: plan.parent } }).unref();
}
