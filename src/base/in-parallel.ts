// Works on many items, a limited number at a time.
import { limiter } from "./limiter.ts";

/** Yields each item with its result as soon as it is done, so that memory does not grow with the list. */
export async function* inParallel<T, R>(
  items: readonly T[],
  most: number,
  work: (item: T) => Promise<R>,
): AsyncGenerator<[T, R]> {
  const settled: (() => [T, R])[] = [];
  let wake = (): void => {};
  let isWanted = true;
  const inTurn = limiter(most);
  for (const item of items) {
    void inTurn(async () => {
      try {
        const result = isWanted ? await work(item) : undefined;
        settled.push(() => [item, result as R]);
      } catch (thrown) {
        settled.push(() => {
          throw thrown;
        });
      }
      wake();
    });
  }
  try {
    for (let left = items.length; left > 0; left--) {
      while (settled.length === 0)
        await new Promise<void>((resolve) => {
          wake = resolve;
        });
      yield (settled.shift() as () => [T, R])();
    }
  } finally {
    isWanted = false;
  }
}
