// A program's text with the reader's drafts in place of the author's blocks, and the way between their offsets.

import { applyEdits, type Edit, type Span, spanAt } from "../../../base/text/spans.ts";
import { restoreNames } from "../../../engine/interactive/program/stand-ins.ts";
import type { HiddenCode, StoredProgram } from "../../../engine/interactive/program/stored.ts";
import { placedCuts } from "./cut-lines.ts";
import type { Draft } from "./protocol.ts";
import { withStandIns } from "./renames.ts";

export interface SourceText extends Span {
  readonly path: string;
}

export class Assembled {
  readonly text: string;
  readonly blocks: readonly Span[];
  readonly files: readonly SourceText[];
  /** The `x: ` before each shorthand whose name has a stand-in. */
  readonly propertyNames: Span[] = [];
  /** In source order, by block. */
  readonly #replaced = new Map<number, Required<Edit> & { insertions: readonly HiddenCode[] }>();

  constructor(program: StoredProgram, drafts: ReadonlyMap<number, Draft>) {
    program.blocks.forEach(({ shown }, index) => {
      const draft = drafts.get(index);
      if (!shown || !draft) return;
      const path = program.files[0]?.path ?? "";
      const renamed = withStandIns(path, draft.code, shown.renames);
      const cuts = placedCuts(path, shown.code, shown.hidden, draft, (cut) => restoreNames(cut, program));
      const insertions = [...cuts, ...renamed.insertions].sort((a, b) => a.at - b.at);
      const added = insertions.map(({ at, text }) => ({ start: at, end: at, text }));
      // The line break ends a comment that the reader has added to the last line.
      const text = `${applyEdits(renamed.code, added)}\n`;
      this.#replaced.set(index, { start: shown.start, end: shown.end, text, insertions });
    });
    this.text = applyEdits(program.text, [...this.#replaced.values()]);
    this.blocks = program.blocks.map((block) => this.moved(block));
    this.files = filesIn(this.text, program);
    const isReplaced = (span: Span): boolean => spanAt([...this.#replaced.values()], span.start) !== undefined;
    for (const span of program.propertyNames ?? []) if (!isReplaced(span)) this.propertyNames.push(this.moved(span));
    for (const edit of this.#replaced.values()) {
      let added = this.moved(edit).start;
      for (const { at, text } of edit.insertions) {
        if (text.endsWith(": ")) this.propertyNames.push({ start: added + at, end: added + at + text.length });
        added += text.length;
      }
    }
  }

  /** Where a span of the stored text is now. */
  moved({ start, end }: Span): Span {
    const growthUpTo = (offset: number): number =>
      [...this.#replaced.values()].reduce(
        (sum, edit) => sum + (edit.end <= offset ? edit.text.length - (edit.end - edit.start) : 0),
        0,
      );
    return { start: start + growthUpTo(start), end: end + growthUpTo(end) };
  }

  fromDraft(block: number, at: number): number {
    const edit = this.#replaced.get(block);
    if (!edit) return 0;
    const added = edit.insertions.reduce((sum, each) => sum + (each.at <= at ? each.text.length : 0), 0);
    return this.moved(edit).start + at + added;
  }

  /** Undefined for an offset that is not in the code which the block shows. */
  toDraft(block: number, offset: number): number | undefined {
    const edit = this.#replaced.get(block);
    let at = offset - (edit ? this.moved(edit).start : 0);
    if (!edit || at < 0 || at >= edit.text.length) return undefined;
    for (const insertion of edit.insertions) {
      if (at < insertion.at) break;
      if (at < insertion.at + insertion.text.length) return insertion.text.endsWith("\n") ? undefined : insertion.at;
      at -= insertion.text.length;
    }
    return at;
  }
}

function filesIn(text: string, { files }: StoredProgram): SourceText[] {
  const headers = [...text.matchAll(/^\/\/\s*@filename:\s*(\S.*?)\s*$/gim)];
  const starts = files.map(({ name }) => (name ? (headers.findLast((header) => header[1] === name)?.index ?? -1) : 0));
  return files.flatMap(({ path, name }, index) => {
    const start = starts[index] ?? -1;
    const next = files.length > 1 || name ? headers.find((header) => header.index > start) : undefined;
    return start < 0 ? [] : { path, start, end: next?.index ?? text.length };
  });
}
