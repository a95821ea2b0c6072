// Gathers a name's occurrences from all of a document's programs, each of which knows only some of them.

import { atOrigin, originOf } from "../../base/text/mapped-text.ts";
import { textOf } from "../../base/text/spans.ts";
import { type Code, type Program, programsOf } from "../model/code.ts";
import type { Place } from "./answers.ts";
import { meaningsOf } from "./mentions.ts";
import { cursorsFor, definitionsAt, withoutRepeatedPlaces } from "./references.ts";
import { projectFileAt, type Spot } from "./spots.ts";
import type { Cursor, ProgramView } from "./view.ts";

export interface Search<T extends Place> {
  readonly code: Code;
  viewOf(program: Program): Promise<ProgramView>;
  ask(view: ProgramView, cursor: Cursor): Promise<T[]>;
  /** For a mention that the compiler does not see. */
  atMention(place: Place): T;
}

async function askAll<T extends Place>(search: Search<T>, view: ProgramView, cursors: readonly Cursor[]): Promise<T[]> {
  return (await Promise.all(cursors.map((cursor) => search.ask(view, cursor)))).flat();
}

/** Asks each program that has this place, as its own text or as an import. */
export async function inAllPrograms<T extends Place>(search: Search<T>, places: readonly Place[]): Promise<T[]> {
  const lists = programsOf(search.code).map(async (program) => {
    const view = await search.viewOf(program);
    return askAll(
      search,
      view,
      places.flatMap((place) => view.cursorsFor(place)),
    );
  });
  return withoutRepeatedPlaces((await Promise.all(lists)).flat());
}

export async function occurrencesAt<T extends Place>(search: Search<T>, { program, at }: Spot): Promise<T[]> {
  const { code } = search;
  const view = await search.viewOf(program);
  const cursors = cursorsFor(view, at);
  const own = program.isInProject && cursors[0] ? await definitionsAt(view, cursors[0]) : [];
  const word = wordAt(program.source.text, at);
  const declaration = own.find(
    (place) => place.path === code.path && textOf(code.text, place) === word && projectFileAt(code, place.start),
  );
  const found = declaration ? await inProject(search, declaration) : await inProgram(search, view, cursors);
  return withMentions(search, found);
}

const wordAt = (text: string, at: number): string =>
  `${/[\p{ID_Continue}$#]*$/u.exec(text.slice(Math.max(0, at - 200), at))?.[0]}${/^[\p{ID_Continue}$#]*/u.exec(text.slice(at, at + 200))?.[0]}`;

/** One import of the author's may stand for several, as the file that it names is replaced. Each is asked. */
async function inProgram<T extends Place>(
  search: Search<T>,
  view: ProgramView,
  cursors: readonly Cursor[],
): Promise<T[]> {
  const found = await askAll(search, view, cursors);
  if (!view.program.blocks.some(({ addedFor }) => addedFor === "import")) return withoutRepeatedPlaces(found);
  const repeated = found.map((place) => view.cursorsFor(place)).filter((list) => list.length > 1);
  return withoutRepeatedPlaces([...found, ...(await askAll(search, view, repeated.flat()))]);
}

/** Code that is written once may use several versions of a `file=` fence. The name is then one name in all of them. */
async function inProject<T extends Place>(search: Search<T>, first: Place): Promise<T[]> {
  const { code } = search;
  const fileOf = ({ path, start }: Place): string | undefined =>
    path === code.path ? projectFileAt(code, start) : undefined;
  const isVersioned =
    new Set(
      code.sidePrograms.flatMap(({ projectFile, source }) =>
        projectFile?.name === fileOf(first) ? originOf(source, 0) : [],
      ),
    ).size > 1;
  const found: T[] = [];
  const known = new Map([[first.start, first]]);
  const definitions = { ...search, ask: definitionsAt, atMention: (place: Place) => place };
  for (const declaration of known.values()) {
    const uses = await inAllPrograms(search, [declaration]);
    found.push(...uses);
    const fence = fenceOf(code, declaration);
    for (const other of isVersioned ? await inAllPrograms(definitions, uses) : []) {
      const isSame = fileOf(other) === fileOf(first) && textOf(code.text, other) === textOf(code.text, first);
      if (isSame && fenceOf(code, other) !== fence && !known.has(other.start)) known.set(other.start, other);
    }
  }
  return withoutRepeatedPlaces(found);
}

const fenceOf = ({ sidePrograms }: Code, { start }: Place): number =>
  Math.max(
    ...sidePrograms.map(({ source, projectFile }) =>
      projectFile && originOf(source, 0) <= start ? originOf(source, 0) : 0,
    ),
  );

/** Adds the mentions that mean one of `found` although the script does not have that name. */
export async function withMentions<T extends Place>(search: Search<T>, found: readonly T[]): Promise<T[]> {
  const { inlines, sidePrograms, script, path } = search.code;
  const mentions = inlines.flatMap((inline) =>
    inline.kind === "mention" ? { inline, origin: originOf(inline.code, 0) } : [],
  );
  if (mentions.length === 0 || sidePrograms.length === 0) return [...found];
  const meanings = await meaningsOf(await search.viewOf(script), mentions);
  const more = mentions.flatMap(({ inline }, index) => {
    const meaning = meanings[index];
    if (!meaning?.elsewhere) return [];
    const { source, includedPath = path } = meaning.program;
    const isMeant = found.some((place) => place.path === includedPath && place.start === originOf(source, meaning.at));
    return isMeant
      ? search.atMention(atOrigin(inline.code, { path, start: 0, end: meaning.elsewhere.name.length }))
      : [];
  });
  return withoutRepeatedPlaces([...found, ...more]);
}
