// Answers the editor's questions about one program: errors, pinned types, tooltips and completions.
import ts from "typescript6";
import { restoreNames } from "../../../engine/interactive/program/stand-ins.ts";
import type { StoredFiles, StoredProgram } from "../../../engine/interactive/program/stored.ts";
import { Assembled } from "./assembled.ts";
import { commentHtml } from "./docs.ts";
import { ErrorFinder } from "./errors.ts";
import { forReader } from "./for-reader.ts";
import { Project } from "./project.ts";
import type { Analysis, Completion, Completions, Hover, Question } from "./protocol.ts";

export class ProgramChecker {
  readonly #program: StoredProgram;
  readonly project: Project;
  readonly #errors: ErrorFinder;

  constructor(program: StoredProgram, files: StoredFiles) {
    this.#program = program;
    this.project = new Project(program, files);
    this.#errors = new ErrorFinder(program, this.project);
  }

  check({ block, drafts, isUrgent }: Question): Analysis {
    const assembled = new Assembled(this.#program, drafts);
    const draft = drafts.get(block);
    const { errors, isPartial } = this.#errors.forBlock(assembled, block, drafts, isUrgent);
    const pins = [...(draft?.pins ?? []), ...caretsIn(draft?.code ?? "")].flatMap((at) => {
      const hover = this.#hoverIn(assembled, block, at);
      return hover ? { at: hover.start, signature: hover.signature } : [];
    });
    return { errors, isPartial, pins };
  }

  hover({ block, drafts, at = 0 }: Question): Hover | undefined {
    const assembled = new Assembled(this.#program, drafts);
    const [hover, place] = [this.#hoverIn(assembled, block, at), this.#locate(assembled, block, at)];
    return hover && place && { ...hover, docsHtml: commentHtml(this.project.docsAt(place.path, place.offset)) };
  }

  complete({ block, drafts, at = 0 }: Question): Completions | undefined {
    const assembled = new Assembled(this.#program, drafts);
    const place = this.#locate(assembled, block, at);
    const found =
      place &&
      this.project.service.getCompletionsAtPosition(place.path, place.offset, {
        includeCompletionsWithInsertText: true,
      });
    if (!found) return undefined;
    const startOf = (span?: ts.TextSpan): number | undefined =>
      span && assembled.toDraft(block, place.start + span.start);
    const entries = found.entries
      // The compiler also offers members as `this.name`.
      .filter(({ kind, source }) => kind !== ts.ScriptElementKind.warning && source !== "ThisProperty/")
      .map(({ name, kind, sortText, insertText, replacementSpan }): Completion => {
        const from = startOf(replacementSpan);
        const replacement = insertText && from !== undefined ? { from, text: insertText } : undefined;
        return { name: restoreNames(name, this.#program), kind, rank: sortText, replacement };
      });
    const whole = found.entries.find(({ insertText }) => !insertText)?.replacementSpan;
    return { from: startOf(found.optionalReplacementSpan ?? whole), entries };
  }

  #locate(
    assembled: Assembled,
    block: number,
    at: number,
  ): { path: string; start: number; offset: number } | undefined {
    this.project.update(assembled);
    const offset = assembled.fromDraft(block, at);
    const file = assembled.files.findLast(({ start, end }) => start <= offset && offset <= end);
    return file && { ...file, offset: offset - file.start };
  }

  #hoverIn(assembled: Assembled, block: number, at: number): Omit<Hover, "docsHtml"> | undefined {
    const place = this.#locate(assembled, block, at);
    const info = place && this.project.service.getQuickInfoAtPosition(place.path, place.offset);
    const signature = forReader(ts.displayPartsToString(info?.displayParts), this.#program);
    if (!info || !signature) return undefined;
    const start = assembled.toDraft(block, place.start + info.textSpan.start) ?? at;
    return { start, end: start + info.textSpan.length, signature };
  }
}

/** The places that the `// ^?` comments which the reader has typed point at. */
function caretsIn(code: string): number[] {
  return [...code.matchAll(/^(?=(.*\n)([ \t]*\/\/[ \t]*)\^\?)/gm)].flatMap(({ index, 1: above = "", 2: lead = "" }) =>
    lead.length < above.length ? index + lead.length : [],
  );
}
