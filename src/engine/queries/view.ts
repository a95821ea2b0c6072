// One program as the compiler holds it. It takes questions at the program's offsets, and maps the answers back.

import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { getOrCreate } from "../../base/get-or-create.ts";
import { atOrigin, originOf } from "../../base/text/mapped-text.ts";
import type { Span } from "../../base/text/spans.ts";
import { uriOf } from "../compiler/process/documents.ts";
import { type FileText, fileText } from "../compiler/project/file-text.ts";
import type { PlacedFile } from "../compiler/project/layout.ts";
import type { Code, Program } from "../model/code.ts";
import type { Workspace } from "../workspace.ts";
import type { Place, Replacement } from "./answers.ts";
import { type Layout, layOut } from "./layout.ts";
import { Lines, type Position, type Range } from "./positions.ts";
import { type Rewritten, rewrite } from "./rewritten.ts";
import { copiesIn, isCodeAt, offsetIn } from "./spots.ts";

/** A position as the compiler takes it. */
export interface Cursor {
  readonly textDocument: { readonly uri: string };
  readonly position: Position;
}

export interface RawEdit {
  readonly range: Range;
  readonly newText: string;
}

export class ProgramView {
  readonly code: Code;
  readonly layout: Layout;
  readonly rewritten: Rewritten;
  readonly workspace: Workspace;
  readonly #lines = new Map<string, Lines>();

  static async of(code: Code, program: Program, index: number, workspace: Workspace): Promise<ProgramView> {
    const lay = (each: Program): Promise<Layout> => layOut(each, code, index, workspace);
    const rewritten = await rewrite(program, code.path, workspace.compiler, lay);
    return new ProgramView(code, await lay(rewritten.program), rewritten, workspace);
  }

  private constructor(code: Code, layout: Layout, rewritten: Rewritten, workspace: Workspace) {
    this.code = code;
    this.layout = layout;
    this.rewritten = rewritten;
    this.workspace = workspace;
  }

  get program(): Program {
    return this.layout.program;
  }

  /** Sends a request to the compiler's language server. It can fail on odd code, which then has no answer. */
  request<T>(method: string, params: object): Promise<T | undefined> {
    return this.workspace.compiler.inProject(this.layout.unit, ({ server }) =>
      server.lsp.request<T | null>(method, params).then(
        (result) => result ?? undefined,
        () => undefined,
      ),
    );
  }

  fileAt(at: number): PlacedFile | undefined {
    return this.layout.files.findLast(({ start, end }) => start <= at && at <= end);
  }

  cursorAt(at: number): Cursor | undefined {
    const file = this.fileAt(at);
    return file && this.#cursorIn(file.path, file.positionOf(at));
  }

  /** Wherever the compiler has this place of the author's: in the program, or in a file that it imports or shows. */
  cursorsFor({ path, start }: Place): Cursor[] {
    const { code, program, layout } = this;
    if (path === program.includedPath) return [this.cursorAt(start) ?? []].flat();
    if (path !== code.path) {
      const imported = layout.imports.files.get(path);
      const at = imported?.script ? offsetIn(imported.script, start) : start;
      return !imported || at === undefined ? [] : [this.#cursorIn(path, at)];
    }
    const reimports = program.blocks.filter(({ addedFor }) => addedFor === "import");
    const own = [offsetIn(program, start) ?? [], ...reimports.map((block) => copiesIn(code, block, start))].flat();
    const inFences = [...layout.imports.files.values()].flatMap(({ path: virtual, projectFile }) => {
      const at = projectFile && offsetIn(projectFile, start);
      return projectFile && at !== undefined ? this.#cursorIn(virtual, textOfFence(projectFile).positionOf(at)) : [];
    });
    return [...own.flatMap((at) => (isCodeAt({ program, at }) && this.cursorAt(at)) || []), ...inFences];
  }

  /** In the program. Returns nothing for what tsblog has added. */
  spanOf(file: PlacedFile, range: Range): Span | undefined {
    const { start, end } = this.#linesOf(file.path).spanOf(range);
    return file.spanOf(start, end);
  }

  /** In the text that the compiler has for a file. */
  rawSpanOf(file: PlacedFile, range: Range): Span {
    return this.#linesOf(file.path).spanOf(range);
  }

  fileNamed(uri: string): PlacedFile | undefined {
    const path = pathOf(uri);
    return this.layout.files.find((file) => file.path === path);
  }

  placeOf(uri: string, range: Range): Place | undefined {
    const [file, path] = [this.fileNamed(uri), pathOf(uri)];
    if (file) {
      const span = this.spanOf(file, range);
      return span && { ...atOrigin(this.program.source, span), path: this.program.includedPath ?? this.code.path };
    }
    if (!path) return undefined;
    const span = this.#linesOf(path).spanOf(range);
    const { script, projectFile } = this.layout.imports.files.get(path) ?? {};
    if (projectFile) {
      const inFence = textOfFence(projectFile).spanOf(span.start, span.end);
      return inFence && { ...atOrigin(projectFile.source, inFence), path: this.code.path };
    }
    return { ...(script ? atOrigin(script.source, span) : span), path };
  }

  /** Moves an edit of the program to the author's file. In a list or a quote, new lines get the fence's margin. */
  replacementOf({ start, end, text }: Replacement): Replacement {
    const { source } = this.program;
    const restored = this.rewritten.restoreNames(text);
    const span = atOrigin(source, { start, end });
    if (!text.includes("\n")) return { ...span, text: restored };
    const codeStart = originOf(source, start === 0 ? 0 : source.text.lastIndexOf("\n", start - 1) + 1);
    const margin = this.code.text.slice(this.code.text.lastIndexOf("\n", codeStart - 1) + 1, codeStart);
    return { ...span, text: restored.replace(/\r?\n/g, () => `\n${margin}`) };
  }

  #cursorIn(path: string, position: number): Cursor {
    return { textDocument: { uri: uriOf(path) }, position: this.#linesOf(path).positionAt(position) };
  }

  #linesOf(path: string): Lines {
    const { layout, workspace } = this;
    return getOrCreate(
      this.#lines,
      path,
      () => new Lines(layout.unit.files.get(path) ?? workspace.texts.read(path) ?? ""),
    );
  }
}

const textOfFence = (program: Program): FileText => fileText(program, { start: 0, end: program.compilerText.length });

const pathOf = (uri: string): string | undefined => (uri.startsWith("file:") ? resolve(fileURLToPath(uri)) : undefined);

export type Markup = string | { readonly value: string } | undefined;

export const markdownOf = (markup: Markup): string | undefined => (typeof markup === "object" ? markup.value : markup);
