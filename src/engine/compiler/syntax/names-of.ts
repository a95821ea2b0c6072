// Collects the names of a file as its identifiers are read, and then relates those of one spelling.
import { type Identifier, NodeFlags, type SourceFile, SyntaxKind } from "typescript/ast";
import { getOrCreate } from "../../../base/get-or-create.ts";
import type { Name, Syntax } from "../../model/syntax.ts";
import { isBinding, isKey, isMember, type Place, roleOf } from "./identifiers.ts";
import { localsAmong, type Occurrence } from "./locals.ts";
import { containerOf, literalsOf, usageOf } from "./usages.ts";

type Draft = { -readonly [Key in keyof Name]: Name[Key] };

export class NameCollector {
  readonly #names: Name[] = [];
  readonly #bySpelling = new Map<string, Occurrence[]>();
  readonly #bindings = new Set<string>();
  /** In JavaScript, comments and assignments declare things too. */
  readonly #isJavaScript: boolean;
  #hasAliases: boolean;

  constructor(file: SourceFile) {
    this.#isJavaScript = (file.flags & NodeFlags.JavaScriptFile) !== 0;
    this.#hasAliases = this.#isJavaScript || file.imports.length > 0;
  }

  /** For a keyword, which has no node, or a string. */
  add(start: number, end: number, place?: Place): Draft {
    // Every name gets every field, so that all have one shape and are fast to read.
    const name: Draft = {
      start,
      end,
      role: place ? roleOf(place) : "use",
      isKey: place !== undefined && isKey(place),
      isMember: place !== undefined && isMember(place),
      declaredAt: undefined,
      isTopLevel: false,
      usage: undefined,
      literals: undefined,
      group: undefined,
    };
    this.#names.push(name);
    return name;
  }

  addIdentifier(start: number, end: number, place: Place, word: string): void {
    const name = this.add(start, end, place);
    if (!this.#isJavaScript) name.usage = usageOf(place, word);
    if (name.usage === "callee") name.literals = literalsOf(place);
    const spelling = word.includes("\\") ? (place.node as Identifier).text : word;
    if (name.role === "declaration" && isBinding(place)) {
      this.#bindings.add(spelling);
      this.#hasAliases ||=
        place.kind === SyntaxKind.ModuleDeclaration || place.kind === SyntaxKind.ImportEqualsDeclaration;
    }
    // `this` is an identifier only as a parameter, so its uses would not be found.
    if (spelling === "this") return;
    const occurrences = this.#bySpelling.get(spelling);
    if (occurrences) occurrences.push({ place, name });
    else this.#bySpelling.set(spelling, [{ place, name }]);
  }

  finish(): Pick<Syntax, "names" | "bindings" | "hasAliases"> {
    for (const occurrences of this.#bySpelling.values()) {
      if (occurrences.length === 1) continue;
      for (const { name, scope } of localsAmong(occurrences)) {
        (name as Draft).declaredAt = scope.declaration.start;
        (name as Draft).isTopLevel = scope.isTopLevel;
      }
      group(occurrences);
    }
    return { names: this.#names, bindings: [...this.#bindings], hasAliases: this.#hasAliases };
  }
}

function group(occurrences: readonly Occurrence[]): void {
  const firsts = new Map<string, number>();
  for (const { place, name } of occurrences) {
    const { usage, declaredAt, start } = name;
    if (!usage) continue;
    const { kind, pos } = containerOf(place.node);
    (name as Draft).group = getOrCreate(firsts, `${kind} ${pos} ${usage} ${declaredAt}`, () => start);
  }
}
