// Reads the notations in a block's comments, and works out which lines are shown.
import { errorAt, type Problem, warningAt } from "../../../base/diagnostics/diagnostic.ts";
import { lineAt, linesOf, overlapping, type Span, textOf } from "../../../base/text/spans.ts";
import type { Notation } from "../../model/code.ts";
import type { Syntax } from "../../model/syntax.ts";
import { nameAbove } from "./carets.ts";
import { CUT, type Cut, hiddenByCuts } from "./cuts.ts";
import { applyFlag, isKnownFlag, type ProgramSettings, readFlag } from "./flags.ts";
import { applyLineMarkers, type MarkedLine } from "./line-marks.ts";

const CARET = /^(\/\/\s*)\^(\?|\||\^*)(?:\s+(.*))?$/;
const EXPECT_ERROR = /^(?:\/\/\/?|\/\*+)\s*@ts-expect-error\b/;

/** State shared by all blocks of one program while their notations are read. */
export interface NotationContext {
  readonly text: string;
  readonly syntax: Pick<Syntax, "comments" | "names">;
  readonly isFence: boolean;
  /** A notation that cannot be read is then an ordinary comment. */
  readonly isLenient?: boolean;
  readonly settings: ProgramSettings;
  /** Comments that the compiler must not see. */
  readonly blanked: Span[];
  readonly problems: Problem[];
}

export function isNotation(comment: string): boolean {
  const flag = readFlag(comment);
  if (flag) return isKnownFlag(flag.name);
  return isCaret(comment) || CUT.test(comment) || /^\/\/(?:=>|\s*\[!code )/.test(comment);
}

/** A single `^` followed by words is an ordinary comment, not a notation. */
const isCaret = (comment: string): boolean => Boolean(CARET.exec(comment.trimEnd())?.[2]);

export function readNotations(block: Span, context: NotationContext): { lines: MarkedLine[]; notations: Notation[] } {
  const { text, syntax, isFence, isLenient, settings, problems } = context;
  const notations: Notation[] = [];
  const cuts: Cut[] = [];
  const all = linesOf(text, block);
  const kept: Span[] = [];
  /** Returns whether the comment is used up, and so is not shown. */
  const add = (found: Notation | Problem | undefined): boolean => {
    if (found && "severity" in found) {
      if (isLenient) return false;
      problems.push(found);
    } else if (found) notations.push(found);
    return true;
  };
  // To show the compiler's own error about an unused directive, the compiler must see the directive.
  const showsDirectives = /^\s*\/\/ ?@errors:.*\b2578\b/im.test(textOf(text, block));
  const lastComment = (line: Span): Span | undefined => overlapping(syntax.comments, line).at(-1);

  /** Reads a comment that is alone on its line. Returns whether it was a notation, and so must be hidden. */
  function take(comment: Span, line: Span): boolean {
    const written = textOf(text, comment).trimEnd();
    const flag = readFlag(written);
    const cut = CUT.exec(written);
    if (/^\/\/\s*@ts-nocheck\b/.test(written)) {
      add(
        warningAt(
          "checking-disabled",
          comment,
          "This turns type-checking off, so the code may not compile.",
          "Show errors with `// @ts-expect-error`, or hide one block's with `// @noErrors`.",
        ),
      );
    }
    if (cut) {
      cuts.push({ start: line.start, end: line.end, form: cut[1] ?? "before" });
      return true;
    }
    // Old articles spell out the type after `^?`, and their text must stay as it is.
    if (isCaret(written))
      return !(isLenient && /\^\?\s+\S/.test(written)) && add(readCaret(comment, line, kept.at(-1), context));
    if (!flag || !(isKnownFlag(flag.name) || (isFence && comment.start === line.start))) return false;
    // Twoslash shows `@filename` lines, since they tell the reader where each file starts.
    return add(applyFlag({ ...comment, ...flag }, isFence, settings)) && flag.name.toLowerCase() !== "filename";
  }

  for (const line of all) {
    const comment = lastComment(line);
    if (!comment || comment.start < line.start || comment.end > line.end + trailingSpace(text, line)) {
      kept.push(line);
      continue;
    }
    const around = (text.slice(line.start, comment.start) + text.slice(comment.end, line.end)).trim();
    if (!showsDirectives && EXPECT_ERROR.test(textOf(text, comment))) {
      context.blanked.push(comment);
      notations.push({ ...comment, kind: "expect-error", line: nextCodeLine(text, line) });
      if (around === "" || around === "{}") continue;
      const endsLine = !text.slice(comment.end, line.end).trim();
      kept.push(
        endsLine
          ? { start: line.start, end: line.start + text.slice(line.start, comment.start).trimEnd().length }
          : line,
      );
    } else if (around === "" && take(comment, line)) context.blanked.push(comment);
    else kept.push(line);
  }
  const hidden = hiddenByCuts(block, cuts, problems);
  const shown = settings.keepsNotations
    ? all
    : kept.filter((line) => !hidden.some(({ start, end }) => line.start >= start && line.start < end));
  return { lines: applyLineMarkers(text, withoutBlankEnds(text, shown), lastComment), notations };
}

/** The number of spaces trimmed from a block's last line. A `//` comment's span still includes them. */
function trailingSpace(text: string, line: Span): number {
  const rest = text.slice(line.end, lineAt(text, line.end).end);
  return rest.trim() ? 0 : rest.length;
}

function withoutBlankEnds(text: string, lines: readonly Span[]): Span[] {
  const isWritten = (line: Span): boolean => textOf(text, line).trim() !== "";
  return lines.slice(Math.max(0, lines.findIndex(isWritten)), lines.findLastIndex(isWritten) + 1);
}

/** Skips blank lines and `//` comments, as the compiler does. */
function nextCodeLine(text: string, from: Span): Span {
  let line = lineAt(text, from.end);
  while (line.end < text.length) {
    line = lineAt(text, line.end + 1);
    if (!/^\s*(?:\/\/|$)/.test(textOf(text, line))) return line;
  }
  return { start: text.length + 1, end: text.length + 1 };
}

function readCaret(
  comment: Span,
  line: Span,
  above: Span | undefined,
  { text, syntax }: NotationContext,
): Notation | Problem {
  const [, opener = "", form = "", words = ""] = CARET.exec(textOf(text, comment).trimEnd()) ?? [];
  const caret = comment.start + opener.length;
  const span = { start: caret, end: caret + 1 + form.length };
  const lead = text.slice(line.start, caret);
  const at = (above?.start ?? 0) + lead.length;
  if (above && form === "?") {
    const name = nameAbove(text, above, lead, syntax.names);
    if (name) return { ...span, kind: "type", name, written: words || undefined };
  } else if (above && form === "|") {
    if (at <= above.end + 1) return { ...span, kind: "completions", at: Math.min(at, above.end) };
  } else if (above && at < above.end) {
    return {
      ...span,
      kind: "underline",
      range: { start: at, end: Math.min(above.end, at + 1 + form.length) },
      text: words,
    };
  }
  const target = form === "?" ? "a name" : "the code";
  return errorAt(
    "caret-without-target",
    span,
    `This \`^${form}\` points at nothing.`,
    `Put the caret right under ${target} on the line above.`,
  );
}
