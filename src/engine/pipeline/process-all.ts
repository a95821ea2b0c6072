// Schedules many posts through one pipeline, so that the compiler always has a batch to work on.
import { join } from "node:path";
import { limiter } from "../../base/limiter.ts";
import type { Pipeline } from "./pipeline.ts";
import type { Outcome } from "./types.ts";

/** Yields each post as soon as it is done, so that memory does not grow with the blog. */
export async function* processAll<T extends { readonly file: string }>(
  pipeline: Pipeline,
  sources: readonly T[],
): AsyncGenerator<[T, Outcome]> {
  const { root, compiler, signal } = pipeline.options;
  const finished: [T, Outcome][] = [];
  let wake = (): void => {};
  // One batch is in the compiler while the next is read and the previous one is rendered.
  const inTurn = limiter(compiler.tuning.batchSize * 2);
  for (const source of sources)
    void inTurn(async () => {
      // The pipeline rejects only on an abort, which the loop below reports.
      const outcome = signal?.aborted ? undefined : await pipeline.process(join(root, source.file)).catch(() => {});
      if (outcome) finished.push([source, outcome]);
      wake();
    });
  try {
    for (let left = sources.length; left > 0; ) {
      signal?.throwIfAborted();
      const next = finished.shift();
      if (next) {
        left--;
        yield next;
      } else {
        await new Promise<void>((resolve) => {
          wake = resolve;
        });
      }
    }
  } finally {
    pipeline.release();
  }
}
