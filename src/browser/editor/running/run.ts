// Runs the reader's code in a worker inside a sandboxed frame, and stops it when it goes on for too long.
import { sandboxedFrame } from "../../interactive/frame.ts";
import type { SandboxMessage } from "../../interactive/sandbox/messages.ts";
import workerSource from "./run-worker.ts?bundled";

const BUSY_SECONDS = 3;
const TOTAL_SECONDS = 30;
const TICKS_A_SECOND = 4;

/** The frame only passes the code and the port on. A loop in the frame itself could freeze the page. */
const RELAY = `onmessage = ({ data, ports, source }) => source === parent &&
  new Worker(URL.createObjectURL(new Blob([${JSON.stringify(workerSource)}], { type: "text/javascript" }))).postMessage(data, [...ports]);`;

export interface RunListener {
  onMessage(message: SandboxMessage): void;
  /** `notice` says why, if the code was stopped. */
  onEnd(notice?: string): void;
}

/** Returns a function that stops the run without telling the listener. */
export function runInSandbox(code: string, { onMessage, onEnd }: RunListener): () => void {
  let ticks = 0;
  let lastHeard: number | undefined;
  const stop = (): void => {
    clearInterval(watchdog);
    frame.stop();
  };
  const end = (notice?: string): void => {
    stop();
    onEnd(notice);
  };
  const frame = sandboxedFrame({
    runtime: RELAY,
    code,
    onMessage(message) {
      lastHeard = ticks;
      if (message.type !== "alive" && message.type !== "done") onMessage(message);
      if (message.type === "done" || message.type === "cut") end();
    },
  });
  // Counted in ticks, not by the clock, so that a page that was itself held up does not blame the code.
  const watchdog = setInterval(() => {
    ticks++;
    if (ticks - (lastHeard ?? ticks) > BUSY_SECONDS * TICKS_A_SECOND)
      end(`Stopped: the code was busy for ${BUSY_SECONDS} seconds without a pause. Is a loop endless?`);
    else if (ticks > TOTAL_SECONDS * TICKS_A_SECOND)
      end(`Stopped: the code had not finished after ${TOTAL_SECONDS} seconds.`);
  }, 1000 / TICKS_A_SECOND);
  frame.element.style.display = "none";
  document.body.append(frame.element);
  return stop;
}
