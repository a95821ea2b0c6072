// Applies one build's changes to `_posts/`, `public/` and the memos, touching only what tsblog owns.

import { existsSync } from "node:fs";
import { join, posix } from "node:path";
import type { Diagnostic } from "../../base/diagnostics/diagnostic.ts";
import { fileError } from "../../base/files/file-errors.ts";
import { FileWriter } from "../../base/files/file-writer.ts";
import { walk } from "../../base/files/walk.ts";
import type { CardQueue } from "../cards/card-queue.ts";
import { MEMO_FOLDER, memoFileOf } from "../freshness/memo-file.ts";
import { clash, type Orphan, type Planned } from "../freshness/plan.ts";
import type { Trailer } from "../freshness/trailer.ts";
import type { Source } from "../sources/find-sources.ts";
import type { StateReader } from "../state.ts";
import { interactiveFiles, unusedInteractiveFiles } from "./interactive-files.ts";
import type { PostFiles } from "./post-file.ts";
import { readerFiles } from "./reader-files.ts";

export class Update {
  readonly written: string[] = [];
  readonly removed: string[] = [];
  readonly diagnostics: Diagnostic[] = [];
  readonly store: FileWriter;
  readonly #root: string;
  readonly #stateReader: StateReader;
  readonly #cards: CardQueue;
  /** Of every post in `_posts/`, as this build leaves it. */
  readonly #trailers = new Map<string, Trailer | undefined>();

  constructor(root: string, stateReader: StateReader, cards: CardQueue, isDry: boolean) {
    this.#root = root;
    this.#stateReader = stateReader;
    this.#cards = cards;
    this.store = new FileWriter(root, isDry);
  }

  prepare(existing: readonly string[]): void {
    const generated = ["public/tsblog", "public/generated", MEMO_FOLDER].flatMap((folder) =>
      walk(this.#root, folder, () => {}),
    );
    this.#attempt("_posts", "written", () => this.store.sweep([...existing, ...generated]));
    for (const [file, content] of readerFiles()) this.#attempt(file, "written", () => this.store.write(file, content));
  }

  /** Call it last, when it is known which of the interactive files the posts need. */
  finish(existing: readonly string[]): void {
    this.#attempt("public/tsblog", "written", () => {
      for (const file of existing)
        if (file.endsWith(".html") && !this.#trailers.has(file)) this.#trailers.set(file, this.#trailerOf(file));
      const trailers = [...this.#trailers.values()];
      const needed = interactiveFiles(trailers);
      for (const [file, content] of needed) this.store.write(file, content);
      for (const file of unusedInteractiveFiles(this.#root, trailers, needed))
        if (!this.store.changes.has(file)) this.store.remove(file);
    });
  }

  /** Updates the files that the old post lists, then the post, then new files. A killed build leaves the post stale. */
  write(post: Planned, { text, images, card, memo, trailer }: PostFiles, force: boolean): void {
    const { output } = post;
    this.#attempt(output, "written", () => {
      // The author may have saved a file there while the post was being built.
      const stamp = this.#stateReader.stampOf(output);
      if (stamp ? stamp.isEdited && !force : existsSync(join(this.#root, output)))
        return void this.diagnostics.push(clash(post, output));
      const known = new Set(ownImages(stamp?.trailer));
      for (const image of known) if (!images.has(image) && image !== card?.file) this.#removeImage(image);
      const writeImages = (areKnown: boolean): boolean[] =>
        [...images].flatMap(([image, bytes]) => (known.has(image) === areKnown ? this.store.write(image, bytes) : []));
      this.store.write(memoFileOf(output), `${memo}\n`);
      const changed = [...writeImages(true), this.store.write(output, text), ...writeImages(false)];
      this.#trailers.set(output, trailer);
      const lacksCard = card && !existsSync(join(this.#root, card.file));
      if (lacksCard) this.#cards.add(card, (png) => void this.store.write(card.file, png));
      if (lacksCard || changed.includes(true)) this.written.push(output);
    });
  }

  /** Drafts stay in memory, for the preview. They never reach the disk. */
  keepDraft({ output }: Source, { text, images, trailer }: PostFiles): void {
    const scripts = interactiveFiles([trailer]);
    for (const [file, content] of [[output, text] as const, ...images, ...scripts])
      this.store.changes.set(file, content);
  }

  remove({ output, trailer }: Orphan): void {
    this.#attempt(output, "removed", () => {
      for (const image of ownImages(trailer)) this.#removeImage(image);
      this.store.remove(output);
      if (existsSync(join(this.#root, memoFileOf(output)))) this.store.remove(memoFileOf(output));
      this.#trailers.set(output, undefined);
      this.removed.push(output);
    });
  }

  #removeImage(image: string): void {
    this.#cards.cancel(image);
    this.store.remove(image);
  }

  /** The plan has already reported a post that cannot be read. */
  #trailerOf(file: string): Trailer | undefined {
    try {
      return this.#stateReader.stampOf(file)?.trailer;
    } catch {
      return undefined;
    }
  }

  #attempt(file: string, action: "written" | "removed", work: () => unknown): void {
    try {
      work();
    } catch (thrown) {
      this.diagnostics.push(fileError(file, action, thrown));
    }
  }
}

/** Accepts only paths under `public/generated/`, since an edited trailer could name any file. */
export function ownImages(trailer: Trailer | undefined): string[] {
  const images: readonly unknown[] = Array.isArray(trailer?.images) ? trailer.images : [];
  return images
    .map((image) => posix.normalize(String(image)))
    .filter((image) => /^public\/generated\/[\w-]+\/(?:\w+\/)?[^/\\]+$/.test(image));
}
