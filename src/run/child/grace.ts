// Ends a run whose timers or handles are still active some time after the script's last line.
import { syncBuiltinESMExports } from "node:module";
import timers from "node:timers";

/** How long timers and open handles may go on after the script's last line. */
const GRACE_MS = 2000;
const EMPTY_FUNCTION = /^[^{]*\{\s*\}$/;

interface Interval {
  /** It has printed, or it has not had its first turn yet. */
  mayPrint: boolean;
  hasPrinted: boolean;
}

export class GracePeriod {
  readonly #intervals = new Map<NodeJS.Timeout, Interval>();
  // Saved now, because the post may replace them.
  readonly #later = timers.setTimeout;
  readonly #clear = timers.clearInterval;
  #writes = 0;

  /** Starts to keep track of intervals. */
  constructor() {
    const apply = (schedule: typeof setInterval, self: unknown, [callback, ...rest]: unknown[]): NodeJS.Timeout => {
      if (typeof callback !== "function") return Reflect.apply(schedule, self, [callback, ...rest]);
      const interval = { mayPrint: !EMPTY_FUNCTION.test(String(callback)), hasPrinted: false };
      const timer = Reflect.apply(schedule, self, [this.#observed(callback, interval), ...rest]);
      this.#intervals.set(timer, interval);
      return timer;
    };
    for (const holder of [globalThis, timers])
      Reflect.set(holder, "setInterval", new Proxy(holder.setInterval, { apply }));
    syncBuiltinESMExports();
  }

  noteOutput(): void {
    this.#writes++;
  }

  /** Calls `cutShort` if the run has to be ended while it may have more to print. Silent intervals just stop. */
  start(cutShort: () => void): void {
    this.#later(() => {
      // An interval may also print indirectly, after an `await`.
      const writesAtHalfTime = this.#writes;
      this.#later(() => {
        // Node has no public way to ask whether a timer has been cleared.
        const active = [...this.#intervals].filter(([timer]) => timer.hasRef() && !Reflect.get(timer, "_destroyed"));
        if (active.some(([, { mayPrint }]) => mayPrint || this.#writes > writesAtHalfTime)) return cutShort();
        for (const [timer] of active) this.#clear(timer);
        // This fires only if something else keeps the process alive.
        this.#later(cutShort, 50).unref();
      }, GRACE_MS / 2).unref();
    }, GRACE_MS / 2).unref();
  }

  #observed(callback: object, interval: Interval): object {
    return new Proxy(callback, {
      apply: (call, self, values): unknown => {
        const before = this.#writes;
        const result: unknown = Reflect.apply(call as () => unknown, self, values);
        interval.hasPrinted ||= this.#writes > before;
        interval.mayPrint = interval.hasPrinted;
        return result;
      },
    });
  }
}
