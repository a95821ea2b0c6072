// Answers questions about positions in one text of a document. Every offset counts in the author's file.

import { getOrCreate } from "../../base/get-or-create.ts";
import type { Span } from "../../base/text/spans.ts";
import { isLibrary } from "../compiler/process/server.ts";
import { packageHolding } from "../dependencies/packages.ts";
import type { Engine } from "../engine.ts";
import { type Code, type Program, programsOf } from "../model/code.ts";
import type { Change, Completion, Fix, Hover, PinnedType, Place, Signatures } from "./answers.ts";
import { CannotRename } from "./answers.ts";
import { type CompletionSettings, completionsAt } from "./completions.ts";
import { helperFixes } from "./helper-exports.ts";
import { hoverAt, pinnedTypesOf, signaturesAt } from "./hovers.ts";
import { importFixes, type UnknownName } from "./imports.ts";
import { isCodeAt, type Range, spotAt } from "./positions.ts";
import { cursorsFor, definitionsAt, referencesAt, renameAt, withoutRepeatedPlaces } from "./references.ts";
import { type Cursor, ProgramView } from "./view.ts";

/** An offset in this document, or a place in a file that the document may import or show. */
export type Subject = number | Place;

/** It keeps what it has worked out, so a change to the document or to a file that it imports needs a new one. */
export class Queries {
  readonly code: Code;
  readonly #engine: Pick<Engine, "use">;
  readonly #views = new Map<Program, Promise<ProgramView>>();

  /** `code` should be read with `isTolerant`. */
  constructor(engine: Pick<Engine, "use">, code: Code) {
    this.#engine = engine;
    this.code = code;
  }

  hover(offset: number): Promise<Hover | undefined> {
    return this.#at(offset, hoverAt);
  }

  signatures(offset: number): Promise<Signatures | undefined> {
    return this.#at(offset, signaturesAt);
  }

  async completions(offset: number, settings: CompletionSettings = {}): Promise<Completion[]> {
    return (await this.#at(offset, (view, at) => completionsAt(view, at, settings))) ?? [];
  }

  /** The imports that would mend the compiler's error about a name that it does not know. */
  async importFixes({ start, end }: Span, error: UnknownName, helpers: readonly string[] = []): Promise<Fix[]> {
    const fixes = this.#at(start, async (view, at) => {
      const name = { start: at, end: at + end - start };
      return [...(await importFixes(view, name, error)), ...(await helperFixes(view, helpers, name))];
    });
    return (await fixes) ?? [];
  }

  async pinnedTypes(): Promise<PinnedType[]> {
    const pinning = programsOf(this.code).filter(({ blocks }) =>
      blocks.some(({ notations }) => notations.some(({ kind }) => kind === "type")),
    );
    return (await Promise.all(pinning.map(async (program) => pinnedTypesOf(await this.#viewOf(program))))).flat();
  }

  definitions(offset: number): Promise<Place[]> {
    return this.#gather(offset, definitionsAt);
  }

  references(subject: Subject, includesDeclarations = true): Promise<Place[]> {
    return this.#gather(subject, (view, cursor) => referencesAt(view, cursor, includesDeclarations));
  }

  /** The name at this offset. Rejects with `CannotRename` if there is none, or it is not the project's own. */
  async renamable(offset: number): Promise<Span> {
    const place = await this.#at(offset, async (view, at) => {
      const cursor = view.cursorAt(at);
      const answer = cursor && (await view.request<Range | { range: Range }>("textDocument/prepareRename", cursor));
      return answer && cursor && view.placeOf(cursor.textDocument.uri, "range" in answer ? answer.range : answer);
    });
    if (!place) throw new CannotRename("Only a name that your own code declares can be renamed.");
    return { start: place.start, end: place.end };
  }

  async rename(subject: Subject, newName: string): Promise<Change[]> {
    const changes = await this.#gather(subject, (view, cursor) => renameAt(view, cursor, newName));
    if (changes.some(({ path }) => isLibrary(path) || packageHolding(path)))
      throw new CannotRename("This name belongs to a package, so it cannot be renamed.");
    return changes;
  }

  async #gather<T extends Place>(
    subject: Subject,
    ask: (view: ProgramView, cursor: Cursor) => Promise<T[]>,
  ): Promise<T[]> {
    const askAll = async (view: ProgramView, cursors: readonly Cursor[]): Promise<T[]> =>
      (await Promise.all(cursors.map((cursor) => ask(view, cursor)))).flat();
    if (typeof subject === "number")
      return withoutRepeatedPlaces((await this.#at(subject, (view, at) => askAll(view, cursorsFor(view, at)))) ?? []);
    const inPrograms = programsOf(this.code).map(async (program) => {
      const view = await this.#viewOf(program);
      const cursor = view.cursorFor(subject);
      return cursor ? ask(view, cursor) : [];
    });
    return withoutRepeatedPlaces((await Promise.all(inPrograms)).flat());
  }

  async #at<T>(offset: number, ask: (view: ProgramView, at: number) => Promise<T>): Promise<T | undefined> {
    const spot = spotAt(this.code, offset);
    return spot && isCodeAt(spot) ? ask(await this.#viewOf(spot.program), spot.at) : undefined;
  }

  #viewOf(program: Program): Promise<ProgramView> {
    return getOrCreate(this.#views, program, () => {
      const index = programsOf(this.code).indexOf(program);
      const making = this.#engine.use((workspace) => ProgramView.of(this.code, program, index, workspace));
      making.catch(() => this.#views.delete(program));
      return making;
    });
  }
}
