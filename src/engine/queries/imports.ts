// Puts imports where a document can take them. The compiler would put one above the front matter, or between fences.

import { lineAt, type Span, spanAt } from "../../base/text/spans.ts";
import type { PlacedFile } from "../compiler/project/layout.ts";
import type { Block } from "../model/code.ts";
import type { Fix, Replacement } from "./answers.ts";
import type { ProgramView, RawEdit } from "./view.ts";

/** `at` is where the name is used. */
export function importEdits(view: ProgramView, file: PlacedFile, edits: readonly RawEdit[], at: number): Replacement[] {
  return edits.flatMap(({ range, newText }) => {
    const { start, end } = view.rawSpanOf(file, range);
    if (start === end && /^\s*import\s/.test(newText)) return newImport(view, file, newText.trim(), at);
    const span = view.spanOf(file, range);
    return span ? view.replacementOf({ ...span, text: newText }) : [];
  });
}

/** It follows the last import above `at`. Without one, it opens the block of `at`, or the nearest that can hold it. */
export function newImport(view: ProgramView, file: PlacedFile, statement: string, at: number): Replacement {
  const { blocks, source, isFence, isLenient } = view.program;
  const { statements, comments, bareBlocks } = file.syntax;
  const insert = (offset: number, text: string): Replacement =>
    view.replacementOf({ start: offset, end: offset, text });
  const canHold = (block: Block | undefined): boolean =>
    block !== undefined &&
    !block.isInSection &&
    !block.addedFor &&
    (block.evaluation === "run" || isFence || block === spanAt(blocks, at - 1));
  const last = statements.findLast(
    ({ start, end, specifier }) => specifier !== undefined && end < at && canHold(spanAt(blocks, start)),
  );
  if (last) return insert(afterCarets(source.text, last), `\n${statement}`);
  if (isFence || isLenient) return insert(file.start, `${statement}\n`);
  const startsAtTopLevel = ({ start }: Block): boolean => (spanAt(statements, start)?.start ?? start) === start;
  const holder = blocks.findLast((block) => block.start <= at && canHold(block) && startsAtTopLevel(block));
  if (holder) return insert(holder.start, `${statement}\n`);
  // All code so far is in sections, so the import goes above the command that opens the first.
  const opener = comments.findLast(({ end }) => end <= (bareBlocks[0]?.start ?? 0));
  return insert(opener?.start ?? lineAt(source.text, at).start, `${statement}\n`);
}

/** The end of a statement's line, and of the notations below that point at it. */
function afterCarets(text: string, statement: Span): number {
  const carets = /(?:\n[ \t]*\/\/\s*\^.*)*/y;
  carets.lastIndex = lineAt(text, statement.end).end;
  carets.test(text);
  return carets.lastIndex;
}

interface RawAction {
  readonly title: string;
  readonly edit?: { readonly changes?: Readonly<Record<string, readonly RawEdit[]>> };
}

export interface UnknownName {
  readonly code: number;
  readonly message: string;
}

export async function importFixes(view: ProgramView, span: Span, { code, message }: UnknownName): Promise<Fix[]> {
  const [file, start, end] = [view.fileAt(span.start), view.cursorAt(span.start), view.cursorAt(span.end)];
  if (!file || !start || !end) return [];
  const range = { start: start.position, end: end.position };
  const context = { only: ["quickfix"], diagnostics: [{ range, code, message, source: "ts", severity: 1 }] };
  const actions = await view.request<RawAction[]>("textDocument/codeAction", {
    textDocument: start.textDocument,
    range,
    context,
  });
  return (actions ?? []).flatMap(({ title, edit }) => {
    const [own, ...others] = Object.entries(edit?.changes ?? {});
    const isOwnImport = own && others.length === 0 && view.fileNamed(own[0]) === file && /\bimport\b/i.test(title);
    return isOwnImport
      ? { title: view.rewritten.restoreNames(title), edits: importEdits(view, file, own[1], span.start) }
      : [];
  });
}
