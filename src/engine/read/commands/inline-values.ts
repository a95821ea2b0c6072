// The `//=>` notation, which shows or asserts the value of the statement before it.

import { type Problem, warningAt } from "../../../base/diagnostics/diagnostic.ts";
import type { Span } from "../../../base/text/spans.ts";
import { firstIndex, overlapping, spanAt, textOf } from "../../../base/text/spans.ts";
import type { Block, Program, Request } from "../../model/code.ts";
import type { Syntax } from "../../model/syntax.ts";

export function inlineRequests(text: string, syntax: Syntax, block: Span): Request[] {
  const comments = overlapping(syntax.comments, block);
  return comments.flatMap((comment, index): Request[] => {
    if (!text.startsWith("//=>", comment.start)) return [];
    const statement = syntax.statements[firstIndex(syntax.statements, ({ start }) => start > comment.start) - 1];
    if (!statement?.value || statement.end > comment.start || statement.end <= block.start) return [];
    if (!/^[ \t]*\n?[ \t]*$/.test(text.slice(statement.end, comment.start))) return [];
    const expected = expectedValue(text, comments, index);
    return [{ ...comment, kind: "inline", statement, ...(expected && { expected }) }];
  });
}

/** Warns of each `//=>` that is shown but that no run answers, since a reader would take its value for real. */
export function uncheckedValues(program: Program, comments: readonly Span[], requests: readonly Request[]): Problem[] {
  const answered = new Set(requests.map(({ start }) => start));
  return comments.flatMap((comment) => {
    if (!program.source.text.startsWith("//=>", comment.start) || answered.has(comment.start)) return [];
    const block = spanAt(program.blocks, comment.start);
    if (!block?.isShown || spanAt(block.lines, comment.start)?.marks.includes("removed") !== false) return [];
    const [reason, remedy] = whyUnchecked(program, block);
    const message = `This \`//=>\` is neither checked nor filled in, since ${reason}.`;
    return warningAt("unchecked-value", comment, message, `${remedy} To keep it as a plain comment, write \`// =>\`.`);
  });
}

function whyUnchecked(
  { isFence, isLenient, projectFile }: Program,
  { evaluation }: Block,
): [reason: string, remedy: string] {
  if (isFence) return ["a `twoslash` fence is never run", "Remove `twoslash` from the fence."];
  if (projectFile)
    return ["a `file=` fence shows no results", "Import the file from a plain `ts` fence, and put it there."];
  if (isLenient) return ["`checkFences: lenient` runs nothing", "Set `checkFences: all` in this post's front matter."];
  if (evaluation === "skip") return ["its block is not run in Node", "Move it to a block that is."];
  return [
    "it does not follow a top-level expression or `const`",
    "Move the statement to the top level, or put /*** scope ***/ before a bare `{ … }` around it.",
  ];
}

/** A value with an unclosed bracket continues in the `//` comments below. */
function expectedValue(text: string, comments: readonly Span[], index: number): string {
  let previous = comments[index] as Span;
  let value = textOf(text, previous)
    .slice(4)
    .replace(/(?:\/\/\s*)?\[!code [^\]]*\]/g, "");
  for (let next = comments[++index]; next && openBrackets(value) > 0; next = comments[++index]) {
    if (text.slice(previous.end, next.start).trim() || !text.startsWith("//", next.start)) break;
    value += textOf(text, next).slice(2);
    previous = next;
  }
  return value.trim();
}

function openBrackets(value: string): number {
  const bare = value.replace(/(["'`])(?:\\.|(?!\1).)*\1/g, "");
  return bare.replace(/[^[{(]/g, "").length - bare.replace(/[^\]})]/g, "").length;
}
