// Code and its output as LaTeX. No verbatim environment is used, so no text can end one.
import { lexTypeScript } from "../../base/highlight/lexer.ts";
import { piecesOf } from "../../engine/draw/pieces.ts";
import type { LineMark, Tone } from "../../engine/model/code.ts";
import type { Listing, ListingLine, Note, Piece } from "../../engine/model/figures.ts";
import { codeRows, type StyledText, TAB } from "./code-rows.ts";
import { asParagraph, type LatexContext } from "./context.ts";

const GROUND = "tsbground";
const MARK_COLOURS: Readonly<Record<LineMark, string>> = {
  ...{ highlight: "tsbaccent", focus: "tsbaccent", added: "tsbgood" },
  ...{ removed: "tsbbad", error: "tsbbad", warning: "tsbwarning" },
};
const TONE_COLOURS: Readonly<Record<Tone, string>> = {
  log: "tsbaccent",
  warn: "tsbwarning",
  error: "tsbbad",
  annotate: "tsbgood",
};
/** A note starts under its name, unless that would leave it too little room. */
const DEEPEST_NOTE = 40;

interface Row {
  readonly ground: string;
  readonly label?: string;
  /** Stays on the page of the row above. */
  readonly isAttached?: boolean;
  readonly runs: readonly StyledText[];
}

export function listingLatex({ title, firstNumber, isDiff, lines }: Listing, context: LatexContext): string {
  const rows = lines.flatMap((line, index): Row[] => {
    const [mark] = line.marks;
    const sign = isDiff ? "" : line.marks.includes("added") ? "+" : line.marks.includes("removed") ? "-" : "";
    const value = line.value === undefined ? [] : [{ text: ` ${line.value}`, colour: "tsbaccent" }];
    const own = {
      ground: mark ? `${MARK_COLOURS[mark]}!13` : GROUND,
      label: `${sign}${firstNumber === undefined ? "" : firstNumber + index}`,
      runs: [...line.pieces.map(styledText), ...value],
    };
    return [own, ...line.notes.flatMap((note) => noteRows(note, line))];
  });
  const caption = title ? [{ ground: "tsbmuted!14", runs: [{ text: title, colour: "tsbmuted" }] }] : [];
  return framed([...caption, ...rows], "tsbmuted!25", context);
}

/** Renders a run's output, or the text of any other `pre`. */
export function outputLatex(text: string, kind: "output" | "thrown" | "code", context: LatexContext): string {
  const [ground, colour] = [kind === "code" ? GROUND : "white", kind === "thrown" ? "tsbbad" : undefined];
  const lines = text.replace(/^\n|\n$/g, "").split("\n");
  const bar = kind === "code" ? "tsbmuted!25" : (colour ?? "tsbaccent");
  return framed(
    lines.map((line) => ({ ground, runs: [{ text: line, colour }] })),
    bar,
    context,
  );
}

function framed(rows: readonly Row[], bar: string, { text, isInline }: LatexContext): string {
  if (isInline) return rows.map(({ runs }) => `\\texttt{${codeRows(runs, text).join("")}}`).join(" \\tsbbreak ");
  const digits = rows.reduce((most, { label = "" }) => Math.max(most, label.length), 0);
  const lines = rows.flatMap(({ ground, label = "", isAttached, runs }) =>
    codeRows(runs, text).map((row, index) =>
      index === 0
        ? `${isAttached ? "\\nobreak" : ""}\\tsbline{${ground}}{${label}}{${row}}`
        : `\\tsbline{${ground}}{}{${row}}`,
    ),
  );
  const pad = (row: Row | undefined): string => `\\tsbpad{${row?.ground ?? GROUND}}`;
  const body = `${pad(rows[0])}\\nobreak\n${lines.join("\n")}\n\\nobreak${pad(rows.at(-1))}`;
  return asParagraph(`\\begin{tsblisting}{${bar}}{${digits}}\n${body}\n\\end{tsblisting}`);
}

const styledText = ({ text, kind, isError, isUnderlined, isWord }: Piece): StyledText => ({
  text,
  colour: kind && `tsb${kind}`,
  underline: isError ? "tsbbad" : isUnderlined ? "tsbwarning" : isWord ? "tsbaccent" : undefined,
});

function noteRows(note: Note, line: ListingLine): Row[] {
  const code = line.pieces.map(({ text }) => text).join("");
  const before = "column" in note ? code.slice(0, note.column).padEnd(note.column) : (/^\s*/.exec(code)?.[0] ?? "");
  const indent = " ".repeat(Math.min(before.replaceAll("\t", TAB).length, DEEPEST_NOTE));
  const { colour, sign, text } = noteContent(note);
  const tokens = note.kind === "type" ? lexTypeScript(text) : undefined;
  let start = 0;
  return text.split("\n").map((part, index) => {
    const span = { start, end: start + part.length };
    start = span.end + 1;
    const runs = tokens ? piecesOf(text, span, { tokens }).map(styledText) : [{ text: part, colour }];
    const lead = indent + (index === 0 ? sign : " ".repeat(sign.length));
    return { ground: `${colour}!8`, isAttached: index === 0, runs: [{ text: lead, colour }, ...runs] };
  });
}

function noteContent(note: Note): { colour: string; sign: string; text: string } {
  const pointing = { colour: "tsbaccent", sign: "↑ " };
  switch (note.kind) {
    case "type":
      return { ...pointing, text: note.signature };
    case "remark":
      return { ...pointing, text: note.text };
    case "completions":
      return { ...pointing, text: note.names.join(", ") + (note.more > 0 ? ` and ${note.more} more` : "") };
    case "error":
      return { colour: "tsbbad", sign: "", text: note.message.replace(/$/m, ` (TS${note.code})`) };
    case "callout":
      return { colour: TONE_COLOURS[note.tone], sign: "", text: note.text };
  }
}
