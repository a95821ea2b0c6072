// Where a name is declared and used, and the edits that rename it.

import { spanAt, textOf } from "../../base/text/spans.ts";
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
  return Object.entries(answer?.changes ?? {}).flatMap(([uri, edits]) =>
    edits.flatMap((edit) => {
      const place = view.placeOf(uri, edit.range);
      return place ? { ...place, text: view.rewritten.restoreNames(keepingShorthand(view, uri, edit)) } : [];
    }),
  );
}

/** Where the author wrote `{ x }` and the compiler has `{ x: standIn }`, renaming one half must spell out the other. */
function keepingShorthand(view: ProgramView, uri: string, { range, newText }: RawEdit): string {
  const file = view.fileNamed(uri);
  const span = file && view.spanOf(file, range);
  if (!file || !span) return newText;
  const { insertions = [], source } = view.program;
  const name = textOf(source.text, spanAt(file.syntax.names, span.start) ?? span);
  const inserted = insertions.find(({ at, text }) => at === span.start && [`${name}: `, `${name} as `].includes(text));
  if (!inserted) return newText;
  const isOfKey = view.rawSpanOf(file, range).start < file.positionOf(span.start);
  return isOfKey ? newText + inserted.text.slice(name.length) + name : inserted.text + newText;
}
