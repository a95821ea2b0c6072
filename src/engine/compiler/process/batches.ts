// Groups queued programs into batches that share one compiler project.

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

export interface Queued {
  readonly unit: Unit;
  /** Set after its batch has failed. It is then retried alone, to find which post caused the failure. */
  readonly mustRunAlone?: boolean;
}

/** Opening a project costs about the same for one file as for many, but memory grows with the number of open files. */
export const BATCH_SIZE = 25;
const BATCH_CHARACTERS = 400_000;
/**
 * Each open file makes the next one slower to open. The first unit's files are not counted, since they may be helpers
 * that every post shares.
 */
const BATCH_FILES = 80;
/** Each batch resolves a library's modules and works out its types anew, so with a large one it takes more units. */
export const LARGE_BATCH_SIZE = 100;

/** The first queued item, and the later ones that can share its project. */
export function nextBatch<T extends Queued>(queue: readonly T[], size = BATCH_SIZE): T[] {
  const mostFiles = (BATCH_FILES * size) / BATCH_SIZE;
  const batch: T[] = [];
  const texts = new Map<string, string>();
  let characters = 0;
  for (const job of queue) {
    const [first] = batch;
    if (first?.mustRunAlone || batch.length === size || characters > BATCH_CHARACTERS) break;
    if (first && texts.size - first.unit.files.size >= mostFiles) break;
    const { key, files } = job.unit;
    const agrees = (): boolean => [...files].every(([path, text]) => (texts.get(path) ?? text) === text);
    if (first && (job.mustRunAlone || key !== first.unit.key || !agrees())) continue;
    for (const [path, text] of files) {
      if (!texts.has(path)) characters += text.length;
      texts.set(path, text);
    }
    batch.push(job);
  }
  return batch;
}
