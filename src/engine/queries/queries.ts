// Answers questions about positions in one text of a document. Every offset counts in the author's file.

import { getOrCreate } from "../../base/get-or-create.ts";
import { atOrigin } from "../../base/text/mapped-text.ts";
import type { Span } from "../../base/text/spans.ts";
import { isLibrary, type Server } from "../compiler/process/server.ts";
import { packageHolding } from "../dependencies/packages.ts";
import type { Engine } from "../engine.ts";
import { type Code, type Program, programsOf } from "../model/code.ts";
import { allStatements } from "../model/declarations.ts";
import type { Change, Completion, Fix, Hover, PinnedType, Place, Signatures } from "./answers.ts";
import { CannotRename } from "./answers.ts";
import { type CompletionSettings, completionsAt } from "./completions.ts";
import { helperFixes } from "./helper-exports.ts";
import { hoverAt, pinnedTypesOf, signaturesAt } from "./hovers.ts";
import { importFixes, type UnknownName } from "./imports.ts";
import { meaningsOf } from "./mentions.ts";
import { inAllPrograms, occurrencesAt, type Search, withMentions } from "./occurrences.ts";
import type { Range } from "./positions.ts";
import { definitionsAt, referencesAt, renameAt, withoutRepeatedPlaces } from "./references.ts";
import { copiesIn, inlineAt, isCodeAt, type Spot, spotAt } from "./spots.ts";
import { ProgramView } from "./view.ts";

/** An offset in this document, or a place in a file that the document may import or show. */
export type Subject = number | Place;

const indexed = new WeakSet<Server>();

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

  async hover(offset: number): Promise<Hover | undefined> {
    const found = await this.#at(offset, hoverAt);
    return found && this.#covering(found, offset);
  }

  signatures(offset: number): Promise<Signatures | undefined> {
    return this.#at(offset, signaturesAt);
  }

  async completions(offset: number, settings: CompletionSettings = {}): Promise<Completion[]> {
    const { kind, block } = inlineAt(this.code, offset) ?? {};
    if (kind !== "mention") return (await this.#at(offset, (view, at) => completionsAt(view, at, settings))) ?? [];
    // A mention may be a value or a type, and is no reason for an import.
    const view = await this.#viewOf(this.code.script);
    const lists = (block ? copiesIn(this.code, block, offset) : []).map((at) => completionsAt(view, at, {}));
    const inScope = (await Promise.all(lists)).flat().filter(({ from }) => !from);
    return [...new Map(inScope.map((completion) => [completion.label, completion])).values()];
  }

  /** The imports that would mend the compiler's error about a name that it does not know. */
  async importFixes({ start, end }: Span, error: UnknownName, helpers: readonly string[] = []): Promise<Fix[]> {
    const fixes = this.#at(start, async (view, at) => {
      const name = { start: at, end: at + end - start };
      return [...(await importFixes(view, name, error)), ...(await helperFixes(view, helpers, name))];
    });
    return (await fixes) ?? [];
  }

  /**
   * Has the compiler finish its index of imports. Left alone, it starts one after each edit and drops it at the next,
   * which costs more than the check.
   */
  async indexImports(): Promise<void> {
    const program = programsOf(this.code).find(({ compilerText }) => compilerText.trim());
    const server = program && (await this.#engine.use(async ({ compiler }) => compiler.start()));
    if (!program || !server || indexed.has(server)) return;
    indexed.add(server);
    await completionsAt(await this.#viewOf(program), allStatements(program)[0]?.start ?? 0, {});
  }

  async pinnedTypes(): Promise<PinnedType[]> {
    const pinning = programsOf(this.code).filter(({ blocks }) =>
      blocks.some(({ notations }) => notations.some(({ kind }) => kind === "type")),
    );
    const pins = (await Promise.all(pinning.map(async (program) => pinnedTypesOf(await this.#viewOf(program))))).flat();
    // A fence may be in several programs, of which the first is the one that is shown.
    return pins.filter((pin) => pins.find(({ start }) => start === pin.start) === pin);
  }

  async definitions(offset: number): Promise<Place[]> {
    const found = this.#at(offset, async (view, at) => {
      const cursor = view.cursorAt(at);
      return cursor && withoutRepeatedPlaces(await definitionsAt(view, cursor));
    });
    return (await found) ?? [];
  }

  references(subject: Subject, includesDeclarations = true): Promise<Place[]> {
    return this.#gather(
      subject,
      (view, cursor) => referencesAt(view, cursor, includesDeclarations),
      (place) => place,
    );
  }

  /** The name at this offset. Rejects with `CannotRename` if there is none, or it is not the project's own. */
  async renamable(offset: number): Promise<Span> {
    const place = await this.#at(offset, async (view, at) => {
      const cursor = view.cursorAt(at);
      const answer = cursor && (await view.request<Range | { range: Range }>("textDocument/prepareRename", cursor));
      return answer && cursor && view.placeOf(cursor.textDocument.uri, "range" in answer ? answer.range : answer);
    });
    if (!place) throw new CannotRename("Only a name that your own code declares can be renamed.");
    return this.#covering({ start: place.start, end: place.end }, offset);
  }

  async rename(subject: Subject, newName: string): Promise<Change[]> {
    const changes = await this.#gather(
      subject,
      (view, cursor) => renameAt(view, cursor, newName),
      (place) => ({ ...place, text: newName }),
    );
    if (changes.some(({ path }) => isLibrary(path) || packageHolding(path)))
      throw new CannotRename("This name belongs to a package, so it cannot be renamed.");
    return changes;
  }

  async #gather<T extends Place>(
    subject: Subject,
    ask: Search<T>["ask"],
    atMention: Search<T>["atMention"],
  ): Promise<T[]> {
    const search = { code: this.code, viewOf: (program: Program) => this.#viewOf(program), ask, atMention };
    if (typeof subject !== "number") return withMentions(search, await inAllPrograms(search, [subject]));
    const spot = await this.#spotAt(subject);
    return spot ? occurrencesAt(search, spot) : [];
  }

  async #at<T>(offset: number, ask: (view: ProgramView, at: number) => Promise<T>): Promise<T | undefined> {
    const spot = await this.#spotAt(offset);
    return spot && ask(await this.#viewOf(spot.program), spot.at);
  }

  async #spotAt(origin: number): Promise<Spot | undefined> {
    const inline = inlineAt(this.code, origin);
    if (inline?.kind === "mention")
      return (await meaningsOf(await this.#viewOf(this.code.script), [{ inline, origin }]))[0];
    const spot = spotAt(this.code, origin);
    return spot && isCodeAt(spot) ? spot : undefined;
  }

  /** A mention may be answered at the name's declaration, and the answer must still cover the mention. */
  #covering<T extends Span>(found: T, offset: number): T {
    const inline = found.start <= offset && offset <= found.end ? undefined : inlineAt(this.code, offset);
    return inline ? atOrigin(inline.code, { ...found, start: 0, end: found.end - found.start }) : found;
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
