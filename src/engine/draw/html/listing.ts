// Renders a listing as HTML. `<code>` holds only the author's code, so it is closed before a note and reopened after.

import { lexTypeScript } from "../../../base/highlight/lexer.ts";
import { escapeAttribute, escapeText } from "../../../base/text/escape.ts";
import type { InlineFigure, Listing, ListingLine, Note, Piece } from "../../model/figures.ts";
import { piecesOf } from "../pieces.ts";
import type { NameAttributes } from "./name-attributes.ts";

/** The languages of a shell session, from which the reader's script copies only the commands. */
const SESSION = /^(?:console|terminal|(?:sh|shell|bash)-?session)$/i;

export function listingHtml(
  { title, language, firstNumber, lines, isDiff, wraps, playground }: Listing,
  names: NameAttributes,
): string {
  const from = names.next;
  // A note under a folded line would hang in the air.
  const isFolded = (line: ListingLine | undefined): boolean => line?.isFolded === true && line.notes.length === 0;
  const opening = (line: ListingLine | undefined): string => (isFolded(line) ? '<code class="tsb-fold">' : "<code>");
  let code = opening(lines[0]);
  lines.forEach((line, index) => {
    const next = lines[index + 1];
    code += lineHtml(line, names) + (next ? "\n" : "</code>");
    const notes = line.notes.map((note, at) => noteHtml(note, !next && at === 0)).join("");
    if (!next) code += notes;
    else if (notes || isFolded(line) !== isFolded(next)) code += `</code>${notes}${opening(next)}`;
  });
  const link = playground
    ? `<a class="tsb-playground" href="${escapeAttribute(playground)}" target="_blank" rel="noopener">Open in Playground</a>`
    : "";
  const classes = `tsb-block${isDiff ? " tsb-diff" : SESSION.test(language) ? " tsb-session" : ""}${firstNumber === undefined ? "" : " tsb-numbered"}${wraps ? " tsb-wrap" : ""}`;
  const style = firstNumber === undefined ? "" : numberingStyle(firstNumber, lines.length);
  const caption = title ? `<div class="tsb-title">${escapeText(title)}</div>` : "";
  // `nohighlight` keeps a theme's own highlighter from rewriting the block.
  return `<div class="${classes}"${style} data-from="${from}">${caption}<pre class="nohighlight">${code}</pre>${link}</div>`;
}

/** `--n` is the number before the first line, and `--w` the digits of the last, which default to 2. */
function numberingStyle(firstNumber: number, lineCount: number): string {
  const digits = String(firstNumber + lineCount - 1).length;
  return ` style="--n:${firstNumber - 1}${digits > 2 ? `;--w:${digits}` : ""}"`;
}

export function inlineHtml(figure: InlineFigure, names: NameAttributes): string {
  if (figure.kind === "value") return `<span class="tsb-value">${escapeText(figure.text)}</span>`;
  return `<code class="tsb-inline" data-from="${names.next}">${piecesHtml(figure.pieces, names)}</code>`;
}

function lineHtml({ pieces, marks, value }: ListingLine, names: NameAttributes): string {
  const opening = marks.length > 0 ? `<span class="${marks.map((mark) => `tsb-${mark}`).join(" ")}">` : "<span>";
  return `${opening}${piecesHtml(pieces, names)}${value === undefined ? "" : `<samp> ${escapeText(value)}</samp>`}</span>`;
}

function piecesHtml(pieces: readonly Piece[], names: NameAttributes): string {
  let html = "";
  for (let index = 0; index < pieces.length; index++) {
    const piece = pieces[index] as Piece;
    const { name } = piece;
    if (!name) {
      html += pieceHtml(piece);
      continue;
    }
    const data = names.of(name);
    if (pieces[index + 1]?.name !== name) html += pieceHtml(piece, data);
    else {
      // A name that an underline cuts into pieces gets one outer span, so that it stays one name.
      html += `<span${data}>${pieceHtml(piece)}`;
      while (pieces[index + 1]?.name === name) html += pieceHtml(pieces[++index] as Piece);
      html += "</span>";
    }
  }
  return html;
}

function pieceHtml({ text, kind, isError, isUnderlined, isWord, isChanged }: Piece, data = ""): string {
  let classes: string = kind ?? "";
  if (isError || isUnderlined || isWord || isChanged)
    classes = [
      kind,
      isError && "tsb-wrong",
      isUnderlined && "tsb-marked",
      isWord && "tsb-word",
      isChanged && "tsb-changed",
    ]
      .filter(Boolean)
      .join(" ");
  return classes || data
    ? `<span${classes && ` class="${classes}"`}${data}>${escapeText(text)}</span>`
    : escapeText(text);
}

/** A note starts with a lead such as `// error:`. CSS hides it; in a feed it makes the note read as a comment. */
function noteHtml(note: Note, startsLine: boolean): string {
  const column = "column" in note ? note.column : 0;
  const caret = (sign: string): string => `//${" ".repeat(Math.max(1, column - 2))}${sign} `;
  const [lead, body] = noteContent(note, caret);
  const kind = note.kind === "callout" ? note.tone : note.kind;
  const opening = `<span class="tsb-note" data-kind="${kind}"${column ? ` style="--c:${column}"` : ""}>`;
  return `${opening}<span class="tsb-lead">${startsLine ? "\n" : ""}${lead}</span>${body.replace(/\n(?=\n)/g, "\n ")}\n</span>`;
}

function noteContent(note: Note, caret: (sign: string) => string): [lead: string, body: string] {
  switch (note.kind) {
    case "type": {
      const { signature } = note;
      const pieces = piecesOf(signature, { start: 0, end: signature.length }, { tokens: lexTypeScript(signature) });
      return [caret("^?"), pieces.map((piece) => pieceHtml(piece)).join("")];
    }
    case "completions": {
      const names = note.names.map(
        (name) =>
          `<span class="tsb-choice">${note.prefix && `<b>${escapeText(note.prefix)}</b>`}${escapeText(name.slice(note.prefix.length))}</span>`,
      );
      if (note.more > 0) names.push(`<span class="tsb-choice c">and ${note.more} more</span>`);
      return [`${caret("^")}completions: `, names.join('<span class="tsb-lead">, </span>')];
    }
    case "remark":
      return [caret("^"), escapeText(note.text)];
    case "error":
      return ["// error: ", escapeText(note.message).replace(/$/m, ` <small>(TS${note.code})</small>`)];
    case "callout":
      return [`// ${note.tone === "annotate" ? "note" : note.tone}: `, escapeText(note.text)];
  }
}
