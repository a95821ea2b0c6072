// Works out which file a page's source has become, after it has been renamed or moved.
import { join } from "node:path";
import { readText } from "../../base/files/read-text.ts";
import { statsOf } from "../../base/files/stats.ts";
import { digest } from "../../base/text/digest.ts";

interface Sighting {
  readonly traits: readonly string[];
  /** All the sources that there were beside it. */
  readonly others: readonly string[];
  /** Set once it has been looked for in vain. A file that appears later is then no likely successor. */
  isLost?: boolean;
}

export class Renames {
  readonly #root: string;
  readonly #sightings = new Map<string, Sighting>();
  readonly #successors = new Map<string, string>();

  constructor(root: string) {
    this.#root = root;
  }

  /** Records how `source` looks now, if it exists. `present` are all the sources that there are. */
  remember(source: string, present: readonly string[]): boolean {
    const traits = this.#traitsOf(source);
    if (!traits) return false;
    this.#sightings.set(source, { traits, others: present });
    this.#successors.delete(source);
    return true;
  }

  /** The name that `source` has now, or the last one that is known. */
  follow(source: string, present: readonly string[]): string {
    const visited = new Set<string>();
    let current = source;
    while (!this.remember(current, present) && !visited.has(current)) {
      visited.add(current);
      const successor = this.#successors.get(current) ?? this.#search(current, present);
      if (successor) this.#successors.set(current, successor);
      current = successor ?? current;
    }
    return current;
  }

  #search(source: string, present: readonly string[]): string | undefined {
    const sighting = this.#sightings.get(source);
    if (!sighting) return undefined;
    const { traits, others, isLost } = sighting;
    sighting.isLost = true;
    const added = present.filter((file) => !others.includes(file));
    const candidates = present.map((file) => ({ file, traits: this.#traitsOf(file) ?? [] }));
    const [sameFile, sameText, sameName] = traits.map((trait, index) =>
      candidates.filter((candidate) => candidate.traits[index] === trait).map(({ file }) => file),
    );
    const guess =
      sameName?.find((file) => added.includes(file)) ?? (added.length === 1 && !isLost ? added[0] : undefined);
    return sameFile?.[0] ?? sameText?.[0] ?? guess;
  }

  /** The file on the disk, its text, and its name without a folder, a date or an extension. */
  #traitsOf(file: string): string[] | undefined {
    const path = join(this.#root, file);
    const stats = statsOf(path);
    const name = file.replace(/(?:\/index)?\.\w+$/, "").replace(/^(?:.*\/)?(?:\d+-\d+-\d+-)?/, "");
    return stats?.isFile() ? [`${stats.ino} ${stats.birthtimeMs}`, digest(readText(path)), name] : undefined;
  }
}
