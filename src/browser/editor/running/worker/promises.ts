// Prints a promise with its state, as Node does. A script learns that state only a microtask later, so messages wait.
import { printed } from "../../../../engine/run/child/display.ts";
import type { SandboxMessage, Send } from "../../../interactive/sandbox/messages.ts";
import { inspect } from "../../../interactive/sandbox/node-util.ts";

const { queueMicrotask: soon } = globalThis;
const { then } = Promise.prototype;
/** About as long as what replaces it, so that lines break alike. */
const PLACEHOLDER = /Promise \{ \uE000(\d+) \}/g;
const LINE_WIDTH = 72;

/** Returns the function through which all that may hold a printed promise must be sent. */
export function printPromises(send: Send): Send {
  const states: string[] = [];
  const waiting: SandboxMessage[] = [];
  let unknown = 0;
  const filled = (_key: string, value: unknown): unknown =>
    typeof value === "string" ? value.replace(PLACEHOLDER, (_, index) => states[index] ?? "") : value;
  const flush = (): void => {
    for (const message of waiting.splice(0)) send(JSON.parse(JSON.stringify(message), filled));
  };
  Object.defineProperty(Promise.prototype, inspect.custom, {
    value(this: Promise<unknown>, _depth: number, options: { breakLength?: number }): string {
      const index = states.push("Promise { <pending> }") - 1;
      let isLate = false;
      const settle = (prefix: string) => (value: unknown) => {
        if (isLate) return;
        const text = prefix + printed(value);
        const fits = !text.includes("\n") && text.length + "Promise {".length < LINE_WIDTH;
        states[index] =
          options.breakLength === Number.POSITIVE_INFINITY || fits
            ? `Promise { ${text.replace(/\s*\n\s*/g, " ")} }`
            : `Promise {\n${text.replace(/^/gm, "  ")}\n}`;
      };
      unknown++;
      then.call(this, settle(""), settle("<rejected> "));
      soon(() => {
        isLate = true;
        if (--unknown === 0) flush();
      });
      return `Promise { \uE000${index} }`;
    },
  });
  return (message) => (unknown > 0 ? void waiting.push(message) : send(message));
}
