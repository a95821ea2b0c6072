// The functions that an instrumented post calls to report its progress and results.

import type { Result } from "../../model/results.ts";
import { BEFORE_BLOCKS, type RunFailure } from "../types.ts";
import { Attempt } from "./attempt.ts";
import type { SendFrame } from "./channel.ts";
import { asHtml, asTable, asValue, CannotShow, errorText, isDeferred, printedOnOneLine, richForm } from "./display.ts";
import type { Origins } from "./origins.ts";
import { TestTracker } from "./tests.ts";

export type ReportFailure = (cause: RunFailure["cause"], text: string, stack?: string) => void;

export class Probes {
  block = BEFORE_BLOCKS;
  statement = -1;
  /** The request that is being answered, when no statement is running. */
  request?: number;
  pending?: Promise<void>;
  readonly tests: TestTracker;
  /** Whether a test may yet fail for a `throws` block that has ended. */
  hasTests = false;
  #exitCode = "0";
  readonly #send: SendFrame;
  readonly #fail: ReportFailure;
  readonly #origins: Origins;
  #kept: unknown;

  constructor(send: SendFrame, fail: ReportFailure, origins: Origins) {
    this.#send = send;
    this.tests = new TestTracker(send);
    this.#fail = fail;
    this.#origins = origins;
  }

  /** Node lets nobody watch `process.exitCode`, so it is looked at between statements and at the end. */
  noteExitCode(): void {
    const code = String(process.exitCode ?? 0);
    if (code !== this.#exitCode) this.#send({ type: "exit-code", code, statement: this.statement });
    this.#exitCode = code;
  }

  at(block: number, statement: number): void {
    this.noteExitCode();
    if (block !== this.block || this.statement < 0) this.#send({ type: "block", block });
    this.block = block;
    this.statement = statement;
    this.request = undefined;
    this.#origins.current = block;
  }

  asking(request: number): void {
    this.request = request;
  }

  keep<T>(value: T): T {
    this.#kept = value;
    return value;
  }

  inline(request: number): void {
    this.#send({ type: "result", request, result: { kind: "text", text: printedOnOneLine(this.#kept) } });
  }

  it(request: number): Promise<void> | undefined {
    return this.#answer(request, this.#kept, asValue);
  }

  prose(request: number): Promise<void> | undefined {
    return this.#answer(request, this.#kept, (value) => ({
      kind: "text",
      text: typeof value === "string" ? value : printedOnOneLine(value),
    }));
  }

  /** A `file=` fence is starting. What it prints belongs to the block that first imports this version of it. */
  loading(block: number): void {
    if (this.statement < 0) this.block = block;
  }

  value(request: number, value: unknown): Promise<void> | undefined {
    return this.#answer(request, value, asValue);
  }

  table(request: number, value: unknown): Promise<void> | undefined {
    return this.#answer(request, value, asTable);
  }

  html(request: number, value: unknown): Promise<void> | undefined {
    return this.#answer(request, value, asHtml);
  }

  attempt(): Attempt {
    return new Attempt();
  }

  /** In an imported post, a `throws` block has the request -1. */
  threw(request: number, thrown: unknown): void {
    if (request >= 0) this.#send({ type: "result", request, result: { kind: "error", text: errorText(thrown) } });
  }

  survived(request: number): void {
    if (request < 0) return;
    this.request = request;
    if (this.hasTests) this.#send({ type: "survived", request });
    else this.#fail("did-not-throw", "");
  }

  /** Returns a promise, also stored in `pending`, only if the post has to await the result. */
  #answer(request: number, value: unknown, show: (value: unknown, rich?: Result) => Result): Promise<void> | undefined {
    this.request = request;
    const finish = (settled: unknown, rich?: Result): void => {
      try {
        this.#send({ type: "result", request, result: show(settled, rich) });
      } catch (thrown) {
        if (!(thrown instanceof CannotShow)) throw thrown;
        this.#fail("cannot-show", thrown.message);
      }
    };
    if (!isDeferred(value)) return void finish(value);
    this.pending = Promise.resolve(value).then(async (settled) => finish(settled, await richForm(settled)));
    return this.pending;
  }
}
