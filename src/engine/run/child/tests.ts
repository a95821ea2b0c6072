// Passes on what `node:test` reports. A reporter that is named on the command line calls `report`.

import { pathToFileURL } from "node:url";
import type { TestReport } from "../types.ts";
import type { SendFrame } from "./channel.ts";
import { errorText } from "./display.ts";

interface TestEvent {
  readonly type: string;
  readonly data: {
    readonly name?: string;
    readonly nesting?: number;
    readonly file?: string;
    readonly line?: number;
    readonly column?: number;
    readonly skip?: unknown;
    readonly todo?: unknown;
    readonly details?: { readonly error?: { readonly failureType?: string; readonly cause?: unknown } };
  };
}

const STATUSES: Readonly<Record<string, TestReport["status"]>> = {
  "test:enqueue": "queued",
  "test:start": "started",
  "test:pass": "passed",
  "test:fail": "failed",
};

export class TestTracker {
  /** The tests that are queued and have not ended. */
  pending = 0;
  readonly #send: SendFrame;

  constructor(send: SendFrame) {
    this.#send = send;
  }

  report({ type, data }: TestEvent): void {
    const step = STATUSES[type];
    if (!step) return;
    const hasEnded = step === "passed" || step === "failed";
    this.pending += step === "queued" ? 1 : hasEnded ? -1 : 0;
    const { name = "", nesting = 0, file = "", line, column, details } = data;
    const status = hasEnded && data.skip ? "skipped" : hasEnded && data.todo ? "todo" : step;
    const thrown = status === "failed" && details?.error?.failureType !== "subtestsFailed" ? details?.error : undefined;
    const cause = thrown?.cause ?? thrown;
    const error = thrown && {
      text: typeof cause === "string" ? cause : errorText(cause),
      stack: String((cause as Error).stack),
    };
    const place = `${file.startsWith("file:") || !file ? file : pathToFileURL(file).href}:${line}:${column}`;
    this.#send({ type: "test", test: { status, name, depth: nesting, place, error } });
  }
}
