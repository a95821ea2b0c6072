// Code as Markdown. What a page draws under a line, such as a pinned type or an error, becomes a comment.
import type { Listing, ListingLine, Note } from "../../engine/model/figures.ts";

const backticks = (text: string, least: number): string =>
  "`".repeat((text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length + 1), least));

export function codeSpan(text: string): string {
  const ticks = backticks(text, 1);
  const space = /^`|`$|^ .*\S.* $/.test(text) ? " " : "";
  return text && ticks + space + text + space + ticks;
}

export function fence(text: string, language: string): string {
  const ticks = backticks(text, 3);
  return `${ticks}${language.replaceAll("`", "")}\n${text}\n${ticks}`;
}

export function listingMarkdown({ title, language, isDiff, lines }: Listing): string {
  // Only a `diff` fence can show that a line is added or removed.
  const needsSigns = !isDiff && lines.some((line) => signOf(line) !== " ");
  const rows = lines.flatMap((line) =>
    withComments(line).map((row, index) => (needsSigns ? (index === 0 ? signOf(line) : " ") + row : row)),
  );
  return (title ? `${codeSpan(title)}\n\n` : "") + fence(rows.join("\n"), needsSigns ? "diff" : language);
}

export const codeOf = ({ pieces }: ListingLine): string => pieces.map(({ text }) => text).join("");

/** A line of code with its value, followed by its notes. */
export function withComments(line: ListingLine): string[] {
  const code = codeOf(line) + (line.value === undefined ? "" : ` ${line.value.replaceAll("\n", "\n// ")}`);
  return [code, ...line.notes.flatMap((note) => commentLines(note, /^\s*/.exec(code)?.[0] ?? ""))];
}

const signOf = ({ marks }: ListingLine): string =>
  marks.includes("added") ? "+" : marks.includes("removed") ? "-" : " ";

function commentLines(note: Note, indent: string): string[] {
  const [label, text] = noteContent(note);
  const lead = "column" in note ? `//${" ".repeat(Math.max(1, note.column - 2))}` : `${indent}// `;
  return text
    .split("\n")
    .map((row, index) => `${lead}${index === 0 ? label : " ".repeat(label.length)} ${row}`.trimEnd());
}

function noteContent(note: Note): [label: string, text: string] {
  switch (note.kind) {
    case "type":
      return ["^?", note.signature];
    case "remark":
      return ["^", note.text];
    case "completions":
      return ["^", `completions: ${note.names.join(", ")}${note.more > 0 ? ` and ${note.more} more` : ""}`];
    case "error":
      return ["error:", note.message.replace(/$/m, ` (TS${note.code})`)];
    case "callout":
      return [`${note.tone === "annotate" ? "note" : note.tone}:`, note.text];
  }
}
