// Module hooks that give Node the post's JavaScript. They run on a thread of their own, which also watches tsblog.
import { readFileSync } from "node:fs";
import type { InitializeHook, LoadHook, ResolveHook } from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { RunPlan } from "../types.ts";
import { openChannel, type SendFrame } from "./channel.ts";

let plan: RunPlan;
let send: SendFrame;

export const initialize: InitializeHook<RunPlan> = (data) => {
  plan = data;
  send = openChannel(plan.marker);
  // An endless loop on the main thread must not outlive a tsblog that was killed.
  setInterval(() => {
    if (!isAlive(plan.parent)) process.kill(process.platform === "win32" ? process.pid : -process.pid, "SIGKILL");
  }, 250).unref();
};

function isAlive(parent: number): boolean {
  try {
    return process.ppid === parent && process.kill(parent, 0);
  } catch {
    return false;
  }
}

const pathOf = (url: string | undefined): string => (url?.startsWith("file:") ? fileURLToPath(url) : "");

export const resolve: ResolveHook = (specifier, context, next) => {
  const path = pathOf(specifier) === plan.entry ? plan.entry : plan.resolutions[pathOf(context.parentURL)]?.[specifier];
  const isLoadable = typeof path === "string" && !/\.d\.[cm]?ts$/.test(path);
  return isLoadable ? { url: pathToFileURL(path).href, shortCircuit: true } : next(specifier, context);
};

export const load: LoadHook = (url, context, next) => {
  const path = pathOf(url);
  const source = plan.modules[path];
  if (source !== undefined) return { format: "module", source, shortCircuit: true };
  if (path) send({ type: "read", path, at: Date.now() });
  return path.endsWith(".json")
    ? { format: "module", source: jsonModule(path), shortCircuit: true }
    : next(url, context);
};

/** As the compiler types it: with no import attribute needed, and each key a named export. */
function jsonModule(path: string): string {
  const text = readFileSync(path, "utf8").replace(/^\uFEFF/, "");
  const value: unknown = JSON.parse(text);
  const keys = typeof value === "object" && value && !Array.isArray(value) ? Object.keys(value) : [];
  const named = keys
    .filter((key) => /^[\w$]+$/.test(key) && key !== "default")
    .map((key, index) => `const v${index} = data["${key}"]; export { v${index} as "${key}" };`);
  return `const data = JSON.parse(${JSON.stringify(text)}); export default data; ${named.join(" ")}`;
}
