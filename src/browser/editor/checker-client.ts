// Talks to the checker's worker for one post.
import type { Answers, FromWorker, Question, ToWorker } from "./checker/protocol.ts";

interface Waiting {
  resolve(answer: never): void;
  reject(error: Error): void;
}

/** TypeScript gives up on most runaway types by itself, but not on all. */
const PATIENCE_MS = 30_000;

export class CheckerClient {
  readonly #url: string;
  readonly #onProgress: (fraction: number) => void;
  readonly #waiting = new Map<number, Waiting>();
  #worker?: Worker;
  #lastId = 0;
  #watchdog?: ReturnType<typeof setTimeout>;
  /** Whether the worker has answered a question since it started. */
  isReady = false;

  constructor(url: string, onProgress: (fraction: number) => void) {
    this.#url = url;
    this.#onProgress = onProgress;
    this.#start();
  }

  /** After a failure, the next question starts a new worker. */
  ask<M extends keyof Answers>(method: M, question: Question): Promise<Answers[M]> {
    const id = ++this.#lastId;
    (this.#worker ?? this.#start()).postMessage({ id, method, question } satisfies ToWorker);
    const answer = new Promise<Answers[M]>((resolve, reject) => this.#waiting.set(id, { resolve, reject }));
    if (this.#waiting.size === 1) this.#watch();
    return answer;
  }

  stop(): void {
    clearTimeout(this.#watchdog);
    this.#fail("The checker was stopped");
  }

  #start(): Worker {
    const worker = new Worker(new URL("checker.js", import.meta.url), { type: "module" });
    worker.onerror = () => this.#fail("The checker could not be loaded");
    worker.onmessage = ({ data }: MessageEvent<FromWorker>) => {
      if ("progress" in data) return this.#onProgress(data.progress);
      if ("failure" in data) console.error(data.failure);
      if (data.id === undefined) return this.#fail("The checker could not be loaded");
      const waiting = this.#waiting.get(data.id);
      this.#waiting.delete(data.id);
      this.isReady = true;
      this.#watch();
      if ("answer" in data) waiting?.resolve(data.answer as never);
      else waiting?.reject(new Error("The checker failed"));
    };
    worker.postMessage({ load: this.#url } satisfies ToWorker);
    this.#worker = worker;
    return worker;
  }

  /** Loading has no limit, since the network may be slow. */
  #watch(): void {
    clearTimeout(this.#watchdog);
    if (this.isReady && this.#waiting.size > 0)
      this.#watchdog = setTimeout(() => this.#fail("This takes too long to check"), PATIENCE_MS);
  }

  #fail(message: string): void {
    this.#worker?.terminate();
    this.#worker = undefined;
    this.isReady = false;
    for (const { reject } of this.#waiting.values()) reject(new Error(message));
    this.#waiting.clear();
  }
}
