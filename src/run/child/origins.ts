// Remembers which block started each timer and promise, so that late output goes to the block that caused it.
// AsyncLocalStorage would do, but on Node 20 it adds symbols to every promise, which then show in printed values.
import { promiseHooks } from "node:v8";

type Callback = (...values: unknown[]) => unknown;
type Scheduler = (callback: unknown, ...rest: unknown[]) => unknown;

export interface Origins {
  /** The block that started what is running now, when that is known. */
  current?: number;
}

export function trackOrigins(origins: Origins): void {
  const ofPromise = new WeakMap<Promise<unknown>, number | undefined>();
  promiseHooks.createHook({
    init: (promise) => ofPromise.set(promise, origins.current),
    before: (promise) => {
      origins.current = ofPromise.get(promise);
    },
    after: () => {
      origins.current = undefined;
    },
  });
  const bound = (callback: Callback): Callback => {
    const origin = origins.current;
    return function (this: unknown, ...values) {
      origins.current = origin;
      try {
        return callback.apply(this, values);
      } finally {
        origins.current = undefined;
      }
    };
  };
  for (const name of ["setTimeout", "setInterval", "setImmediate", "queueMicrotask"] as const) {
    const apply = (schedule: Scheduler, self: unknown, [callback, ...rest]: unknown[]): unknown =>
      schedule.call(self, typeof callback === "function" ? bound(callback as Callback) : callback, ...rest);
    Object.assign(globalThis, { [name]: new Proxy(globalThis[name] as Scheduler, { apply }) });
  }
}

/** Gives a function that stops every interval which is still going. */
export function trackIntervals(): () => void {
  const intervals: NodeJS.Timeout[] = [];
  globalThis.setInterval = new Proxy(setInterval, {
    apply(schedule, self, values): NodeJS.Timeout {
      const interval: NodeJS.Timeout = Reflect.apply(schedule, self, values);
      intervals.push(interval);
      return interval;
    },
  });
  return () => intervals.forEach(clearInterval);
}
