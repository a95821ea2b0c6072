// The compiler's process reads packages and extended configurations once, and never looks again. This keeps what it
// will have found, so that a post records what it was really made from.
import { isDeepStrictEqual } from "node:util";
import { getOrCreate } from "../../cache/get-or-create.ts";

interface Sight {
  readonly value: unknown;
  readonly look: () => unknown;
}

export class DiskSnapshot {
  readonly #sights = new Map<string, Sight>();

  /** What `look` gave when `subject` was first asked for. Ask before the process reads it. */
  of<T>(subject: string, look: () => T): T {
    return getOrCreate(this.#sights, subject, () => ({ value: look(), look })).value as T;
  }

  isOutdated(): boolean {
    try {
      return [...this.#sights.values()].some(({ value, look }) => !isDeepStrictEqual(look(), value));
    } catch {
      // A file that was there is gone.
      return true;
    }
  }

  clear(): void {
    this.#sights.clear();
  }
}
