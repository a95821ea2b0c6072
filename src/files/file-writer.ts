// Where a build's files go: the disk, one whole file at a time, or nowhere but a list of changes.
import { randomBytes } from "node:crypto";
import { mkdirSync, readFileSync, renameSync, rmdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, posix } from "node:path";
import { withLineFeeds } from "../text/line-ends.ts";

/** By path from the blog's root. `null` stands for a file that is removed. */
export type Changes = Map<string, string | Uint8Array | null>;

/** Jekyll publishes no file whose name starts with a dot. */
const TEMPORARY = /(?:^|\/)\.tsblog-(\d+)-\w+\.tmp$/;

export class FileWriter {
  /** Filled only when nothing is written. */
  readonly changes: Changes = new Map();
  readonly #root: string;
  readonly #isDry: boolean;

  constructor(root: string, isDry: boolean) {
    this.#root = root;
    this.#isDry = isDry;
  }

  holds(file: string, content: string | Uint8Array): boolean {
    try {
      const present = readFileSync(join(this.#root, file));
      return typeof content === "string"
        ? withLineFeeds(present).equals(Buffer.from(content))
        : present.equals(content);
    } catch {
      return false;
    }
  }

  /** Tells whether the file changed. */
  write(file: string, content: string | Uint8Array): boolean {
    if (this.holds(file, content)) return false;
    if (this.#isDry) this.changes.set(file, content);
    else writeAtomically(join(this.#root, file), content);
    return true;
  }

  /** Inner folders that are left empty go too. */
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

  /** Clears what a killed build left behind, and not what a running one is about to rename. */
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
    renameSync(temporary, path);
  } catch (thrown) {
    rmSync(temporary, { force: true });
    throw thrown;
  }
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (thrown) {
    return (thrown as NodeJS.ErrnoException).code === "EPERM";
  }
}
