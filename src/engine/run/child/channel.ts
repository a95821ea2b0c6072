// Sends frames to tsblog synchronously, so that they keep their order among a subprocess's output and survive a crash.
import { writeSync } from "node:fs";
import type { Frame } from "../types.ts";

export type SendFrame = (frame: Frame) => void;

export function openChannel(marker: string): SendFrame {
  // Saved now, because the post may replace it.
  const { stringify } = JSON;
  const pause = new Int32Array(new SharedArrayBuffer(4));
  return (frame) => {
    const bytes = Buffer.from(`${marker}${stringify(frame)}\n`);
    for (let at = 0; at < bytes.length; ) {
      try {
        at += writeSync(1, bytes, at);
      } catch (thrown) {
        if ((thrown as NodeJS.ErrnoException).code !== "EAGAIN") return;
        Atomics.wait(pause, 0, 0, 1);
      }
    }
  };
}
