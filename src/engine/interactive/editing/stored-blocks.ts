// Describes a program's text and blocks for the editor: what is shown, what is cut, and which results belong where.

import { applyEdits, type Span, textOf } from "../../../base/text/spans.ts";
import type { Block, Program, Request } from "../../model/code.ts";
import type { HiddenCode, ShownCode, StoredBlock, StoredProgram, StoredResult } from "../program/stored.ts";
import { roleOf } from "../types.ts";

/** `requests` are the post's, whose indexes are the ids of results. A fence has none. */
export function storedText(
  program: Program,
  requests: readonly Request[],
): Pick<StoredProgram, "text" | "blocks" | "standIns" | "propertyNames"> {
  const insertions = (program.insertions ?? []).filter(({ isForRunOnly }) => !isForRunOnly);
  const addedBefore = (offset: number): number =>
    insertions.reduce((sum, { at, text }) => sum + (at < offset ? text.length : 0), 0);
  const moved = ({ start, end }: Span): Span => ({ start: start + addedBefore(start), end: end + addedBefore(end) });
  const text = applyEdits(
    program.compilerText,
    insertions.map(({ at, text: added }) => ({ start: at, end: at, text: added })),
  );
  const renamed = renamedNames(program);
  const blocks = program.blocks.map((block, index): StoredBlock => {
    const shown =
      block.isShown && !program.emit ? shownCode(block, program, (span) => textOf(text, moved(span))) : undefined;
    const renames = renamed.filter(({ start }) => start < block.end).map(({ name, standIn }) => [name, standIn]);
    const results = resultsOf(block, program.blocks[index + 1], requests).map(({ expression, ...result }) => ({
      ...result,
      expression: expression && moved(expression),
    }));
    return {
      ...moved(block),
      role: roleOf(block),
      shown: shown && {
        ...shown,
        ...moved(shown),
        renames: renames.length > 0 ? Object.fromEntries(renames) : undefined,
      },
      quiet: quietErrors(block),
      results: results.length > 0 ? results : undefined,
    };
  });
  const keys = insertions
    .filter(({ isPropertyName }) => isPropertyName)
    .map(({ at }) => moved({ start: at, end: at }).start)
    .sort((a, b) => a - b);
  const propertyNames = keys.map((start) => ({ start, end: text.indexOf(": ", start) + ": ".length }));
  return { text, blocks, standIns: standInsOf(program), propertyNames: keys.length > 0 ? propertyNames : undefined };
}

export function standInsOf(program: Program): StoredProgram["standIns"] {
  const renamed = renamedNames(program);
  return renamed.length > 0 ? Object.fromEntries(renamed.map(({ name, standIn }) => [standIn, name])) : undefined;
}

function renamedNames({ files, source, compilerText }: Program): (Span & { name: string; standIn: string })[] {
  return files
    .flatMap(({ syntax }) => syntax.names)
    .map((span) => ({ ...span, name: textOf(source.text, span), standIn: textOf(compilerText, span) }))
    .filter(({ name, standIn }) => name !== standIn && standIn.trim());
}

function shownCode(
  { lines: listed, notations }: Block,
  { source }: Program,
  compilerText: (span: Span) => string,
): ShownCode | undefined {
  // A removed line is shown, but is no part of the program.
  const lines = listed.filter((line) => !line.marks.includes("removed") || compilerText(line).trim());
  const [first, last] = [lines[0], lines.at(-1)];
  if (!first || !last) return undefined;
  const hidden: HiddenCode[] = [];
  const pins: number[] = [];
  let code = "";
  lines.forEach((line, index) => {
    const previous = lines[index - 1];
    if (previous) code += "\n";
    // The rest of the line before holds at most a marker's comment.
    const gap = previous ? compilerText({ start: previous.end, end: line.start }).replace(/^.*\n/, "") : "";
    if (gap.trim()) hidden.push({ at: code.length, text: gap });
    for (const notation of notations) {
      const at = notation.kind === "type" ? notation.name.start : -1;
      if (line.start <= at && at < line.end) pins.push(code.length + at - line.start);
    }
    code += textOf(source.text, line);
  });
  return { start: first.start, end: last.end, code, hidden, pins };
}

function quietErrors({ notations }: Block): StoredBlock["quiet"] {
  const lists = notations.flatMap((notation) => (notation.kind === "no-errors" ? [notation.codes] : []));
  return lists.length === 0 ? undefined : lists.some(({ length }) => length === 0) ? "all" : lists.flat();
}

/** A command such as `include-value` belongs to the block before it. */
function resultsOf(block: Block, next: Block | undefined, requests: readonly Request[]): StoredResult[] {
  const isInside = ({ start }: Span): boolean => block.start <= start && start < block.end;
  return requests.flatMap((request, id): StoredResult[] => {
    if (request.setting || request.kind === "tests") return [];
    if ("block" in request) return request.block.start === block.start ? [{ id, kind: request.kind }] : [];
    if ("statement" in request) return request.kind === "it" && isInside(request.statement) ? [{ id, kind: "it" }] : [];
    const follows = block.end <= request.start && request.start < (next?.start ?? Number.POSITIVE_INFINITY);
    return follows ? [{ id, kind: request.kind, expression: request.expression }] : [];
  });
}
