// Caches a value computed from a file until the file changes.
import { type Stats, statSync } from "node:fs";

/** File times are coarse, so a file changed this recently could change again and keep its time. It is not cached. */
export const SETTLING_MS = 30;

interface Known<T> extends Pick<Stats, "ino" | "size" | "mtimeMs" | "ctimeMs"> {
  readonly value: T;
}

export class FileCache<T> {
  readonly #work: (path: string, stats: Stats) => T;
  readonly #known = new Map<string, Known<T>>();

  constructor(work: (path: string, stats: Stats) => T) {
    this.#work = work;
  }

  /** Returns nothing if the file is missing. */
  get(path: string): T | undefined {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats) return void this.#known.delete(path);
    const { ino, size, mtimeMs, ctimeMs } = stats;
    const known = this.#known.get(path);
    if (known?.ctimeMs === ctimeMs && known.mtimeMs === mtimeMs && known.size === size && known.ino === ino)
      return known.value;
    const isSettled = Date.now() - ctimeMs > SETTLING_MS;
    const value = this.#work(path, stats);
    if (isSettled) this.#known.set(path, { ino, size, mtimeMs, ctimeMs, value });
    return value;
  }
}
