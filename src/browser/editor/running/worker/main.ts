// The worker in which the reader's code runs. It is started by a sandboxed frame, whose opaque origin it shares.
import { fixLocale } from "../../../../engine/run/child/locale.ts";
import { evaluate, whenStarted } from "../../../interactive/sandbox/evaluate.ts";
import type { Send } from "../../../interactive/sandbox/messages.ts";
import type { RunPlan } from "./plan.ts";
import { Probes } from "./probes.ts";
import { printPromises } from "./promises.ts";
import { useUtc } from "./utc.ts";

const PULSE_MS = 50;

whenStarted(async (message, port) => {
  const { plan, code }: { plan: RunPlan; code: string } = JSON.parse(message);
  const send: Send = printPromises((each) => port.postMessage(each));
  // The page takes silence for an endless loop.
  setInterval(() => probes.pulse(), PULSE_MS);
  send({ type: "alive" });
  useUtc();
  fixLocale();
  const probes = new Probes(plan, send);
  addEventListener("error", (event) => {
    event.preventDefault();
    probes.failLate(event.error ?? event.message);
  });
  addEventListener("unhandledrejection", (event) => {
    event.preventDefault();
    probes.failLate(event.reason);
  });
  try {
    await evaluate(code, probes);
    probes.finish();
  } catch (thrown) {
    probes.fail(thrown);
  }
});
