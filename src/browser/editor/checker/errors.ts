// Finds the errors that an editor shows: those in its block, and those that the reader's edits cause elsewhere.
import ts from "typescript6";
import { lineAt, type Span, textOf } from "../../../base/text/spans.ts";
import type { StoredProgram } from "../../../engine/interactive/program/stored.ts";
import { Assembled } from "./assembled.ts";
import { forReader } from "./for-reader.ts";
import type { Project } from "./project.ts";
import type { Analysis, CodeError, Question } from "./protocol.ts";
import { syntaxFaults } from "./syntax.ts";

interface FoundError extends Span {
  readonly code: number;
  readonly message: string;
  readonly line: string;
}

/** What TypeScript's own server uses to check the visible part of a file first. It is not in the published types. */
interface RegionService {
  getRegionSemanticDiagnostics(path: string, ranges: ts.TextRange[]): { diagnostics: ts.Diagnostic[] } | undefined;
}

const MOST_ELSEWHERE = 5;
const QUICK_MS = 100;

const keyOf = ({ code, line }: FoundError): string => `${code} ${line}`;

export class ErrorFinder {
  readonly #program: StoredProgram;
  readonly #project: Project;
  /** By block, from the last check of the whole program. */
  readonly #elsewhere = new Map<number, CodeError[]>();
  /** The errors of the post as it was published, which the author expected. */
  #authors?: Set<string>;
  #lastChecked = "";
  /** Whether the last check of the whole program was quick enough to do at each keystroke. */
  #isQuick = false;

  constructor(program: StoredProgram, project: Project) {
    this.#program = program;
    this.#project = project;
  }

  forBlock(assembled: Assembled, block: number, drafts: Question["drafts"], isUrgent = false): Omit<Analysis, "pins"> {
    const { blocks } = this.#program;
    const faults = syntaxFaults(assembled, block);
    const isEdited = drafts.get(block)?.code !== blocks[block]?.shown?.code;
    // What is left open takes in the rest of the post, whose errors are then false.
    if (isEdited && faults.some(({ isOpen }) => isOpen))
      return { errors: faults.map((fault) => this.#inBlock(assembled, block, fault)), isPartial: false };
    const isPartial = isUrgent && !this.#isQuick;
    const startedAt = performance.now();
    const found = this.#find(assembled, isPartial ? assembled.blocks[block] : undefined);
    // The compiler answers from memory for a text that it has checked, so that time says nothing.
    if (!isPartial && assembled.text !== this.#lastChecked) this.#isQuick = performance.now() - startedAt < QUICK_MS;
    if (!isPartial) this.#lastChecked = assembled.text;
    if (!isPartial && [...drafts].every(([index, { code }]) => blocks[index]?.shown?.code === code))
      this.#authors ??= new Set(found.map(keyOf));

    const own: CodeError[] = [];
    const elsewhere: CodeError[] = [];
    for (const error of found) {
      const { code, message, line } = error;
      const index = assembled.blocks.findIndex(({ start, end }) => start <= error.start && error.start < end);
      const quiet = blocks[index]?.quiet;
      if (quiet === "all" || quiet?.includes(code)) continue;
      if (index === block || assembled.toDraft(block, error.start) !== undefined)
        own.push(this.#inBlock(assembled, block, error));
      // Another open editor shows its own errors.
      else if (!isPartial && !drafts.has(index) && !this.#isAuthors(error))
        elsewhere.push({ code, message, place: { line } });
    }
    if (!isPartial) this.#elsewhere.set(block, elsewhere.slice(0, MOST_ELSEWHERE));
    const caused = faults.length > 0 ? [] : (this.#elsewhere.get(block) ?? []);
    return { errors: [...own, ...caused], isPartial };
  }

  #inBlock(assembled: Assembled, block: number, error: Omit<FoundError, "line">): CodeError {
    const { code, message } = error;
    const start = assembled.toDraft(block, error.start);
    if (start === undefined) return { code, message, place: { line: this.#lineAt(assembled.text, error.start) } };
    const end = assembled.toDraft(block, error.end) ?? start;
    // An error about something that is missing has no width, and would mark nothing.
    return { code, message, place: { start: end > start ? start : Math.max(0, start - 1), end } };
  }

  #lineAt(text: string, offset: number): string {
    return forReader(textOf(text, lineAt(text, offset)).trim(), this.#program);
  }

  #isAuthors(error: FoundError): boolean {
    this.#authors ??= new Set(this.#find(new Assembled(this.#program, new Map())).map(keyOf));
    return this.#authors.has(keyOf(error));
  }

  #find(assembled: Assembled, region?: Span): FoundError[] {
    const { text, files } = assembled;
    const service = this.#project.service as ts.LanguageService & RegionService;
    this.#project.update(assembled);
    return files.flatMap(({ path, start: base }) => {
      if (path.endsWith(".json")) return [];
      const ranges = region && files.length === 1 && [{ pos: region.start, end: region.end }];
      const semantic = (ranges && service.getRegionSemanticDiagnostics(path, ranges)) || undefined;
      const all = [
        ...service.getSyntacticDiagnostics(path),
        ...(semantic?.diagnostics ?? service.getSemanticDiagnostics(path)),
      ];
      return all.map((error) => {
        // A missing bracket is reported at the end of the file, after any blank lines.
        const start = Math.min(base + (error.start ?? 0), text.trimEnd().length);
        return {
          start,
          end: start + (error.length ?? 0),
          code: error.code,
          message: forReader(ts.flattenDiagnosticMessageText(error.messageText, "\n"), this.#program),
          line: this.#lineAt(text, start),
        };
      });
    });
  }
}
