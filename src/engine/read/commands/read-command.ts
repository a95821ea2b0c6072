// Reads a `/*** name: argument ***/` comment.

import { errorAt, type Problem } from "../../../base/diagnostics/diagnostic.ts";
import { type Span, textOf } from "../../../base/text/spans.ts";
import { nearest } from "../../../base/text/suggest.ts";
import { COMMAND_NAMES, type CommandName, isCommandName, specOf } from "./table.ts";

export interface Command extends Span {
  readonly kind: "command";
  readonly name: CommandName;
  /** Empty when there is none. For `raw`, its text. */
  readonly argument: Span;
}

function usageOf(name: CommandName): string {
  const { argument, isArgumentOptional } = specOf(name);
  return `/*** ${name}${argument && argument !== "lines" && !isArgumentOptional ? `: ${argument}` : ""} ***/`;
}

/** Returns nothing for an ordinary comment. */
export function readCommand(text: string, comment: Span): Command | Problem | undefined {
  const written = textOf(text, comment);
  const head = /^\/\*\*\*\s*([A-Za-z][\w-]*)([ \t]*:)?/.exec(written);
  if (!head?.[1]) return undefined;
  const [{ length: headLength }, word, colon] = head;
  const rest = written.slice(headLength, Math.max(headLength, closerStart(written)));
  if (!isCommandName(word)) return nearMiss(comment, word, colon ? "" : rest.trim(), rest.includes("="));
  const from = comment.start + headLength;
  const command = { kind: "command", name: word, start: comment.start, end: comment.end } as const;
  const { argument: takes, isArgumentOptional } = specOf(word);
  if (takes === "lines") {
    const [firstLine = ""] = rest.split("\n", 1);
    if (firstLine.trim() && rest.includes("\n"))
      return misuse(comment, "The text of `raw` starts on its second line.", word);
    if (firstLine.trim())
      return colon || /^\s*</.test(rest)
        ? misuse(comment, "The text of `raw` starts on its second line.", word)
        : undefined;
    return {
      ...command,
      argument: { start: from + Math.min(rest.length, firstLine.length + 1), end: from + rest.length },
    };
  }
  // A banner may well start with "compare".
  if (word === "compare" && !rest.includes("=") && (!colon || /\s/.test(rest.trim()))) return undefined;
  if (rest.trim() && !colon) {
    if (!takes) return undefined;
    return (
      nearMiss(comment, word, rest.trim()) ?? misuse(comment, `\`${word}\` needs a colon before its argument.`, word)
    );
  }
  if (rest.trim() && specOf(word).isCommonWord) return undefined;
  if (rest.trim() && !takes) return misuse(comment, `\`${word}\` takes no argument.`, word);
  if (!rest.trim() && takes && !isArgumentOptional) return misuse(comment, `\`${word}\` needs an argument.`, word);
  const start = from + rest.length - rest.trimStart().length;
  return { ...command, argument: { start, end: start + rest.trim().length } };
}

function closerStart(comment: string): number {
  let at = comment.length - 1;
  while (comment[at - 1] === "*") at--;
  return at;
}

function misuse(comment: Span, message: string, name: CommandName): Problem {
  return errorAt(
    "command-syntax",
    comment,
    message,
    name === "raw" ? "Write:\n/*** raw\ntext\n***/" : `Write ${usageOf(name)}.`,
  );
}

function nearMiss(comment: Span, word: string, rest: string, hasEquals = false): Problem | undefined {
  // A mistyped `raw` has its text on the lines below; any other command is a few words on one line.
  const isBlock = /^(?:---|<)/.test(rest);
  const phrase = (isBlock ? word : `${word} ${rest.split(":", 1)[0]}`).trim();
  if (phrase.length > 24) return undefined;
  const typed = phrase.replace(/[\s_]+/g, "-").toLowerCase();
  const letters = (text: string): string => [...text].sort().join("");
  const names = COMMAND_NAMES.filter((name) => !specOf(name).isCommonWord && (name !== "compare" || hasEquals));
  const swapped = names.find((name) => letters(name) === letters(typed) && name[0] === typed[0] && name !== typed);
  const { name, distance } = swapped ? { name: swapped, distance: 1 } : nearest(typed, names);
  // A capitalized word is probably a banner comment, so it must be closer to a command to count as a typo.
  const allowed = (name.length > 6 ? 2 : 1) - (/^[A-Z]/.test(word) && name.length <= 7 ? 1 : 0);
  if (distance > allowed && !/^(?:include|define)-\w+$/.test(rest ? "" : word)) return undefined;
  return errorAt(
    "unknown-command",
    comment,
    `There is no command \`${phrase}\`.`,
    `Did you mean ${usageOf(name as CommandName)}?`,
  );
}
