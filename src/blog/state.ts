// Reads a blog's state from disk without starting the compiler: its configuration, its sources, and what is stale.

import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Diagnostic } from "../base/diagnostics/diagnostic.ts";
import { pathOnDisk } from "../base/files/disk-names.ts";
import { FileCache } from "../base/files/file-cache.ts";
import { fileError } from "../base/files/file-errors.ts";
import { readTransient } from "../base/files/read-transient.ts";
import { walk } from "../base/files/walk.ts";
import { digest } from "../base/text/digest.ts";
import type { Disk } from "../engine/dependencies/disk.ts";
import { type BlogConfig, blogNameIn, readBlogConfig } from "./config.ts";
import { Fingerprints } from "./freshness/fingerprint.ts";
import { withChangedLinksStale } from "./freshness/links.ts";
import { type Plan, type Planned, planBuild } from "./freshness/plan.ts";
import { readStamp, type Stamp, type Trailer } from "./freshness/trailer.ts";
import { type Sources, sourceFinder } from "./sources/find-sources.ts";

export interface BlogState {
  readonly config: BlogConfig;
  readonly sources: Sources;
  readonly fingerprints: Fingerprints;
  readonly plan: Plan;
  /** All files under `_posts/`. */
  readonly existing: readonly string[];
  readonly diagnostics: readonly Diagnostic[];
}

/** Caches each file that it reads until that file changes. The caller refreshes the disk. */
export class StateReader {
  readonly #root: string;
  readonly #findSources: () => Sources;
  readonly #disk: Disk;
  readonly #isOnItsWay: (file: string) => boolean;
  readonly #stamps = new FileCache((path) => readStamp(readTransient(path)));

  /** `isOnItsWay` tells of a card that is missing only because it is still being drawn. */
  constructor(disk: Disk, isOnItsWay: (file: string) => boolean = () => false) {
    this.#isOnItsWay = isOnItsWay;
    this.#root = disk.root;
    this.#disk = disk;
    this.#findSources = sourceFinder(disk.root);
  }

  stampOf(file: string): Stamp | undefined {
    return this.#stamps.get(join(this.#root, file));
  }

  async read(force: boolean): Promise<BlogState> {
    const root = this.#root;
    const config = await readBlogConfig(root);
    const sources = this.#findSources();
    const fingerprints = new Fingerprints(this.#disk, config.options);
    const unreadable: Diagnostic[] = [];
    const existing = walk(root, "_posts", (folder, thrown) => unreadable.push(fileError(folder, "read", thrown)));
    const stateOf = (trailer: Trailer): Planned["state"] => {
      if (!trailer.images.every((image) => existsSync(pathOnDisk(root, image)) || this.#isOnItsWay(image)))
        return "stale";
      if (fingerprints.isFrozen(trailer)) return "frozen";
      if (trailer.card && trailer.card !== digest(blogNameIn(config.values))) return "stale";
      return fingerprints.isCurrent(trailer) ? "current" : "stale";
    };
    const byInputs = planBuild(sources, { files: existing, stampOf: (file) => this.stampOf(file), stateOf }, force);
    const plan = withChangedLinksStale(byInputs, sources, existing);
    const diagnostics = [...config.diagnostics, ...sources.diagnostics, ...unreadable, ...plan.diagnostics];
    return { config, sources, fingerprints, plan, existing, diagnostics };
  }
}
