// The functions that a post calls while it runs in the page, to report its progress, its results and its errors.

import { SCRIPT_NAME } from "../../../../engine/interactive/program/marks.ts";
import type { ValueForm } from "../../../../engine/model/value-form.ts";
import { Attempt } from "../../../../engine/run/child/attempt.ts";
import {
  asHtml,
  asTable,
  asValue,
  errorText,
  isDeferred,
  printedOnOneLine,
  richForm,
} from "../../../../engine/run/child/display.ts";
import { PageConsole } from "../../../interactive/sandbox/console.ts";
import { BUILD_LIMITS, MOST_CHARACTERS, type Send } from "../../../interactive/sandbox/messages.ts";
import { Grace } from "./grace.ts";
import { Origins, type Task } from "./origins.ts";
import type { RunPlan } from "./plan.ts";
import { Timers } from "./timers.ts";

const SHOW = { value: asValue, table: asTable, html: asHtml } satisfies Record<ValueForm, unknown>;
const FRAME = new RegExp(`${SCRIPT_NAME}:(\\d+):\\d+\\)?$`, "gm");
const ENOUGH = Symbol("The rest of the post is not needed");

export class Probes {
  kept: unknown;
  pending?: Promise<void>;
  /** For the `throws` block that is running. */
  expected = new Attempt();
  /** For the statements that the run can do without. */
  readonly forgiven = Object.assign(new Attempt(), { fail: (thrown: unknown) => this.#forgive(thrown, this.#line) });
  readonly #plan: RunPlan;
  readonly #send: Send;
  readonly #origins = new Origins();
  readonly #timers: Timers;
  readonly #grace: Grace;
  #block = -1;
  #line?: number;
  #hasEnded = false;

  constructor(plan: RunPlan, send: Send) {
    this.#plan = plan;
    this.#send = (message) => this.#hasEnded || send(message);
    this.#enter(plan.importer);
    this.#origins.install((thrown) => this.failLate(thrown));
    this.#timers = new Timers(this.#origins, (timer) => {
      this.#grace.noteTurn(timer);
      try {
        timer.action();
      } catch (thrown) {
        this.failLate(thrown);
      }
    });
    this.#timers.install();
    this.#grace = new Grace(this.#timers, this.#send, !plan.isAsBuilt);
    const isMuted = (): boolean => !this.#matters(this.#origins.current);
    new PageConsole(
      (message) => this.#grace.print(message),
      isMuted,
      plan.isAsBuilt ? BUILD_LIMITS : undefined,
    ).install();
    // Node's clears only a terminal.
    console.clear = () => {};
  }

  /** Called before each statement. It throws once the rest of the post cannot change what the block shows. */
  at(block: number, line: number): void {
    if (block >= 0 && block !== this.#block) this.#enter(block);
    this.#line = line;
    this.#origins.enter(this.#block);
    this.#send({ type: "at", line });
    if (this.#hasEnded || (this.#block > this.#plan.target && !this.#hasPendingWork())) throw ENOUGH;
  }

  awaited(value: unknown): Promise<unknown> {
    return this.#origins.awaited(value);
  }

  task(): Task {
    return this.#origins.task();
  }

  keep<T>(value: T): T {
    this.kept = value;
    return value;
  }

  value(index: number): void {
    this.#send({ type: "value", index, text: printedOnOneLine(this.kept).slice(0, MOST_CHARACTERS) });
  }

  /** Returns a promise, also kept in `pending`, only where the build awaits too. Other blocks' results have no `id`. */
  result(id: number | undefined, kind: ValueForm, value: unknown): Promise<void> | undefined {
    const finish = (settled: unknown, rich?: Awaited<ReturnType<typeof richForm>>): void => {
      if (id !== undefined) this.#send({ type: "result", id, result: SHOW[kind](settled, rich) });
    };
    if (!isDeferred(value)) return void finish(value);
    this.pending = Promise.resolve(value).then(async (settled) => finish(settled, await richForm(settled)));
    return this.pending;
  }

  /** The post's last line has run. */
  finish(): void {
    this.#grace.start();
  }

  /** Called whenever the thread has been free for a while. */
  pulse(): void {
    if (this.#grace.isOver(this.#hasPendingWork(), this.#matters)) this.#end();
    else this.#send({ type: "alive" });
  }

  fail(thrown: unknown, line = this.#line): void {
    if (thrown === ENOUGH) return void this.finish();
    this.#grace.end(this.#matters);
    const hasBegun = this.#block >= this.#plan.target && this.#line !== undefined;
    this.#send({ type: "stopped", text: errorText(thrown), line: linesIn(thrown)[0] ?? line, hasBegun });
    this.#hasEnded = true;
  }

  /** For an error outside the post's statements: in a timer, or in a promise that nothing handles. */
  failLate(thrown: unknown): void {
    const origin = this.#origins.current ?? this.#plan.blockOfLine[linesIn(thrown).at(-1) ?? 0];
    if (origin !== undefined && this.#plan.forgiven.includes(origin)) this.#forgive(thrown);
    else this.fail(thrown, 0);
  }

  #enter(block: number): void {
    this.#block = block;
    this.expected = new Attempt();
    const { expected } = this;
    const { target, thrownResult: id } = this.#plan;
    if (block !== target) return;
    expected.fail = (thrown) => {
      expected.hasThrown = true;
      const text = errorText(thrown);
      this.#send(id === undefined ? { type: "error", text } : { type: "result", id, result: { kind: "error", text } });
    };
  }

  #forgive(thrown: unknown, line?: number): void {
    if (this.#plan.reportsForgiven)
      this.#send({ type: "forgiven", text: errorText(thrown), line: linesIn(thrown)[0] ?? line });
  }

  /** Late output goes to the block that started it if that block's output is shown, and else to the one that runs. */
  readonly #matters = (origin?: number): boolean => {
    const { target, watched } = this.#plan;
    if (origin === target || this.#block !== target) return origin === target;
    return origin === undefined || (watched.includes(target) && !watched.includes(origin));
  };

  #hasPendingWork(): boolean {
    return [...this.#origins.pending].some(({ origin }) => origin !== undefined && this.#matters(origin));
  }

  #end(): void {
    this.#send({ type: "done", isCutShort: this.#grace.end(this.#matters) });
    this.#hasEnded = true;
  }
}

/** The lines of the post's JavaScript that an error's stack names, innermost first. */
function linesIn(thrown: unknown): number[] {
  const stack = thrown instanceof Error ? String(thrown.stack) : "";
  return [...stack.matchAll(FRAME)].map(([, line]) => Number(line));
}
