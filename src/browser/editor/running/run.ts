// Runs the reader's code in a worker inside a sandboxed frame, and stops it when it goes on for too long.
import { sandboxedFrame } from "../../interactive/frame.ts";
import type { SandboxMessage } from "../../interactive/sandbox/messages.ts";
import workerSource from "./worker/main.ts?bundled";
import type { RunPlan } from "./worker/plan.ts";

const BUSY_SECONDS = 3;
const TOTAL_SECONDS = 30;
const TICKS_A_SECOND = 4;

/** The frame only passes the code and the port on. A loop in the frame itself could freeze the page. */
const RELAY = `onmessage = ({ data, ports, source }) => source === parent &&
  new Worker(URL.createObjectURL(new Blob([${JSON.stringify(workerSource)}], { type: "text/javascript" }))).postMessage(data, [...ports]);`;

export interface RunListener {
  onMessage(message: SandboxMessage): void;
  /** `notice` says why, if the page stopped the code, and `line` is that of the statement that was last started. */
  onEnd(notice?: string, line?: number): void;
}

/** Returns a function that stops the run without telling the listener. */
export function runInSandbox(code: string, plan: RunPlan, { onMessage, onEnd }: RunListener): () => void {
  let ticks = 0;
  let lastFree: number | undefined;
  let line: number | undefined;
  const stop = (): void => {
    clearInterval(watchdog);
    frame.stop();
  };
  const end = (notice?: string): void => {
    stop();
    onEnd(notice, line);
  };
  const frame = sandboxedFrame({
    runtime: RELAY,
    code: JSON.stringify({ plan, code }),
    onMessage(message) {
      if (message.type === "alive") [lastFree, line] = [ticks, undefined];
      else if (message.type === "at") line = message.line;
      else if (message.type === "cut")
        end("Stopped: the code printed more than the page shows, and its output was cut. Is a loop endless?");
      else if (message.type === "done")
        end(message.isCutShort ? "Stopped: a timer was still going 2 seconds after the post's last line." : undefined);
      else onMessage(message);
      if (message.type === "stopped") end();
    },
  });
  // Counted in ticks, not by the clock, so that a page that was itself held up does not blame the code.
  const watchdog = setInterval(() => {
    ticks++;
    if (!plan.isAsBuilt && ticks - (lastFree ?? ticks) > BUSY_SECONDS * TICKS_A_SECOND)
      end(`Stopped: the code was busy for ${BUSY_SECONDS} seconds without a pause. Is a loop endless?`);
    else if (ticks > TOTAL_SECONDS * TICKS_A_SECOND)
      end(`Stopped: the code had not finished after ${TOTAL_SECONDS} seconds.`);
  }, 1000 / TICKS_A_SECOND);
  frame.element.style.display = "none";
  document.body.append(frame.element);
  return stop;
}
