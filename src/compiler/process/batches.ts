// Decides which waiting units go into the compiler together.

/** Files to be checked together. Units with the same `key` cannot affect each other, so they may share a project. */
export interface Unit {
  readonly key: string;
  /** Opened from memory in place of the file at that path, with `files` added. */
  readonly config: { readonly path: string; readonly json: object };
  /** By absolute path. */
  readonly files: ReadonlyMap<string, string>;
  /** Those of `files`, and any on disk, that the project starts from. */
  readonly roots: readonly string[];
}

export interface Waiting {
  readonly unit: Unit;
  /** Set once it has been in a batch that failed. It then goes alone, so that a fault falls on the one that caused it. */
  readonly isSuspect?: boolean;
}

/** Opening costs the same for one file as for many, and memory grows with all that is open. */
export const BATCH_SIZE = 25;
const BATCH_CHARACTERS = 400_000;

/** The first of `queue`, and those after it that can share its project. */
export function nextBatch<T extends Waiting>(queue: readonly T[]): T[] {
  const batch: T[] = [];
  const texts = new Map<string, string>();
  let characters = 0;
  for (const job of queue) {
    const [first] = batch;
    if (first?.isSuspect || batch.length === BATCH_SIZE || characters > BATCH_CHARACTERS) break;
    const { key, files } = job.unit;
    const agrees = (): boolean => [...files].every(([path, text]) => (texts.get(path) ?? text) === text);
    if (first && (job.isSuspect || key !== first.unit.key || !agrees())) continue;
    for (const [path, text] of files) {
      if (!texts.has(path)) characters += text.length;
      texts.set(path, text);
    }
    batch.push(job);
  }
  return batch;
}
