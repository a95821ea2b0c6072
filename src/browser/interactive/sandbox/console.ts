// A console that prints as Node's does, to the page, and stops at a limit.
import { errorText, printedOnOneLine } from "../../../engine/run/child/display.ts";
import { MOST_CHARACTERS, MOST_LINES, type Send } from "./messages.ts";
import { formatWithOptions, inspect, stripVTControlCharacters } from "./node-util.ts";

export class PageConsole {
  /** True while the code before the block runs, whose output is not the block's. */
  isMuted = true;
  readonly #send: Send;
  readonly #counts = new Map<string, number>();
  readonly #timers = new Map<string, number>();
  #indent = "";
  #lines = 0;
  #characters = 0;

  constructor(send: Send) {
    this.#send = send;
  }

  install(): void {
    const log = (...values: unknown[]): void => this.#print(() => format(values));
    const group = (...values: unknown[]): void => {
      if (values.length > 0) log(...values);
      this.#indent += "  ";
    };
    const logTime = (label = "default"): void =>
      log(`${label}: ${(performance.now() - (this.#timers.get(label) ?? 0)).toFixed(3)}ms`);
    Object.assign(console, {
      ...Object.fromEntries(["log", "info", "debug", "warn", "error", "trace"].map((name) => [name, log])),
      group,
      groupCollapsed: group,
      groupEnd: () => {
        this.#indent = this.#indent.slice(2);
      },
      dir: (value: unknown, options?: object) => this.#print(() => inspect(value, options)),
      table: (rows: unknown, columns?: string[]) => this.#print(() => table(rows, columns)),
      assert: (holds: unknown, ...values: unknown[]) =>
        holds || log(`Assertion failed${values.length > 0 ? `: ${format(values)}` : ""}`),
      count: (label = "default") =>
        log(`${label}: ${this.#counts.set(label, (this.#counts.get(label) ?? 0) + 1).get(label)}`),
      countReset: (label = "default") => void this.#counts.delete(label),
      time: (label = "default") => void this.#timers.set(label, performance.now()),
      timeLog: logTime,
      timeEnd: logTime,
      clear: () => {
        if (this.isMuted || this.#isFull) return;
        this.#lines = this.#characters = 0;
        this.#send({ type: "clear" });
      },
    });
  }

  /** Also reports what is thrown and not caught. */
  reportErrors(): void {
    addEventListener("error", (event) => {
      event.preventDefault();
      this.fail(event.error ?? event.message);
    });
    addEventListener("unhandledrejection", (event) => {
      event.preventDefault();
      this.fail(event.reason);
    });
  }

  muted(action: () => void): void {
    const wasMuted = this.isMuted;
    this.isMuted = true;
    try {
      action();
    } finally {
      this.isMuted = wasMuted;
    }
  }

  fail(thrown: unknown): void {
    this.#emit("error", () => `${this.isMuted ? "In the code before this block: " : ""}${errorText(thrown)}`);
  }

  get #isFull(): boolean {
    return this.#lines > MOST_LINES || this.#characters > MOST_CHARACTERS;
  }

  #print(make: () => string): void {
    if (!this.isMuted) this.#emit("output", () => stripVTControlCharacters(make()).replace(/^/gm, this.#indent));
  }

  #emit(type: "output" | "error", make: () => string): void {
    if (this.#isFull) return;
    const whole = make();
    const room = whole.slice(0, MOST_CHARACTERS - this.#characters).split("\n", MOST_LINES - this.#lines);
    this.#lines += whole.split("\n").length;
    this.#characters += whole.length;
    if (room.length > 0) this.#send({ type, text: room.join("\n") });
    if (this.#isFull) this.#send({ type: "cut" });
  }
}

/** An error's stack would name only the sandbox. */
const format = (values: readonly unknown[]): string =>
  formatWithOptions({}, ...values.map((value) => (value instanceof Error ? errorText(value) : value)));

function table(data: unknown, wanted?: readonly string[]): string {
  if (typeof data !== "object" || data === null) return format([data]);
  const records = Object.entries(data).map(([index, row]): [string, Record<string, unknown>] => [
    index,
    typeof row === "object" && row !== null ? row : { Values: row },
  ]);
  const names = wanted ?? [...new Set(records.flatMap(([, row]) => Object.keys(row)))];
  const head = ["(index)", ...names];
  const body = records.map(([index, row]) => [
    index,
    ...names.map((name) => (name in row ? printedOnOneLine(row[name]) : "")),
  ]);
  const widths = head.map((name, column) =>
    body.reduce((most, row) => Math.max(most, row[column]?.length ?? 0), name.length),
  );
  const rule = (ends: string): string => ends[0] + widths.map((width) => "─".repeat(width + 2)).join(ends[1]) + ends[2];
  const line = (cells: readonly string[]): string =>
    `│ ${cells.map((cell, at) => cell.padEnd(widths[at] ?? 0)).join(" │ ")} │`;
  return [rule("┌┬┐"), line(head), rule("├┼┤"), ...body.map(line), rule("└┴┘")].join("\n");
}
