// A console that prints as Node's does, to the page, and stops at a limit.
import { errorText } from "../../../engine/run/child/display.ts";
import { type BUILD_LIMITS, MOST_CHARACTERS, MOST_LINES, type Send } from "./messages.ts";
import { formatWithOptions, inspect, printErrorsWithoutFrames, stripVTControlCharacters } from "./node-util.ts";
import { table } from "./table.ts";

export class PageConsole {
  readonly #send: Send;
  readonly #isMuted: () => boolean;
  readonly #limits: typeof BUILD_LIMITS;
  readonly #counts = new Map<string, number>();
  readonly #timers = new Map<string, number>();
  #indent = "";
  #lines = 0;
  #characters = 0;
  #hasFailedWhenFull = false;

  /** `isMuted` tells whether the code that is running is another block's. */
  constructor(send: Send, isMuted: () => boolean, limits = { lines: MOST_LINES, characters: MOST_CHARACTERS }) {
    this.#isMuted = isMuted;
    this.#limits = limits;
    this.#send = send;
  }

  install(): void {
    printErrorsWithoutFrames();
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
      table: (rows: unknown, columns?: string[]) =>
        this.#print(() => (typeof rows === "object" && rows ? table(rows, columns) : format([rows]))),
      assert: (holds: unknown, ...values: unknown[]) =>
        holds || log(`Assertion failed${values.length > 0 ? `: ${format(values)}` : ""}`),
      count: (label = "default") =>
        log(`${label}: ${this.#counts.set(label, (this.#counts.get(label) ?? 0) + 1).get(label)}`),
      countReset: (label = "default") => void this.#counts.delete(label),
      time: (label = "default") => void this.#timers.set(label, performance.now()),
      timeLog: logTime,
      timeEnd: logTime,
      clear: () => {
        if (this.#isMuted() || this.#isFull) return;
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

  fail(thrown: unknown): void {
    const text = `${this.#isMuted() ? "In the code before this block: " : ""}${errorText(thrown)}`;
    // The error that ends a loop which has filled the output must still be shown.
    if (this.#isFull && !this.#hasFailedWhenFull) this.#send({ type: "error", text: text.slice(0, MOST_CHARACTERS) });
    this.#hasFailedWhenFull = this.#isFull;
    this.#emit("error", () => text);
  }

  get #isFull(): boolean {
    return this.#lines > this.#limits.lines || this.#characters > this.#limits.characters;
  }

  #print(make: () => string): void {
    if (!this.#isMuted()) this.#emit("output", () => stripVTControlCharacters(make()).replace(/^/gm, this.#indent));
  }

  #emit(type: "output" | "error", make: () => string): void {
    if (this.#isFull) return;
    const whole = make();
    const room = whole
      .slice(0, this.#limits.characters - this.#characters)
      .split("\n")
      .slice(0, this.#limits.lines - this.#lines);
    this.#lines += whole.split("\n").length;
    this.#characters += whole.length;
    if (room.length > 0) this.#send({ type, text: room.join("\n") });
    if (this.#isFull) this.#send({ type: "cut" });
  }
}

const format = (values: readonly unknown[]): string => formatWithOptions({}, ...values);
