// Where a name is declared and used, and the edits that rename it.

import { textOf } from "../../base/text/spans.ts";
import type { Change, Place } from "./answers.ts";
import type { Range } from "./positions.ts";
import type { Cursor, ProgramView, RawEdit } from "./view.ts";

interface RawLocation {
  readonly uri: string;
  readonly range: Range;
}

export function withoutRepeatedPlaces<T extends Place>(places: readonly T[]): T[] {
  return [...new Map(places.map((place) => [`${place.start} ${place.path}`, place])).values()];
}

async function placesFor(view: ProgramView, method: string, params: object): Promise<Place[]> {
  const found = [(await view.request<RawLocation | RawLocation[]>(method, params)) ?? []].flat();
  return found.flatMap(({ uri, range }) => view.placeOf(uri, range) ?? []);
}

export const definitionsAt = (view: ProgramView, cursor: Cursor): Promise<Place[]> =>
  placesFor(view, "textDocument/definition", cursor);

export const referencesAt = (view: ProgramView, cursor: Cursor, includeDeclaration: boolean): Promise<Place[]> =>
  placesFor(view, "textDocument/references", { ...cursor, context: { includeDeclaration } });

/** Each fence of a lenient script has its own copy of a name, so the compiler is asked in each that uses it. */
export function cursorsFor(view: ProgramView, at: number): Cursor[] {
  const links = [...(view.rewritten.links ?? [])];
  const [own, meant = []] = links.find(([{ start, end }]) => start <= at && at <= end) ?? [];
  const declarations = new Set(own?.declares ? [own] : meant);
  const related = links.filter(([use, others]) =>
    [use, ...(use.declares ? [] : others)].some((each) => declarations.has(each)),
  );
  const byFile = new Map([...related.map(([{ start }]) => start), at].map((start) => [view.fileAt(start), start]));
  return [...byFile.values()].flatMap((start) => view.cursorAt(start) ?? []);
}

export async function renameAt(view: ProgramView, cursor: Cursor, newName: string): Promise<Change[]> {
  type Answer = { readonly changes?: Readonly<Record<string, readonly RawEdit[]>> };
  const answer = await view.request<Answer>("textDocument/rename", { ...cursor, newName });
  const edits = Object.entries(answer?.changes ?? {}).flatMap(([uri, list]) => list.map((edit) => ({ ...edit, uri })));
  const changes = edits.map(async ({ uri, range, newText }): Promise<Change[]> => {
    const place = view.placeOf(uri, range);
    if (!place) return [];
    const half = shorthandAt(view, uri, range);
    const local = half?.isKey && half.separator === " as " && view.cursorAt(half.at);
    // The author wrote `import { x }`, which follows a renamed export with all of its uses.
    if (local)
      return (await renameAt(view, local, newName)).map((each) =>
        each.start === place.start ? { ...each, text: newName } : each,
      );
    const text = !half
      ? newText
      : half.isKey
        ? newText + half.separator + half.name
        : half.name + half.separator + newText;
    return [{ ...place, text: view.rewritten.restoreNames(text) }];
  });
  return (await Promise.all(changes)).flat();
}

interface Shorthand {
  readonly at: number;
  readonly name: string;
  readonly separator: string;
  readonly isKey: boolean;
}

/** Where the author wrote `{ x }` and the compiler has `{ x: standIn }`, renaming one half must spell out the other. */
function shorthandAt(view: ProgramView, uri: string, range: Range): Shorthand | undefined {
  const file = view.fileNamed(uri);
  const span = file && view.spanOf(file, range);
  if (!file || !span) return undefined;
  const { insertions = [], source } = view.program;
  const [at, name] = [span.start, textOf(source.text, span)];
  const separator = [": ", " as "].find((each) =>
    insertions.some((added) => added.at === at && added.text === name + each),
  );
  return separator
    ? { at, name, separator, isKey: view.rawSpanOf(file, range).start < file.positionOf(at) }
    : undefined;
}
