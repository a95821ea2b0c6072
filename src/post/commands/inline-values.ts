// The `//=>` notation, which shows or asserts the value of the statement before it.
import type { Span } from "../../text/spans.ts";
import { firstIndex, overlapping, textOf } from "../../text/spans.ts";
import type { Syntax } from "../syntax.ts";
import type { Request } from "../types.ts";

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
