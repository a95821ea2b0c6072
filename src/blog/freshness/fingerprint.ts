// Tells whether a generated post is still what a build would give, by looking again at all that its trailer names.

import { posix } from "node:path";
import { pathOnDisk } from "../../base/files/disk-names.ts";
import { digest } from "../../base/text/digest.ts";
import type { Options } from "../../document/options.ts";
import type { Disk } from "../../engine/dependencies/disk.ts";
import type { Dependencies } from "../../engine/dependencies/record.ts";
import { sortedRecord } from "../../engine/dependencies/record.ts";
import type { Trailer } from "./trailer.ts";

type Origin = Pick<Trailer, "source" | "sourceHash">;
type DependencyFields = Pick<
  Trailer,
  "inputs" | "tsconfigs" | "packages" | "packageHashes" | "indirect" | "fingerprint"
>;

export class Fingerprints {
  readonly disk: Disk;
  readonly #options: Partial<Options>;

  constructor(disk: Disk, options: Partial<Options>) {
    this.disk = disk;
    this.#options = options;
  }

  /** The short form of a record that a trailer holds. It has one hash for all files, to keep the page light. */
  fieldsFor(origin: Origin, record: Dependencies): DependencyFields {
    const packages = Object.entries(record.packages);
    return {
      inputs: Object.keys(record.files),
      tsconfigs: Object.keys(record.tsconfigs),
      packages: Object.fromEntries(packages.map(([name, { version }]) => [name, version])),
      packageHashes: packages.map(([, { hash = "" }]) => hash),
      indirect: Object.keys(record.indirect),
      fingerprint: this.#fingerprint(origin, record),
    };
  }

  /** What the trailer names, as it is now. */
  observe(trailer: Trailer): Dependencies {
    const { source, inputs, packages, packageHashes = [], indirect = [] } = trailer;
    const states = Object.entries(packages).map(([name, version], at) => [
      name,
      { version, hash: packageHashes[at] || undefined },
    ]);
    const folder = pathOnDisk(this.disk.root, posix.dirname(source));
    return this.disk.observe(folder, { files: inputs, packages: Object.fromEntries(states), indirect });
  }

  hasSameSource({ source, sourceHash }: Origin): boolean {
    return this.disk.fileState(source) === sourceHash;
  }

  isFrozen(trailer: Trailer): boolean {
    return (trailer.freeze ?? this.#options.freeze) === true && this.hasSameSource(trailer);
  }

  isCurrent(trailer: Trailer): boolean {
    return this.hasSameSource(trailer) && this.#fingerprint(trailer, this.observe(trailer)) === trailer.fingerprint;
  }

  #fingerprint({ source, sourceHash }: Origin, { version, files, tsconfigs, project, packages }: Dependencies): string {
    const { freeze: _, ...options } = this.#options;
    const settings = sortedRecord(Object.entries(options));
    return digest(JSON.stringify([version, source, sourceHash, settings, files, tsconfigs, project, packages]));
  }
}
