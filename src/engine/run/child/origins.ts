// Remembers which block started each timer, callback and promise, so that late output goes to the block that caused it.
// AsyncLocalStorage would do, but on Node 20 it adds symbols to every promise, which then show in printed values.
import childProcess from "node:child_process";
import crypto from "node:crypto";
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import timers from "node:timers";
import { promiseHooks } from "node:v8";
import zlib from "node:zlib";

type Callback = (...values: unknown[]) => unknown;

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
      const outer = origins.current;
      origins.current = origin;
      try {
        return callback.apply(this, values);
      } finally {
        origins.current = outer;
      }
    };
  };
  const follow = (holder: object, names: readonly string[], callbackAt: 0 | -1): void => {
    const apply = (schedule: Callback, self: unknown, values: unknown[]): unknown => {
      const callback = values.at(callbackAt);
      return schedule.apply(
        self,
        typeof callback === "function" ? values.with(callbackAt, bound(callback as Callback)) : values,
      );
    };
    for (const name of names) Reflect.set(holder, name, new Proxy(Reflect.get(holder, name), { apply }));
  };
  follow(globalThis, ["setTimeout", "setInterval", "setImmediate", "queueMicrotask"], 0);
  follow(timers, ["setTimeout", "setInterval", "setImmediate"], 0);
  follow(process, ["nextTick"], 0);
  // A function with a `...Sync` counterpart takes its callback last.
  for (const module of [fs, childProcess, crypto, zlib])
    follow(
      module,
      Object.keys(module).filter((name) => `${name}Sync` in module && typeof Reflect.get(module, name) === "function"),
      -1,
    );
  syncBuiltinESMExports();
}
