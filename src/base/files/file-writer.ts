// Writes a build's files atomically. In a dry run it only records the changes.
import { randomBytes } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, renameSync, rmdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, posix } from "node:path";
import { withLineFeeds } from "../text/line-ends.ts";

/** By path from the blog's root. `null` stands for a file that is removed. */
export type Changes = Map<string, string | Uint8Array | null>;

/** Matches a temporary file and its writer's process id. The leading dot keeps Jekyll from publishing it. */
const TEMPORARY = /(?:^|\/)\.tsblog-(\d+)-\w+\.tmp$/;
const RETRY_WAITS_MS = [10, 20, 50, 100, 200, 400, 800, 1500];

export class FileWriter {
  /** Filled only in a dry run. */
  readonly changes: Changes = new Map();
  readonly #root: string;
  readonly #isDry: boolean;

  constructor(root: string, isDry: boolean) {
    this.#root = root;
    this.#isDry = isDry;
  }

  /** Whether the file already has this content, ignoring the line ends of a text file. */
  holds(file: string, content: string | Uint8Array): boolean {
    const path = join(this.#root, file);
    // A cold build has none of its files yet, and a failed read is slow.
    if (!existsSync(path)) return false;
    try {
      const present = readFileSync(path);
      return typeof content === "string"
        ? withLineFeeds(present).equals(Buffer.from(content))
        : present.equals(content);
    } catch {
      return false;
    }
  }

  /** Returns whether the file changed. */
  write(file: string, content: string | Uint8Array): boolean {
    if (this.holds(file, content)) return false;
    if (this.#isDry) this.changes.set(file, content);
    else writeAtomically(join(this.#root, file), content);
    return true;
  }

  /** Also removes the folders that this leaves empty, except a top-level one. */
  remove(file: string): void {
    if (this.#isDry) return void this.changes.set(file, null);
    rmSync(join(this.#root, file), { force: true });
    try {
      for (let folder = posix.dirname(file); folder.includes("/"); folder = posix.dirname(folder))
        rmdirSync(join(this.#root, folder));
    } catch {
      // The folder still holds something.
    }
  }

  /** Removes the temporary files of builds that were killed. Those of a running build stay. */
  sweep(files: readonly string[]): void {
    for (const file of this.#isDry ? [] : files) {
      const writer = TEMPORARY.exec(file)?.[1];
      if (writer && !isRunning(Number(writer))) rmSync(join(this.#root, file), { force: true });
    }
  }
}

function writeAtomically(path: string, content: string | Uint8Array): void {
  mkdirSync(dirname(path), { recursive: true });
  const temporary = join(dirname(path), `.tsblog-${process.pid}-${randomBytes(4).toString("hex")}.tmp`);
  try {
    writeFileSync(temporary, content);
    renameWhenFree(temporary, path);
  } catch (thrown) {
    rmSync(temporary, { force: true });
    throw thrown;
  }
}

/** On Windows a rename fails while an editor, an indexer or a virus scanner has either file open. */
function renameWhenFree(from: string, to: string): void {
  for (const wait of process.platform === "win32" ? RETRY_WAITS_MS : []) {
    try {
      renameSync(from, to);
      return;
    } catch (thrown) {
      if (!["EPERM", "EACCES", "EBUSY"].includes((thrown as NodeJS.ErrnoException).code ?? "")) throw thrown;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, wait);
    }
  }
  renameSync(from, to);
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (thrown) {
    return (thrown as NodeJS.ErrnoException).code === "EPERM";
  }
}
