// Caches the text and front matter of each file until the file changes.

import { closeSync, openSync, readFileSync, readSync, statSync } from "node:fs";
import { wrongEncodingOf } from "../../base/files/wrong-encoding.ts";
import { decode } from "../../base/text/decode.ts";
import { OPENING_FENCE, plainSource, type Source, splitFrontMatter } from "./source.ts";

const HEAD_BYTES = 256;
const HIDDEN_FENCE = /^(?:\xef\xbb\xbf|\xff\xfe|\xfe\xff)?---[ \r]*\n/;

/** A file that is read lazily. For most files, such as images, only the first bytes are ever needed. */
export class CachedFile {
  readonly modified: number;
  readonly #name: string;
  readonly #read: (limit?: number) => Buffer;
  #head: Buffer | undefined;
  #whole: Source | undefined;
  #split: Source | undefined;

  constructor(name: string, modified: number, read: (limit?: number) => Buffer) {
    this.modified = modified;
    this.#name = name;
    this.#read = read;
  }

  get hasFrontMatter(): boolean {
    this.#head ??= this.#read(HEAD_BYTES);
    return OPENING_FENCE.test(this.#head.toString("latin1"));
  }

  /** Whether it has front matter that Jekyll cannot see, because of a byte order mark or UTF-16. */
  get hidesFrontMatter(): boolean {
    return !this.hasFrontMatter && HIDDEN_FENCE.test(this.#head?.toString("latin1", 0, 16).replaceAll("\0", "") ?? "");
  }

  /** The file with its front matter left in the body, which is how Jekyll reads includes and data files. */
  get whole(): Source {
    if (this.#whole) return this.#whole;
    const bytes = this.#read();
    const encoding = wrongEncodingOf(bytes);
    const text = encoding ? decode(bytes).text : bytes.toString().replace(/^\ufeff/, "");
    this.#whole = { ...plainSource(this.#name, text, this.modified), encoding };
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
    const read = (limit?: number): Buffer => (limit ? readHead(path, limit) : readFileSync(path));
    return this.#keep(path, `${mtimeMs} ${ctimeMs} ${size} ${ino}`, () => new CachedFile(name, mtimeMs, read));
  }

  inMemory(name: string, content: string | Uint8Array): CachedFile {
    const text = typeof content === "string" ? content : Buffer.from(content).toString();
    return this.#keep(name, text, () => new CachedFile(name, Date.now(), () => Buffer.from(content)));
  }

  #keep(key: string, stamp: string, make: () => CachedFile): CachedFile {
    const known = this.#current.get(key) ?? this.#previous.get(key);
    const kept = known?.stamp === stamp ? known : { stamp, file: make() };
    this.#current.set(key, kept);
    return kept.file;
  }
}

function readHead(path: string, limit: number): Buffer {
  const descriptor = openSync(path, "r");
  try {
    const buffer = Buffer.alloc(limit);
    return buffer.subarray(0, readSync(descriptor, buffer));
  } finally {
    closeSync(descriptor);
  }
}
