// The worker in which the reader's code runs. It is started by a sandboxed frame, whose opaque origin it shares.
import type { ValueForm } from "../../../engine/model/value-form.ts";
import { asHtml, asTable, asValue, printedOnOneLine, richForm } from "../../../engine/run/child/display.ts";
import { PageConsole } from "../../interactive/sandbox/console.ts";
import { evaluate, whenStarted } from "../../interactive/sandbox/evaluate.ts";
import { MOST_CHARACTERS, type Send } from "../../interactive/sandbox/messages.ts";

const SHOW = { value: asValue, table: asTable, html: asHtml } satisfies Record<ValueForm, unknown>;
const PULSE_MS = 100;
const { setTimeout: later, clearTimeout: cancel } = globalThis;

whenStarted(async (code, port) => {
  const send: Send = (message) => port.postMessage(message);
  const output = new PageConsole(send);
  output.install();
  output.reportErrors();
  const pending = trackTimeouts(output);
  let hasEnded = false;
  // The page takes silence for an endless loop.
  setInterval(() => send({ type: hasEnded && pending.size === 0 ? "done" : "alive" }), PULSE_MS);
  send({ type: "alive" });
  const hooks = {
    begin() {
      output.isMuted = false;
    },
    hasBegun: () => !output.isMuted,
    kept: undefined as unknown,
    keep<T>(value: T): T {
      hooks.kept = value;
      return value;
    },
    value: (index: number) =>
      send({ type: "value", index, text: printedOnOneLine(hooks.kept).slice(0, MOST_CHARACTERS) }),
    async result(id: number, kind: keyof typeof SHOW, value: unknown) {
      const settled = await value;
      send({ type: "result", id, result: SHOW[kind](settled, await richForm(settled)) });
    },
  };
  await evaluate(code, hooks).catch((thrown) => {
    output.fail(thrown);
    pending.clear();
  });
  hasEnded = true;
});

/** The run waits for timeouts, as Node does. One that an earlier block started prints nothing. */
function trackTimeouts(output: PageConsole): Set<unknown> {
  const pending = new Set<unknown>();
  Object.assign(globalThis, {
    setTimeout(action: (...values: unknown[]) => void, delay?: number, ...values: unknown[]) {
      const wasMuted = output.isMuted;
      const timer = later(() => {
        pending.delete(timer);
        if (wasMuted) output.muted(() => action(...values));
        else action(...values);
      }, delay);
      if (!wasMuted) pending.add(timer);
      return timer;
    },
    clearTimeout(timer: ReturnType<typeof later>) {
      pending.delete(timer);
      cancel(timer);
    },
  });
  return pending;
}
