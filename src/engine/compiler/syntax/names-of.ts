// Collects the names of a file as its identifiers are read, and then relates those of one spelling.
import type { Identifier } from "typescript/ast";
import type { Name } from "../../model/syntax.ts";
import { isKey, type Place, roleOf } from "./identifiers.ts";
import { localsAmong, type Occurrence } from "./locals.ts";

type Draft = { -readonly [Key in keyof Name]: Name[Key] };

export class NameCollector {
  readonly #names: Name[] = [];
  readonly #bySpelling = new Map<string, Occurrence[]>();

  /** For a keyword, which has no node, or a string. */
  add(start: number, end: number, place?: Place): Draft {
    // Every name gets every field, so that all have one shape and are fast to read.
    const name: Draft = {
      start,
      end,
      role: place ? roleOf(place) : "use",
      isKey: place !== undefined && isKey(place),

      declaredAt: undefined,
      isTopLevel: false,
    };
    this.#names.push(name);
    return name;
  }

  addIdentifier(start: number, end: number, place: Place, word: string): void {
    const name = this.add(start, end, place);
    const spelling = word.includes("\\") ? (place.node as Identifier).text : word;
    // `this` is an identifier only as a parameter, so its uses would not be found.
    if (spelling === "this") return;
    const occurrences = this.#bySpelling.get(spelling);
    if (occurrences) occurrences.push({ place, name });
    else this.#bySpelling.set(spelling, [{ place, name }]);
  }

  finish(): Name[] {
    for (const occurrences of this.#bySpelling.values()) {
      if (occurrences.length === 1) continue;
      for (const { name, scope } of localsAmong(occurrences)) {
        (name as Draft).declaredAt = scope.declaration.start;
        (name as Draft).isTopLevel = scope.isTopLevel;
      }
    }
    return this.#names;
  }
}
