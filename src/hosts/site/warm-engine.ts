// An engine that starts when a page needs it and ends when none has for a while. Some hosts never tell a plugin that
// they are done, or that a file has changed.

import { type CompilerSetup, Disk } from "../../engine/dependencies/disk.ts";
import type { Engine } from "../../engine/engine.ts";

const BUILD_IDLE_MS = 2000;
const DEV_IDLE_MS = 10 * 60_000;

export class WarmEngine {
  readonly disk: Disk;
  readonly #isDev: boolean;
  readonly #seen = new Set<string>();
  #engine?: Engine;
  #users = 0;
  #isClosing = false;
  #idle?: NodeJS.Timeout;

  constructor(root: string, setup: CompilerSetup, isDev: boolean) {
    this.disk = new Disk(root, undefined, setup);
    this.#isDev = isDev;
  }

  async use<T>(work: (engine: Engine) => Promise<T>): Promise<T> {
    clearTimeout(this.#idle);
    this.#users++;
    try {
      const { Engine } = await import("../../engine/engine.ts");
      this.#engine ??= new Engine({ root: this.disk.root, disk: this.disk });
      return await work(this.#engine);
    } finally {
      if (--this.#users === 0 && this.#isClosing) await this.close();
      else if (this.#users === 0)
        this.#idle = setTimeout(() => this.close(), this.#isDev ? DEV_IDLE_MS : BUILD_IDLE_MS).unref();
    }
  }

  /** A page that comes a second time means a new build, so packages are looked at again too. */
  lookAgainFor(page: string): void {
    if (this.#seen.has(page)) {
      this.#seen.clear();
      this.invalidate();
    } else if (this.#users === 0) this.invalidate([]);
    this.#seen.add(page);
  }

  invalidate(changed?: readonly string[]): void {
    if (this.#engine) this.#engine.invalidate(changed);
    else this.disk.refresh(changed);
  }

  async close(): Promise<void> {
    clearTimeout(this.#idle);
    // Pages that are under way end it when they are done.
    this.#isClosing = this.#users > 0;
    if (this.#isClosing) return;
    const engine = this.#engine;
    this.#engine = undefined;
    await engine?.close();
  }
}
