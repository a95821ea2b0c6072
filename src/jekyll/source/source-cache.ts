// Caches the text and front matter of each file until the file changes.
import { closeSync, openSync, readFileSync, readSync, statSync } from "node:fs";
import { OPENING_FENCE, plainSource, type Source, splitFrontMatter } from "./source.ts";

const HEAD_BYTES = 256;

/** A file that is read lazily. For most files, such as images, only the first bytes are ever needed. */
export class CachedFile {
  readonly modified: number;
  readonly #name: string;
  readonly #read: (limit?: number) => string;
  #hasFrontMatter: boolean | undefined;
  #whole: Source | undefined;
  #split: Source | undefined;

  constructor(name: string, modified: number, read: (limit?: number) => string) {
    this.modified = modified;
    this.#name = name;
    this.#read = read;
  }

  get hasFrontMatter(): boolean {
    this.#hasFrontMatter ??= OPENING_FENCE.test(this.#read(HEAD_BYTES));
    return this.#hasFrontMatter;
  }

  /** The file with its front matter left in the body, which is how Jekyll reads includes and data files. */
  get whole(): Source {
    this.#whole ??= plainSource(this.#name, this.#read().replace(/^\ufeff/, ""), this.modified);
    return this.#whole;
  }

  get split(): Source {
    this.#split ??= splitFrontMatter(this.whole);
    return this.#split;
  }
}

interface CacheEntry {
  readonly stamp: string;
  readonly file: CachedFile;
}

export class SourceCache {
  #current = new Map<string, CacheEntry>();
  #previous = new Map<string, CacheEntry>();

  /** Call before each read of the site. Drops the files that the previous read did not use. */
  evictUnused(): void {
    [this.#previous, this.#current] = [this.#current, new Map()];
  }

  onDisk(path: string, name: string): CachedFile {
    const { mtimeMs, ctimeMs, size, ino } = statSync(path);
    const read = (limit?: number): string => (limit ? readHead(path, limit) : readFileSync(path, "utf8"));
    return this.#keep(path, `${mtimeMs} ${ctimeMs} ${size} ${ino}`, () => new CachedFile(name, mtimeMs, read));
  }

  inMemory(name: string, content: string | Uint8Array): CachedFile {
    const text = typeof content === "string" ? content : Buffer.from(content).toString();
    return this.#keep(name, text, () => new CachedFile(name, Date.now(), () => text));
  }

  #keep(key: string, stamp: string, make: () => CachedFile): CachedFile {
    const known = this.#current.get(key) ?? this.#previous.get(key);
    const kept = known?.stamp === stamp ? known : { stamp, file: make() };
    this.#current.set(key, kept);
    return kept.file;
  }
}

function readHead(path: string, limit: number): string {
  const descriptor = openSync(path, "r");
  try {
    const buffer = Buffer.alloc(limit);
    return buffer.toString("latin1", 0, readSync(descriptor, buffer));
  } finally {
    closeSync(descriptor);
  }
}
