// Definitions, references and renaming. A name that other posts can import is followed into them.

import type { Location, WorkspaceEdit } from "vscode-languageserver";
import { getOrCreate } from "../../base/get-or-create.ts";
import { textOf } from "../../base/text/spans.ts";
import { isLibrary } from "../../engine/compiler/process/server.ts";
import { packageHolding } from "../../engine/dependencies/packages.ts";
import { CannotRename, type Place } from "../../engine/queries/answers.ts";
import type { Lines } from "../../engine/queries/positions.ts";
import type { Queries, Subject } from "../../engine/queries/queries.ts";
import { withoutRepeatedPlaces } from "../../engine/queries/references.ts";
import type { Files } from "../files.ts";
import type { Document, Workspace } from "../workspace.ts";

export interface Question {
  readonly workspace: Workspace;
  readonly document: Document;
  readonly queries: Queries;
  readonly offset: number;
}

export function locationsOf(places: readonly Place[], files: Files): Location[] {
  const lines = new Map<string, Lines>();
  return places.map((place) => ({
    uri: files.uriOf(place.path),
    range: getOrCreate(lines, place.path, () => files.linesOf(place.path)).rangeOf(place),
  }));
}

export async function references(question: Question, includesDeclarations: boolean): Promise<Location[]> {
  const places = await inAllDocuments(question, (queries, subject) =>
    queries.references(subject, includesDeclarations),
  );
  return locationsOf(places, question.workspace.files);
}

export async function rename(question: Question, newName: string): Promise<WorkspaceEdit> {
  const { queries, offset, document, workspace } = question;
  const span = await queries.renamable(offset);
  const isInString = /["'`]/.test(document.text[span.start - 1] ?? "") && document.text[span.end] !== "{";
  if (!isInString && !/^#?[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(newName))
    throw new CannotRename(`\`${newName}\` cannot be a name in TypeScript.`);
  const found = await inAllDocuments(question, (each, subject) => each.rename(subject, newName));
  const changes: NonNullable<WorkspaceEdit["changes"]> = {};
  for (const [index, { uri, range }] of locationsOf(found, workspace.files).entries())
    changes[uri] = [...(changes[uri] ?? []), { range, newText: found[index]?.text ?? newName }];
  return { changes };
}

async function inAllDocuments<T extends Place>(
  { workspace, document, queries, offset }: Question,
  ask: (queries: Queries, subject: Subject) => Promise<T[]>,
): Promise<T[]> {
  const { site, path: own } = document;
  const { files } = workspace;
  const found = await ask(queries, offset);
  const declarations = await queries.definitions(offset);
  // Renaming an import changes no other file. Only a post that exports something can be used by another.
  const isShared = ({ path }: Place): boolean =>
    path === own
      ? /^\W*export\b/m.test(document.text) && !/\.mdx?$/.test(own)
      : !isLibrary(path) && !packageHolding(path) && found.some((place) => place.path === path);
  const shared = declarations.find(isShared);
  if (!shared) return found;
  workspace.shareUnsaved(site);
  const stem = shared.path.replace(/^.*[\\/]|\.\w+$/g, "");
  const name = textOf(files.textOf(shared.path), shared);
  const open = workspace.documents().filter((each) => each.site === site);
  for (const path of new Set([own, ...(await site.documents()), ...open.map((each) => each.path)])) {
    const text = files.textOf(path);
    const mayUse = shared.path === own ? text.includes(stem) : /\bimport\b|include-file/.test(text);
    const isMentioned = text.includes(name) || /["':] ?(?:\.\.?|[@~#]\w*)\//.test(text);
    if (!(path === shared.path || (mayUse && isMentioned))) continue;
    const other = path === own ? queries : await workspace.queriesOf(site, path, text);
    if (other && !(path === own && shared.path === own))
      found.push(...(await ask(other, path === shared.path ? shared.start : shared)));
  }
  return withoutRepeatedPlaces(found);
}
