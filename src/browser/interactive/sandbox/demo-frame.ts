// The script inside a demo's frame.
import { PageConsole } from "./console.ts";
import { evaluate, type SliceHooks, whenStarted } from "./evaluate.ts";
import { reportHeight } from "./fit.ts";
import { loopGuard } from "./loop-guard.ts";
import type { Send } from "./messages.ts";
import { keepInFrame } from "./navigation.ts";
import { printElementsAsMarkup } from "./node-util.ts";

/** Browsers number timers and animation frames in order, so two such marks bound all that were started between. */
const timerMarks = (): { timer: number; frame: number } => ({
  timer: window.setTimeout(() => {}),
  frame: requestAnimationFrame(() => {}),
});

whenStarted(async (code, port) => {
  const send: Send = (message) => port.postMessage(message);
  let hasBegun = false;
  const output = new PageConsole(send, () => !hasBegun);
  output.install();
  output.reportErrors();
  printElementsAsMarkup();
  keepInFrame((url) => send({ type: "link", url }));
  // Not after the code has finished, since a demo may draw and then await for ever.
  setTimeout(() => reportHeight((pixels) => send({ type: "height", pixels })));
  let entered = timerMarks();
  await evaluate(code, {
    begin() {
      hasBegun = true;
    },
    guard: loopGuard(),
    enterDemo() {
      entered = timerMarks();
    },
    leaveDemo() {
      const left = timerMarks();
      for (let timer = entered.timer; timer < left.timer; timer++) clearTimeout(timer);
      for (let frame = entered.frame; frame < left.frame; frame++) cancelAnimationFrame(frame);
      // A new element, because frameworks keep their state on the old one.
      document.body = document.createElement("body");
    },
  } satisfies SliceHooks).catch((thrown) => output.fail(thrown));
  // The frame had loaded before the code arrived, and ordinary DOM code may be waiting for that.
  document.dispatchEvent(new Event("DOMContentLoaded", { bubbles: true }));
  dispatchEvent(new Event("load"));
});
