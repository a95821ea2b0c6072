// Results kept by the very text that they were made from, so they cannot go stale, within a bound on memory.

/** In characters of keys, for each of the two generations. */
const CAPACITY = 24_000_000;

export class TextCache<Value> {
  #young = new Map<string, Value>();
  #old = new Map<string, Value>();
  #size = 0;

  get(key: string): Value | undefined {
    const young = this.#young.get(key);
    if (young !== undefined) return young;
    const old = this.#old.get(key);
    return old === undefined ? undefined : this.set(key, old);
  }

  set(key: string, value: Value): Value {
    this.#size += key.length;
    if (this.#size > CAPACITY) [this.#old, this.#young, this.#size] = [this.#young, new Map(), key.length];
    this.#young.set(key, value);
    return value;
  }
}
