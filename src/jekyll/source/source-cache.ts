// Keeps what was read from each file for as long as the file stays the same.
import { closeSync, openSync, readFileSync, readSync, statSync } from "node:fs";
import { OPENING_FENCE, plainSource, type Source, splitFrontMatter } from "./source.ts";

const HEAD_BYTES = 256;

/** Reads no more of a file than is asked for, since most are images. */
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

  /** With any front matter left in the body, as includes and data files are read. */
  get whole(): Source {
    this.#whole ??= plainSource(this.#name, this.#read().replace(/^\ufeff/, ""), this.modified);
    return this.#whole;
  }

  get split(): Source {
    this.#split ??= splitFrontMatter(this.whole);
    return this.#split;
  }
}

interface Kept {
  readonly stamp: string;
  readonly file: CachedFile;
}

export class SourceCache {
  #current = new Map<string, Kept>();
  #previous = new Map<string, Kept>();

  /** Forgets the files that neither of the last two readings of the site used. */
  age(): void {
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
