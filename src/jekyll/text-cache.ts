// A cache of limited size whose keys are the input texts themselves, so that an entry cannot go stale.

/** The total length of the keys in one generation. When the young generation is full, the old one is dropped. */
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
