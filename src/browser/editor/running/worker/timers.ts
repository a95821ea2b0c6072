// Timers that fire in the order that Node gives them. Browsers round delays differently, and slow nested timers down.
import type { Origins, Task } from "./origins.ts";

const { setTimeout: later, clearTimeout: cancel } = globalThis;
const now = performance.now.bind(performance);
/** Less than this between two timers is the browser's or the machine's doing, and must not change their order. */
const BUSY_MS = 50;

/** As Node's, it is an object that can also stand for a number. */
export class Timeout {
  readonly #timers: Timers;
  readonly #id: number;
  #isHeld = true;

  constructor(timers: Timers, id: number) {
    this.#timers = timers;
    this.#id = id;
  }

  hasRef(): boolean {
    return this.#isHeld;
  }

  ref(): this {
    this.#isHeld = true;
    return this;
  }

  unref(): this {
    this.#isHeld = false;
    return this;
  }

  refresh(): this {
    this.#timers.refresh(this.#id);
    return this;
  }

  [Symbol.toPrimitive](): number {
    return this.#id;
  }
}

export interface Timer {
  readonly handle: Timeout;
  readonly task: Task;
  readonly delay: number;
  readonly repeats: boolean;
  readonly action: () => void;
  /** When it is due on an ideal clock, which decides the order, and on the real one. */
  due: number;
  realDue: number;
}

export class Timers {
  /** By id, in the order in which they were last scheduled. */
  readonly active = new Map<number, Timer>();
  running?: Timer;
  readonly #origins: Origins;
  readonly #fire: (timer: Timer) => void;
  #clock = { ideal: 0, real: now() };
  #lastId = 0;
  #wake?: ReturnType<typeof later>;

  /** `fire` must call the timer's action, and catch what it throws. */
  constructor(origins: Origins, fire: (timer: Timer) => void) {
    this.#origins = origins;
    this.#fire = fire;
  }

  install(): void {
    const starter =
      (repeats: boolean) =>
      (callback: (...values: unknown[]) => void, wanted?: number, ...values: unknown[]): Timeout => {
        const id = ++this.#lastId;
        const handle = new Timeout(this, id);
        const delay = Number(wanted) >= 1 && Number(wanted) < 2 ** 31 ? Math.trunc(Number(wanted)) : 1;
        const action = (): void => callback.apply(handle, values);
        this.active.set(id, { handle, task: this.#origins.task(), delay, repeats, action, due: 0, realDue: 0 });
        this.refresh(id);
        return handle;
      };
    const clear = (handle: unknown): void => {
      this.active.get(Number(handle))?.task.cancel();
      this.active.delete(Number(handle));
    };
    Object.assign(globalThis, {
      setTimeout: starter(false),
      setInterval: starter(true),
      clearTimeout: clear,
      clearInterval: clear,
    });
  }

  refresh(id: number): void {
    const timer = this.active.get(id);
    if (!timer) return;
    const real = now();
    if (real - this.#clock.real > BUSY_MS) this.#clock = { ideal: this.#clock.ideal + real - this.#clock.real, real };
    Object.assign(timer, { due: this.#clock.ideal + timer.delay, realDue: real + timer.delay });
    this.active.delete(id);
    this.active.set(id, timer);
    cancel(this.#wake);
    this.#wake = later(() => this.#turn());
  }

  /** Fires at most one timer, so that promises settle between two. */
  #turn(): void {
    let [id, next]: [number, Timer?] = [0];
    for (const entry of this.active) if (!next || entry[1].due < next.due) [id, next] = entry;
    if (!next) return;
    const wait = next.realDue - now();
    this.#wake = later(() => this.#turn(), Math.max(0, Math.ceil(wait)));
    if (wait > 0) return;
    this.#clock = { ideal: Math.max(this.#clock.ideal, next.due), real: now() };
    if (!next.repeats) this.active.delete(id);
    next.task[next.repeats ? "resume" : "end"]();
    this.running = next;
    this.#fire(next);
    this.running = undefined;
    if (next.repeats) this.refresh(id);
  }
}
