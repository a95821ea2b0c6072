// Ends a run whose timers or handles are still active some time after the script's last line.
import { syncBuiltinESMExports } from "node:module";
import timers from "node:timers";

/** How long timers and open handles may go on after the script's last line. */
const GRACE_MS = 2000;
/** Of an interval that has to be stopped, only the turns that fit in the grace period on any machine are shown. */
const SURE_TURNS = { count: 10, withinMs: 1500 };
const EMPTY_FUNCTION = /^[^{]*\{\s*\}$/;

interface Interval {
  readonly id: number;
  readonly isEmpty: boolean;
  /** How many more turns are sure to come. It counts down after the script's last line. */
  sureTurns: number;
  hasRun?: boolean;
  hasPrinted?: boolean;
}

export class GracePeriod {
  readonly #intervals = new Map<NodeJS.Timeout, Interval>();
  // Saved now, because the post may replace them.
  readonly #later = timers.setTimeout;
  readonly #clear = timers.clearInterval;
  #running?: Interval;
  #hasStarted = false;
  #writes = 0;

  /** Starts to keep track of intervals. */
  constructor() {
    const apply = (schedule: typeof setInterval, self: unknown, [callback, ...rest]: unknown[]): NodeJS.Timeout => {
      if (typeof callback !== "function") return Reflect.apply(schedule, self, [callback, ...rest]);
      const sureTurns = Math.min(SURE_TURNS.count, Math.floor(SURE_TURNS.withinMs / (Number(rest[0]) || 1)));
      const interval = { id: this.#intervals.size, isEmpty: EMPTY_FUNCTION.test(String(callback)), sureTurns };
      const timer = Reflect.apply(schedule, self, [this.#observed(callback, interval), ...rest]);
      this.#intervals.set(timer, interval);
      return timer;
    };
    for (const holder of [globalThis, timers])
      Reflect.set(holder, "setInterval", new Proxy(holder.setInterval, { apply }));
    syncBuiltinESMExports();
  }

  /** Called for each write. Returns the id of the interval that is writing, if its sure turns are over. */
  noteOutput(): number | undefined {
    this.#writes++;
    if (!this.#running) return undefined;
    this.#running.hasPrinted = true;
    return this.#running.sureTurns < 0 ? this.#running.id : undefined;
  }

  /** Calls `cutShort`, with the ids of the active intervals, if output may be lost. Silent intervals just stop. */
  start(cutShort: (stopped: number[]) => void): void {
    this.#hasStarted = true;
    this.#later(() => {
      const writesAtHalfTime = this.#writes;
      // An interval may also print indirectly, after an `await`.
      this.#later(() => this.#end(cutShort, this.#writes > writesAtHalfTime), GRACE_MS / 2).unref();
    }, GRACE_MS / 2).unref();
  }

  #end(cutShort: (stopped: number[]) => void, hasPrintedLately: boolean): void {
    // Node has no public way to ask whether a timer has been cleared.
    const active = [...this.#intervals].filter(([timer]) => timer.hasRef() && !Reflect.get(timer, "_destroyed"));
    for (const [timer] of active) this.#clear(timer);
    const stopped = active.map(([, { id }]) => id);
    const mayPrint = ({ hasPrinted, hasRun, isEmpty }: Interval): boolean =>
      !isEmpty && (hasPrinted || !hasRun || hasPrintedLately);
    if (active.some(([, interval]) => mayPrint(interval))) cutShort(stopped);
    // This fires only if something else keeps the process alive.
    else this.#later(cutShort, 50, stopped).unref();
  }

  #observed(callback: object, interval: Interval): object {
    return new Proxy(callback, {
      apply: (call, self, values): unknown => {
        interval.hasRun = true;
        if (this.#hasStarted) interval.sureTurns--;
        this.#running = interval;
        try {
          return Reflect.apply(call as () => unknown, self, values);
        } finally {
          this.#running = undefined;
        }
      },
    });
  }
}
