// Decides which version of a name each occurrence means, when later fences of a Markdown post declare it again.

import { overlapping } from "../../../base/text/spans.ts";
import type { Region } from "../../model/code.ts";
import type { DeclarationKind, Occurrence } from "./bindings.ts";
import { MEANINGS } from "./meanings.ts";

/** Declarations of one name that merge with each other, and all that refers to them. */
export interface Version {
  readonly spelling: string;
  /** Where the fence that begins this version starts. */
  readonly from: number;
  readonly declarations: Occurrence[];
  readonly occurrences: Occurrence[];
}

/** For each kind of declaration, the earlier kinds that TypeScript merges it with. */
const MERGES_WITH: Readonly<Record<DeclarationKind, readonly DeclarationKind[]>> = {
  variable: [],
  function: ["overload"],
  overload: ["overload"],
  "ambient-function": ["ambient-function"],
  class: ["interface"],
  interface: ["interface", "class"],
  type: [],
  enum: ["enum", "namespace"],
  namespace: ["namespace", "function", "overload", "ambient-function", "class", "enum"],
  import: [],
};

/**
 * `occurrences` all have one spelling. A fence marked `redefine` always begins a new version. Any other fence does so
 * only if the name `isDuplicate`, that is, if the compiler refuses the post as it stands.
 */
export function versionsOf(
  occurrences: readonly Occurrence[],
  regions: readonly Region[],
  isDuplicate: boolean,
): Version[] {
  const spelling = occurrences[0]?.spelling ?? "";
  const first: Version = { spelling, from: 0, declarations: [], occurrences: [] };
  const versions = [first];
  const current = new Map<number, Version>(MEANINGS.map((meaning) => [meaning, first]));
  const versionsFor = (meaning: number): Version[] =>
    MEANINGS.flatMap((each) => (meaning & each ? (current.get(each) ?? []) : []));
  const declarationsFor = (meaning: number): Occurrence[] =>
    versionsFor(meaning).flatMap(({ declarations }) => declarations.filter((earlier) => earlier.meaning & meaning));

  const byRegion = new Map<Region | undefined, Occurrence[]>();
  for (const occurrence of occurrences) {
    const [region] = overlapping(regions, occurrence.statement);
    byRegion.set(region, [...(byRegion.get(region) ?? []), occurrence]);
  }
  for (const [region, inRegion] of byRegion) {
    const declarations = inRegion.filter(({ declares }) => declares);
    const replaces = (later: Occurrence): boolean =>
      declarationsFor(later.meaning).some(
        (earlier) => region?.info?.redefines || (isDuplicate && !merges(earlier, later)),
      );
    const replacing = meaningsOf(declarations.filter(replaces));
    // What merges with a replacement in its own fence belongs to the new version too.
    const renewed = meaningsOf(declarations.filter(({ meaning }) => meaning & replacing));
    if (renewed) {
      const version: Version = { spelling, from: region?.start ?? 0, declarations: [], occurrences: [] };
      versions.push(version);
      for (const meaning of MEANINGS) if (meaning & renewed) current.set(meaning, version);
    }
    const latestFor = ({ meaning }: Occurrence): Version =>
      versionsFor(meaning).reduce((a, b) => (b.from > a.from ? b : a));
    for (const declaration of declarations) {
      const version = latestFor(declaration);
      version.declarations.push(declaration);
      for (const meaning of MEANINGS) if (meaning & declaration.meaning) current.set(meaning, version);
    }
    for (const occurrence of inRegion) latestFor(occurrence).occurrences.push(occurrence);
  }
  return versions;
}

export const meaningsOf = (list: readonly Occurrence[]): number => list.reduce((all, { meaning }) => all | meaning, 0);

const merges = ({ declares: earlier }: Occurrence, { declares: later }: Occurrence): boolean =>
  earlier !== undefined && later !== undefined && MERGES_WITH[later].includes(earlier);
