// The compiler's process reads packages and extended configurations only once. This records what was on disk at that
// time, so that a post's trailer names what was really used, and a later change triggers a restart.
import { isDeepStrictEqual } from "node:util";
import { getOrCreate } from "../../../base/get-or-create.ts";

interface Reading {
  readonly value: unknown;
  readonly look: () => unknown;
}

export class DiskSnapshot {
  readonly #readings = new Map<string, Reading>();

  /** Returns the first value that `look` gave for `subject`. Call it before the process reads that file. */
  of<T>(subject: string, look: () => T): T {
    return getOrCreate(this.#readings, subject, () => ({ value: look(), look })).value as T;
  }

  isOutdated(): boolean {
    try {
      return [...this.#readings.values()].some(({ value, look }) => !isDeepStrictEqual(look(), value));
    } catch {
      // A file that was there is gone.
      return true;
    }
  }

  clear(): void {
    this.#readings.clear();
  }
}
