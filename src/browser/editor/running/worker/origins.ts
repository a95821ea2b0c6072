// Remembers which block started each promise reaction and timer, as the build does, without changing their order.

const { queueMicrotask: soon } = globalThis;
const { then } = Promise.prototype;

/** Work that a block has started, and that goes on later. */
export interface Task {
  resume(): void;
  /** Resumes for the last time. */
  end(): void;
  cancel(): void;
  readonly origin?: number;
}

export class Origins {
  /** The block that started what is running now, when that is known. */
  current?: number;
  readonly pending = new Set<Task>();
  #willForget = false;

  enter(origin: number | undefined): void {
    this.current = origin;
    if (this.#willForget) return;
    this.#willForget = true;
    // Whatever is followed enters its origin right before it runs. The rest, such as an event, must not inherit one.
    soon(() => {
      this.#willForget = false;
      this.current = undefined;
    });
  }

  task(): Task {
    const task: Task = {
      origin: this.current,
      resume: () => this.enter(task.origin),
      cancel: () => void this.pending.delete(task),
      end() {
        task.cancel();
        task.resume();
      },
    };
    this.pending.add(task);
    return task;
  }

  /** Gives the operand for an `await`. Its reaction is queued right before the one that resumes the function. */
  awaited(value: unknown): Promise<unknown> {
    const { resume, end } = this.task();
    // For the call of a thenable's `then`.
    if (typeof value === "object" && !(value instanceof Promise)) soon(resume);
    const promise = Promise.resolve(value);
    then.call(promise, end, end);
    return promise;
  }

  /** `onError` hears what a microtask throws. */
  install(onError: (thrown: unknown) => void): void {
    // biome-ignore lint/suspicious/noThenProperty: a promise is meant to have one.
    Promise.prototype.then = new Proxy(then, {
      apply: (_, promise, [onValue, onReason]) => {
        const { end } = this.task();
        const fulfilled = (value: unknown): unknown => {
          end();
          return typeof onValue === "function" ? onValue(value) : value;
        };
        return then.call(promise, fulfilled, (reason) => {
          end();
          if (typeof onReason !== "function") throw reason;
          return onReason(reason);
        });
      },
    });
    globalThis.queueMicrotask = (action) => {
      const { end } = this.task();
      soon(() => {
        end();
        try {
          action();
        } catch (thrown) {
          onError(thrown);
        }
      });
    };
  }
}
