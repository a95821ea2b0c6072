// Picks out the comments that divide a script into blocks: prose and commands.

import { errorAt, type Problem } from "../../../base/diagnostics/diagnostic.ts";
import type { MappedText } from "../../../base/text/mapped-text.ts";
import { lineAt, type Span, spanAt, textOf } from "../../../base/text/spans.ts";
import type { Prose } from "../../model/document.ts";
import type { Syntax } from "../../model/syntax.ts";
import { type Command, readCommand } from "../commands/read-command.ts";
import { isCommandName, specOf } from "../commands/table.ts";
import { isNotation } from "../notations/read-notations.ts";
import { blockCommentText, hasGutter, lineCommentsText } from "./comment-text.ts";

export type Separator = Prose | Command;

export interface ProseRules {
  /** "none" is for Markdown posts, where all comments are code. */
  readonly prose: "none" | "block" | "line";
  readonly proseAt?: number;
}

/** A plain word such as `hide` could be a doc comment, so it counts only when the comment ends like a command. */
function isTwoStarCommand(comment: string): boolean {
  const [, word = "", argument, stars = ""] = /^\/\*\* *([\w-]+)(:.*?)? *(\*+)\/$/.exec(comment) ?? [];
  if (!isCommandName(word)) return false;
  return word.includes("-") || (!specOf(word).argument && argument === undefined && stars.length > 1);
}

export function findSeparators(
  source: MappedText,
  syntax: Syntax,
  rules: ProseRules,
  problems: Problem[],
): Separator[] {
  const { text } = source;
  const comments = syntax.comments.filter((comment) => !spanAt(syntax.statements, comment.start));
  const separators: Separator[] = [];
  for (let index = 0; index < comments.length; index++) {
    const comment = comments[index] as Span;
    const written = textOf(text, comment);
    if (written.startsWith("//")) {
      const run = rules.prose === "line" ? proseLines(text, comments, index) : [];
      const last = run.at(-1);
      if (!last) continue;
      separators.push({ kind: "prose", start: comment.start, end: last.end, text: lineCommentsText(source, run) });
      index += run.length - 1;
      continue;
    }
    if (!written.startsWith("/**") || written === "/**/") continue;
    const fault = endingFault(text, comment);
    if (fault) {
      // The text after this point was meant as prose, so reading it as code would give false errors.
      problems.push(fault);
      break;
    }
    if (written.startsWith("/***")) {
      const command = readCommand(text, comment);
      if (command && "severity" in command) problems.push(command);
      else if (command) separators.push(command);
    } else if (isTwoStarCommand(written)) {
      problems.push(
        errorAt(
          "command-syntax",
          comment,
          "A command needs three stars.",
          `Write /*** ${written.replace(/^\/\*+\s*|\s*\*+\/$/g, "")} ***/.`,
        ),
      );
    } else if (rules.prose !== "none" && !isPragma(written)) {
      const isKnownProse = spanAt([comment], rules.proseAt ?? -1);
      if (isKnownProse || !isDocComment(text, comments, index)) {
        separators.push({ kind: "prose", ...comment, text: blockCommentText(source, comment) });
      }
    }
  }
  return separators;
}

const isPragma = (comment: string): boolean => /^\/\*\*[\s*]*@jsx/.test(comment);

function isDocComment(text: string, comments: readonly Span[], index: number): boolean {
  const comment = comments[index] as Span;
  const afterFirstLine = textOf(text, comment).replace(/^.*/, "");
  const isJsDoc = afterFirstLine === "" || /^\n[ \t]+\*\/$/.test(afterFirstLine) || hasGutter(text, comment);
  if (!isJsDoc) return false;
  const touching = /[ \t]*\n?[ \t]*(?=\S)/y;
  touching.lastIndex = comment.end;
  if (!touching.test(text)) return false;
  // A comment that follows also counts as code, unless it is a command or prose.
  const next = comments[index + 1];
  if (next?.start !== touching.lastIndex || !text.startsWith("/**", next.start)) return true;
  if (text.startsWith("/***", next.start)) return !readCommand(text, next);
  return !textOf(text, next).includes("\n") || hasGutter(text, next);
}

/** The run of `//` comments from `index` on that are prose: each alone on its line, with no blank line between. */
function proseLines(text: string, comments: readonly Span[], index: number): Span[] {
  const run: Span[] = [];
  for (let comment = comments[index]; comment; comment = comments[index + run.length]) {
    const written = textOf(text, comment);
    const { start } = lineAt(text, comment.start);
    const follows = run.length === 0 || run.at(-1)?.end === start - 1;
    const isDirective = /^\/\/(?:\/\s*<|\s*(?:@ts-|eslint-|biome-ignore|prettier-ignore))/.test(written);
    const isAlone = !text.slice(start, comment.start).trim();
    if (!follows || !isAlone || !written.startsWith("//") || isDirective || isNotation(written)) break;
    run.push(comment);
  }
  return run;
}

function endingFault(text: string, comment: Span): Problem | undefined {
  const { start, end } = comment;
  if (!text.startsWith("*/", end - 2) || end - start < 5) {
    return errorAt("unclosed-comment", { start, end: start + 3 }, "This comment is never closed.", "End it with `*/`.");
  }
  const restOfLine = text.slice(end, lineAt(text, end).end);
  const touchesWord = /[^\s*]\**\*\/$/.test(text.slice(Math.max(start + 3, end - 8), end));
  const holdsOpener = text.slice(start + 3, end - 2).includes("/*");
  if (!restOfLine.trim() && !touchesWord && !(holdsOpener && /\w/.test(textOf(text, lineAt(text, end)))))
    return undefined;
  const marker = /\/\*|\*\//g;
  marker.lastIndex = end;
  let next = marker.exec(text);
  // Skip complete comments before the intended end, such as those in a fenced example.
  while (holdsOpener && next?.[0] === "/*" && marker.exec(text)?.[0] === "*/") next = marker.exec(text);
  const isAloneOnLine = next?.[0] === "*/" && /^\s*\*+\/\s*$/.test(textOf(text, lineAt(text, next.index)));
  const isGlob =
    /^[*.]/.test(restOfLine) || (touchesWord && /^\S/.test(restOfLine) && text.slice(start, end).includes("\n"));
  if (!isGlob && !(isAloneOnLine && text.slice(start, end).includes("\n"))) return undefined;
  const cause = touchesWord || isGlob ? "as part of a glob such as `**/*.ts`" : "before its last line";
  return errorAt(
    "comment-ends-early",
    { start: end - 2, end },
    `This \`*/\` ends the comment early, ${cause}.`,
    "Write it as `*\\/`. The post shows `*/`.",
  );
}
