// The entry point of the process that runs one post.
import { readFileSync } from "node:fs";
import { createRequire, register } from "node:module";
import { dirname } from "node:path";
import { StringDecoder } from "node:string_decoder";
import { pathToFileURL } from "node:url";
import { PROBES, type RunPlan } from "../types.ts";
import { openChannel } from "./channel.ts";
import { errorText } from "./display.ts";
import { type Origins, trackIntervals, trackOrigins } from "./origins.ts";
import { Probes, type ReportFailure } from "./probes.ts";
import { trackReads } from "./reads.ts";

/** How long timers and open handles may go on after the script's last line. */
const GRACE_MS = 2000;

const plan: RunPlan = JSON.parse(readFileSync(0, "utf8"));
const send = openChannel(plan.marker);
const exit = process.exit.bind(process);
const { setTimeout: later } = globalThis;
const origins: Origins = {};
let isFinished = false;

const fail: ReportFailure = (cause, text, stack) => {
  send({ type: "failure", cause, text, stack, statement: probes.statement, request: probes.request });
  exit(1);
};
const probes = new Probes(send, fail, origins);
const failWith = (cause: "threw" | "rejected") => (thrown: unknown) =>
  fail(cause, errorText(thrown), String((thrown as Error | undefined)?.stack));

function captureOutput(stream: NodeJS.WriteStream): void {
  const decoder = new StringDecoder();
  stream.write = (chunk: string | Uint8Array, ...rest: unknown[]): boolean => {
    const encoding = rest.find((item) => typeof item === "string") as BufferEncoding | undefined;
    const text = decoder.write(typeof chunk === "string" ? Buffer.from(chunk, encoding) : chunk);
    const block =
      origins.current !== undefined && plan.watched.includes(origins.current) ? origins.current : probes.block;
    send({ type: "output", block, text });
    const done = rest.find((item) => typeof item === "function");
    if (done) process.nextTick(done);
    return true;
  };
}

/** Removes Node's and tsblog's frames from stacks, because they differ between machines. */
function trimStacks(): void {
  const runner = new URL(".", import.meta.url).href;
  Error.stackTraceLimit = 30;
  Error.prepareStackTrace = (error, sites) => {
    const own = sites.filter(
      (site) => ![runner, "node:"].some((prefix) => (site.getFileName() ?? "node:").startsWith(prefix)),
    );
    return [Error.prototype.toString.call(error), ...own.slice(0, 10).map((site) => `    at ${site}`)].join("\n");
  };
}

/** Node's types declare these in every file. Packages take them as a sign of CommonJS, so they are set only when used. */
function defineCommonJsNames(): void {
  const names = { require: createRequire(plan.entry), __dirname: dirname(plan.entry), __filename: plan.entry };
  for (const [name, value] of Object.entries(names)) {
    if (Object.values(plan.modules).some((code) => code.includes(name)))
      Object.defineProperty(globalThis, name, { value, writable: true });
  }
}

register("./runner-hooks.js", import.meta.url, { data: plan });
Object.defineProperty(globalThis, PROBES, { value: probes });
process.argv = [process.execPath, plan.entry];
captureOutput(process.stdout);
captureOutput(process.stderr);
trimStacks();
defineCommonJsNames();
trackReads((path, at) => send({ type: "read", path, at }));
if (plan.tracksOrigins) trackOrigins(origins);
const stopIntervals = trackIntervals();

process.on(
  "uncaughtException",
  (thrown) => process.listenerCount("uncaughtException") > 1 || failWith("threw")(thrown),
);
process.on(
  "unhandledRejection",
  (thrown) => process.listenerCount("unhandledRejection") > 1 || failWith("rejected")(thrown),
);
process.on("beforeExit", () => isFinished || fail("stalled", ""));
process.exit = (code) => {
  if (!isFinished || code) fail("exited", String(code ?? 0), new Error().stack);
  return exit(0);
};

import(pathToFileURL(plan.entry).href).then(() => {
  isFinished = true;
  send({ type: "finished" });
  stopIntervals();
  later(() => {
    send({ type: "cut-short" });
    exit(0);
  }, GRACE_MS).unref();
}, failWith("threw"));
