// One line of code as LaTeX that TeX can wrap, however long it is.
import { BREAK, LONGEST_RUN, type TextEscaper, unitsOf } from "./text.ts";

export interface StyledText {
  readonly text: string;
  /** `colour` and `underline` each name a colour from the preamble. */
  readonly colour?: string;
  readonly underline?: string;
}

export const TAB = "    ";
/** A row cannot break across pages, so a longer line takes several rows. A missing glyph's substitute counts as five letters. */
const LONGEST_ROW = 640;
const widthOf = (grapheme: string): number => (grapheme < "\u0250" ? 1 : 5);

export function codeRows(runs: readonly StyledText[], escaper: TextEscaper): string[] {
  const rows: string[] = [];
  let row = "";
  let rowWidth = 0;
  let sinceBreak = 0;
  for (const { text, colour, underline } of runs) {
    let [latex, chunk] = ["", [] as string[]];
    const endChunk = (): void => {
      const code = escaper.code(chunk);
      latex += underline && code ? `\\tsbunder{${underline}}{${code}}` : code;
      chunk = [];
    };
    const endRun = (): void => {
      endChunk();
      row += colour && latex ? `\\textcolor{${colour}}{${latex}}` : latex;
      latex = "";
    };
    for (const grapheme of unitsOf(text.replaceAll("\t", TAB).replace(/[\r\n]/g, " "))) {
      if (rowWidth >= LONGEST_ROW) {
        endRun();
        rows.push(row);
        [row, rowWidth, sinceBreak] = ["", 0, 0];
      } else if (sinceBreak >= LONGEST_RUN) {
        endChunk();
        latex += BREAK;
        sinceBreak = 0;
      }
      chunk.push(grapheme);
      rowWidth += widthOf(grapheme);
      // An underline is a box, so a space inside it is no place to break.
      sinceBreak = grapheme === " " && !underline ? 0 : sinceBreak + widthOf(grapheme);
    }
    endRun();
  }
  return [...rows, row];
}
