// The state of one `throws` block while it runs. See ../rewrite/throwing-block.ts for the code that calls it.

export class Attempt {
  hasThrown = false;
  held: unknown;
  #thrown: unknown;
  #getters: readonly (() => unknown)[] = [];

  fail(thrown: unknown): void {
    this.hasThrown = true;
    this.#thrown = thrown;
  }

  rethrow(): void {
    if (this.hasThrown) throw this.#thrown;
  }

  /** Carries a value out of a `try`, until `take`. */
  hold(value: unknown): void {
    this.held = value;
  }

  take(): unknown {
    const { held } = this;
    this.held = undefined;
    return held;
  }

  /** Carries variables out of a `try`, until `watched`. */
  watch(getters: readonly (() => unknown)[]): void {
    this.#getters = getters;
  }

  watched(): unknown[] {
    const getters = this.#getters;
    this.#getters = [];
    return getters.map((get) => {
      try {
        return get();
      } catch {
        // The block threw before this variable got its value.
        return undefined;
      }
    });
  }
}
