// The entry point of the process that runs one post.

import type { EventEmitter } from "node:events";
import { readFileSync } from "node:fs";
import { StringDecoder } from "node:string_decoder";
import { pathToFileURL } from "node:url";
import { PROBES, type RunPlan } from "../types.ts";
import { openChannel } from "./channel.ts";
import { errorText } from "./display.ts";
import { GracePeriod } from "./grace.ts";
import { fixLocale } from "./locale.ts";
import { installModuleHooks } from "./modules/install.ts";
import { preload } from "./modules/preload.ts";
import { resolutionReporter, trackRequire } from "./modules/resolutions.ts";
import { type Origins, trackOrigins } from "./origins.ts";
import { Probes, type ReportFailure } from "./probes.ts";
import { trackReads } from "./reads.ts";
import { trimStacks } from "./stacks.ts";

if (process.argv[2]) await preload(JSON.parse(process.argv[2]));
const plan: RunPlan = JSON.parse(readFileSync(0, "utf8"));
const send = openChannel(plan.marker);
const exit = process.exit.bind(process);
const later = setTimeout;
const grace = new GracePeriod();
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
    send({ type: "output", block, text, interval: grace.noteOutput() });
    const done = rest.find((item) => typeof item === "function");
    if (done) process.nextTick(done);
    return true;
  };
}

probes.hasTests = plan.hasTests;
installModuleHooks(plan, send);
Object.defineProperty(globalThis, PROBES, { value: probes });
process.argv = [process.execPath, plan.entry];
// A post that forks itself or prints these must not get tsblog's flags.
process.execArgv = [];
captureOutput(process.stdout);
captureOutput(process.stderr);
trimStacks();
if (process.platform === "win32") fixLocale();
trackReads((path, at) => send({ type: "read", path, at }));
trackRequire(resolutionReporter(send));
if (plan.tracksOrigins) trackOrigins(origins);

const isHandledByPost = (event: string): boolean => process.listenerCount(event) > 1;
process.on("uncaughtException", (thrown) => isHandledByPost("uncaughtException") || failWith("threw")(thrown));
process.on("unhandledRejection", (thrown) => {
  if (isHandledByPost("unhandledRejection")) return;
  // Node passes a rejection that nobody listens for on as an uncaught exception.
  if (isHandledByPost("uncaughtException"))
    (process as EventEmitter).emit("uncaughtException", thrown, "unhandledRejection");
  else failWith("rejected")(thrown);
});
process.on("beforeExit", () => isFinished || fail("stalled", ""));
process.on("exit", () => probes.noteExitCode());
process.exit = (code = process.exitCode) => {
  if (!isFinished || code) fail("exited", String(code ?? 0), new Error().stack);
  return exit(0);
};

import(pathToFileURL(plan.entry).href).then(() => {
  isFinished = true;
  send({ type: "finished" });
  probes.noteExitCode();
  const cutShort = (stopped: number[]): void => {
    // A test that is still going may fail.
    if (probes.tests.pending > 0) return void later(cutShort, 50, stopped).unref();
    probes.noteExitCode();
    send({ type: "cut-short", stopped });
    exit();
  };
  grace.start(cutShort);
}, failWith("threw"));
