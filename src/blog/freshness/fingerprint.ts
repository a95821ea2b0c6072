// Tells whether a generated post's inputs are still what they were.

import { isUtf8 } from "node:buffer";
import { readdirSync, type Stats, statSync } from "node:fs";
import { dirname } from "node:path";
import { FileCache } from "../../base/files/file-cache.ts";
import { VERSION } from "../../base/files/package-files.ts";
import { relativePath } from "../../base/files/paths.ts";
import { readTransient } from "../../base/files/read-transient.ts";
import { getOrCreate } from "../../base/get-or-create.ts";
import { decode } from "../../base/text/decode.ts";
import { digest } from "../../base/text/digest.ts";
import type { Options } from "../../document/options.ts";
import { installedVersion } from "../../engine/compiler/project/packages.ts";
import { nearestTsconfig, readTsconfig, type Tsconfig } from "../../engine/compiler/project/tsconfig.ts";
import { pathOnDisk } from "./disk-names.ts";
import type { Trailer } from "./trailer.ts";

/** Text is hashed after decoding, so a change of encoding or line ends does not make a post stale. */
function contentHash(path: string, stats: Stats): string {
  if (stats.isDirectory())
    return digest(
      readdirSync(path)
        .filter((name) => !name.startsWith("."))
        .map((name) => name.normalize())
        .sort()
        .join("/"),
    );
  if (!stats.isFile()) return "special";
  const bytes = readTransient(path);
  const isPlain = bytes[0] !== 0xef && !bytes.includes(13) && !bytes.includes(0) && isUtf8(bytes);
  const isBinary =
    !isPlain && !/\.(?:[cm]?[jt]sx?|md|json)$/i.test(path) && (bytes.includes(0) || bytes.length > 100_000_000);
  return digest(isPlain || isBinary ? bytes : decode(bytes).text);
}

/** Comments, layout and the order of keys do not count. */
function optionsHash({ json, fault }: Tsconfig): string {
  const options = Object.entries(json.compilerOptions ?? {}).sort(([a], [b]) => (a < b ? -1 : 1));
  return digest(JSON.stringify([options, json.extends, fault?.reason]));
}

export class Hashes {
  readonly contents = new FileCache(contentHash);
  readonly options = new FileCache((path) => optionsHash(readTsconfig(path)));
}

type Origin = Pick<Trailer, "source" | "sourceHash">;

/** A post's inputs as its build found them. Paths are absolute. */
interface UsedInputs {
  /** In the order of the trailer's `inputs`. */
  readonly hashes: readonly (string | undefined)[];
  readonly nearest?: string;
  readonly tsconfigs: readonly Tsconfig[];
}

/** Caches each file's hash, so every build needs a new instance. */
export class Fingerprints {
  readonly #root: string;
  readonly #hashes: Hashes;
  readonly #options: Partial<Options>;
  readonly #declarationFiles: readonly string[];
  readonly #seen = new Map<string, string>();

  constructor(root: string, hashes: Hashes, options: Partial<Options>, declarationFiles: readonly string[]) {
    this.#root = root;
    this.#hashes = hashes;
    this.#options = options;
    this.#declarationFiles = declarationFiles.map((file) => file.normalize()).sort();
  }

  /** Fingerprints the inputs as the build read them, so that a file saved during the build leaves the post stale. */
  asUsed(origin: Origin, { hashes, nearest, tsconfigs }: UsedInputs): string {
    const configs = tsconfigs.map((config) => {
      // The compiler reads extended tsconfigs from disk itself, and may have seen one half saved.
      const isSound =
        config.path === nearest || statSync(config.path, { throwIfNoEntry: false })?.mtimeMs === config.savedAt;
      return isSound ? optionsHash(config) : "changed";
    });
    return this.#combine(origin, this.#fromRoot(nearest), configs, hashes);
  }

  #asOnDisk(trailer: Trailer): string {
    const folder = dirname(trailer.source);
    const nearest = getOrCreate(this.#seen, `nearest ${folder}`, () =>
      this.#fromRoot(nearestTsconfig(pathOnDisk(this.#root, folder))),
    );
    const configs = trailer.tsconfigs.map((file) => this.#look("options", file));
    const hashes = trailer.inputs.map((file) => this.#look("contents", file));
    return this.#combine(trailer, nearest, configs, hashes);
  }

  #fromRoot(path: string | undefined): string {
    return path ? relativePath(this.#root, path).normalize() : "";
  }

  #combine(
    { source, sourceHash }: Origin,
    nearest: string,
    configs: readonly string[],
    hashes: UsedInputs["hashes"],
  ): string {
    const { freeze: _, ...options } = this.#options;
    const settings = Object.entries(options).sort(([a], [b]) => (a < b ? -1 : 1));
    return digest(
      JSON.stringify([VERSION, source, sourceHash, settings, nearest, configs, hashes, this.#declarationFiles]),
    );
  }

  /** Hashes a file that was read at the time `at`. If it has changed since, the result matches no real hash. */
  asRead(file: string, at: number | undefined): string {
    const hash = this.#current(file, "contents");
    const isPresent = hash !== "missing" && hash !== "unreadable";
    const changed = at !== undefined && isPresent ? statSync(pathOnDisk(this.#root, file)).ctimeMs : 0;
    return at !== undefined && changed > at + 1 && changed <= Date.now() ? "changed" : hash;
  }

  #current(file: string, memo: keyof Hashes): string {
    try {
      return this.#hashes[memo].get(pathOnDisk(this.#root, file)) ?? "missing";
    } catch {
      return "unreadable";
    }
  }

  isFrozen(trailer: Trailer): boolean {
    return (
      (trailer.freeze ?? this.#options.freeze) === true && this.#look("contents", trailer.source) === trailer.sourceHash
    );
  }

  isCurrent(trailer: Trailer): boolean {
    return this.#look("contents", trailer.source) === trailer.sourceHash && this.inputsAreCurrent(trailer);
  }

  /** Whether all but the post's own source is still as the trailer records it. */
  inputsAreCurrent(trailer: Trailer): boolean {
    if (this.#asOnDisk(trailer) !== trailer.fingerprint) return false;
    const folder = dirname(trailer.source);
    return Object.entries(trailer.packages).every(([name, version]) => {
      const installed = getOrCreate(
        this.#seen,
        `package ${folder} ${name}`,
        () => installedVersion(name, pathOnDisk(this.#root, folder)) ?? "",
      );
      return installed === "" || installed === version;
    });
  }

  #look(memo: keyof Hashes, file: string): string {
    return getOrCreate(this.#seen, `${memo} ${file}`, () => this.#current(file, memo));
  }
}
