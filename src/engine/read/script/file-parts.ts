// Finds the part of a file that `include-file` names after `#`: lines, a region, or a declaration.
import type { Span } from "../../../base/text/spans.ts";
import { lineAt, textOf } from "../../../base/text/spans.ts";
import { nearest } from "../../../base/text/suggest.ts";
import { declaredNames } from "../../model/declarations.ts";
import type { Syntax } from "../../model/syntax.ts";

/** Lines, counted from 0. `to` is not included. */
export interface FilePart {
  readonly from: number;
  readonly to: number;
}

const REGION = /^\s*(?:\/\/|\/\*|<!--|--|#)?\s*#(end)?region\b *(.*?)\s*(?:\*\/|-->)?\s*$/;

/** Returns why there is no such part, and what there is. `syntax` is missing for a file that is not code. */
export function findFilePart(
  text: string,
  name: string,
  syntax: Syntax | undefined,
): FilePart | [reason: string, remedy: string] {
  const lines = text.split("\n");
  const [, first, last = first] = /^L(\d+)(?:-L?(\d+))?$/.exec(name) ?? [];
  if (first) {
    const part = { from: Number(first) - 1, to: Number(last) };
    const fits = part.from >= 0 && part.from < part.to && part.to <= lines.length;
    return fits
      ? part
      : [
          `the file has the lines 1 to ${lines.length}`,
          "Mend the numbers, or name a declaration or a `#region`, which move with the code.",
        ];
  }
  const marks = lines.map((line) => REGION.exec(line));
  const opening = marks.findIndex((mark) => mark && !mark[1] && mark[2] === name);
  if (opening >= 0) {
    let depth = 0;
    const closing = marks.findIndex((mark, index) => {
      if (mark && index >= opening) depth += mark[1] ? -1 : 1;
      return index > opening && depth === 0;
    });
    return closing > opening + 1
      ? { from: opening + 1, to: closing }
      : ["that region is empty, or never ends", "End it with `// #endregion`."];
  }
  const statements = syntax?.statements.filter(({ specifier }) => !specifier) ?? [];
  const own = statements.filter((statement) => declaredNames(text, statement).includes(name));
  const lineOf = (offset: number): number => text.slice(0, offset).split("\n").length - 1;
  if (own[0] && syntax)
    return {
      from: lineOf(withCommentsAbove(text, own[0].start, syntax.comments)),
      to: lineOf(own.at(-1)?.end ?? 0) + 1,
    };
  const known = [
    ...statements.flatMap((statement) => declaredNames(text, statement)),
    ...marks.flatMap((mark) => (mark && !mark[1] && mark[2]) || []),
  ];
  const hint = known.length > 0 ? `Did you mean \`#${nearest(name, known).name}\`? ` : "";
  return [`the file has no top-level declaration or region \`${name}\``, `${hint}Lines are named like \`#L10-L20\`.`];
}

function withCommentsAbove(text: string, start: number, comments: readonly Span[]): number {
  const above = comments.findLast(({ end }) => end <= start);
  const isOwn =
    above &&
    /^[ \t]*\n?[ \t]*$/.test(text.slice(above.end, start)) &&
    !text.slice(lineAt(text, above.start).start, above.start).trim();
  return isOwn && !REGION.test(textOf(text, above)) ? withCommentsAbove(text, above.start, comments) : start;
}
