// Remembers what was worked out from a file for as long as the file stays as it is.
import { type Stats, statSync } from "node:fs";

/** File times are coarse: a file this fresh could change again and keep its time. */
const SETTLING_MS = 30;

export class FileMemo<T> {
  readonly #work: (path: string, stats: Stats) => T;
  readonly #known = new Map<string, { readonly stamp: string; readonly value: T }>();

  constructor(work: (path: string, stats: Stats) => T) {
    this.#work = work;
  }

  /** Gives nothing for a file that is missing. */
  get(path: string): T | undefined {
    const stats = statSync(path, { throwIfNoEntry: false });
    const stamp = stats && `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
    const known = this.#known.get(path);
    if (known && known.stamp === stamp) return known.value;
    this.#known.delete(path);
    if (!stats || !stamp) return undefined;
    const isSettled = Date.now() - stats.ctimeMs > SETTLING_MS;
    const value = this.#work(path, stats);
    if (isSettled) this.#known.set(path, { stamp, value });
    return value;
  }
}
