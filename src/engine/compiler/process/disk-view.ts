// The compiler's process reads packages and extended tsconfigs only once. This remembers what it saw, to tell when it
// has to be started again.

import { dirname, join } from "node:path";
import { getOrCreate } from "../../../base/get-or-create.ts";
import type { Disk } from "../../dependencies/disk.ts";
import { subjectsOf } from "../../dependencies/disk.ts";
import { installTimes, packageHolding } from "../../dependencies/packages.ts";
import type { Dependencies } from "../../dependencies/record.ts";
import { CHANGED } from "../../dependencies/record.ts";

export class DiskView {
  /** When what the process has seen was last known to be what is on the disk. */
  verifiedAt = Date.now();
  readonly #disk: Disk;
  readonly #seen = new Map<string, { readonly state: string; readonly look: () => unknown }>();

  constructor(disk: Disk) {
    this.#disk = disk;
  }

  /** Call this before the process reads the project of a document in `folder`. */
  enter(folder: string): void {
    const disk = this.#disk;
    this.#note(`folder ${folder}`, () => [
      installTimes(folder),
      disk.projectOf(folder).tsconfigs,
      disk.scopeOf(folder),
    ]);
  }

  /** The process has read these files by itself. Those of packages are noted with the document's record. */
  noteFiles(paths: readonly string[]): void {
    for (const file of paths.filter((path) => !packageHolding(path)).map((path) => this.#disk.nameOf(path)))
      this.#note(`file ${file}`, () => this.#disk.fileState(file), this.#disk.stateAsRead(file, this.verifiedAt));
  }

  noteRecord(folder: string, record: Dependencies): void {
    const { packages, files } = record;
    const subjects = { ...subjectsOf(record), files: [] };
    this.#note(
      `packages ${folder} ${JSON.stringify(packages)}`,
      () => this.#disk.observe(folder, subjects).packages,
      packages,
    );
    for (const file of Object.keys(files).filter((name) => /\.[cm]?[jt]sx?$/.test(name))) {
      const holder = dirname(join(this.#disk.root, file));
      this.#note(`scope ${holder}`, () => this.#disk.scopeOf(holder));
    }
    if (Object.values(record.tsconfigs).includes(CHANGED)) this.#note(CHANGED, () => false, true);
  }

  /** Returns whether all is as the process saw it. If not, it starts afresh, and so must the process. */
  verify(): boolean {
    this.verifiedAt = Date.now();
    const isRight = [...this.#seen.values()].every(({ state, look }) => JSON.stringify(look()) === state);
    if (!isRight) this.#seen.clear();
    return isRight;
  }

  #note(subject: string, look: () => unknown, state?: unknown): void {
    getOrCreate(this.#seen, subject, () => ({ state: JSON.stringify(state ?? look()), look }));
  }
}
