// Names the place of a line of the program in words that a reader can follow.
import { lineAt, linesOf, textOf } from "../../../base/text/spans.ts";
import { restoreNames } from "../../../engine/interactive/program/stand-ins.ts";
import type { StoredProgram } from "../../../engine/interactive/program/stored.ts";
import type { Assembled } from "../checker/assembled.ts";
import type { Place, Question } from "../checker/protocol.ts";

export function placeOf(
  program: StoredProgram,
  assembled: Assembled,
  drafts: Question["drafts"],
  offset: number,
): Place {
  const line = lineAt(assembled.text, offset);
  const text = restoreNames(textOf(assembled.text, line).trim(), program);
  const block = assembled.blocks.findLastIndex(({ start }) => start <= line.end);
  const shown = program.blocks[block]?.shown;
  const code = drafts.get(block)?.code ?? shown?.code ?? "";
  const at = drafts.has(block) ? assembled.toDraft(block, line.start) : undefined;
  if (at !== undefined)
    return { block, line: linesOf(code.slice(0, at)).length, text: textOf(code, lineAt(code, at)).trim() };
  if (!shown || drafts.has(block)) return { block, text };
  // The shown code lacks notations and cuts, so the line is found by its text.
  const { start, end } = assembled.moved(shown);
  const isAlike = (other: string): boolean => restoreNames(other, program).trim().startsWith(text);
  const earlier = assembled.text.slice(start, line.start).split("\n").slice(0, -1).filter(isAlike).length;
  const alike = code.split("\n").flatMap((each, index) => (isAlike(each) ? index + 1 : []));
  return { block, line: start <= line.end && line.start < end ? alike[earlier] : undefined, text };
}
