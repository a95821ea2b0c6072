// The open editors of one post. They share a checker, and each sees the others' edits.
import type { StoredPost } from "../../engine/interactive/program/stored.ts";
import { download } from "../interactive/page.ts";
import type { Analysis, Answers, Draft, Question } from "./checker/protocol.ts";
import { CheckerClient } from "./checker-client.ts";

export interface OpenBlock {
  readonly program: number;
  readonly block: number;
  draft(): Draft;
  showProgress(fraction: number): void;
  show(analysis: Analysis | Error): void;
}

/** Long enough to skip most checks in the middle of a word, and too short to feel. */
const PAUSE_MS = 40;
/** A check of the whole post can be slow and cannot be interrupted, so it waits until the reader has stopped. */
const IDLE_MS = 500;

export class Session {
  readonly post: Promise<StoredPost>;
  readonly #checker: CheckerClient;
  /** The one that was edited last comes last. */
  readonly #open = new Set<OpenBlock>();
  #revision = 0;
  #isChecking = false;
  #timer?: ReturnType<typeof setTimeout>;

  constructor(url: string) {
    this.post = download(url).then((response) => response.json());
    this.#checker = new CheckerClient(url, (fraction) => {
      for (const open of this.#open) open.showProgress(fraction);
    });
  }

  add(open: OpenBlock): void {
    if (!this.#checker.isReady) open.showProgress(0.15);
    this.changed(open, 0);
  }

  remove(open: OpenBlock): void {
    this.#open.delete(open);
    this.#schedule(0);
  }

  end(): void {
    this.#open.clear();
    this.#revision++;
    this.#checker.stop();
  }

  changed(open: OpenBlock, pause = PAUSE_MS): void {
    this.#open.delete(open);
    this.#open.add(open);
    this.#schedule(pause);
  }

  ask<M extends keyof Answers>(
    method: M,
    asking: OpenBlock,
    details: Pick<Question, "at" | "isUrgent"> = {},
  ): Promise<Answers[M]> {
    const { program, block } = asking;
    // A block that a post includes twice may be open twice, and then the one that asks wins.
    const others = [...this.#open].filter((open) => open.program === program);
    const drafts = new Map([...others, asking].map((open) => [open.block, open.draft()]));
    return this.#checker.ask(method, { program, block, drafts, ...details });
  }

  #schedule(pause: number): void {
    this.#revision++;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#check(true), pause);
  }

  /** One check is under way at a time, and its analysis are dropped if the code has changed meanwhile. */
  async #check(isUrgent: boolean): Promise<void> {
    if (this.#isChecking) return;
    this.#isChecking = true;
    const revision = this.#revision;
    for (const open of [...this.#open].reverse()) {
      const analysis = await this.ask("check", open, { isUrgent }).catch((thrown: Error) => thrown);
      if (revision !== this.#revision) break;
      open.show(analysis);
      if (analysis instanceof Error || !analysis.isPartial) continue;
      this.#timer = setTimeout(() => this.#check(false), IDLE_MS);
      break;
    }
    this.#isChecking = false;
    if (revision !== this.#revision) this.#schedule(0);
  }
}
