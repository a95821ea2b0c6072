// Chooses a table's columns: at their natural widths if those fit, and with wrapped cells if not.
import { type Element, elementsIn, hasClass, textIn } from "../../page/html-tree.ts";
import { LONGEST_RUN } from "../text.ts";

export type Row = readonly (Element | undefined)[];

export interface TableLayout {
  readonly columns: string;
  readonly font: string;
  /** Small enough to keep on one page. */
  readonly isCompact: boolean;
}

/** `LINE_WIDTH` and `GAP` are in characters, roughly. */
const LINE_WIDTH = 84;
const GAP = 2.5;
const MOST_COMPACT_ROWS = 20;
const ALIGNMENTS = { l: "\\raggedright", c: "\\centering", r: "\\raggedleft" } as const;

const largest = (numbers: readonly number[]): number => numbers.reduce((most, each) => Math.max(most, each), 1);
const sum = (numbers: readonly number[]): number => numbers.reduce((total, each) => total + each, 0);

export function layoutOf(rows: readonly Row[]): TableLayout {
  const columns = (rows[0] ?? []).map((_, column) => {
    const cells = rows.flatMap((row) => row[column] ?? []);
    const word = largest(
      cells.flatMap((cell) =>
        textIn(cell)
          .split(/\s+/)
          .map(({ length }) => length),
      ),
    );
    // A word in the head is bold, and so a little wider.
    const least = Math.min(word, LONGEST_RUN) * 1.15 + GAP;
    return { least, most: Math.max(least, largest(cells.map(widthOf)) + GAP), alignment: alignmentOf(cells[0]) };
  });
  const [least, most] = [sum(columns.map((column) => column.least)), sum(columns.map((column) => column.most))];
  if (most <= LINE_WIDTH && rows.length <= MOST_COMPACT_ROWS)
    return { columns: columns.map(({ alignment }) => alignment).join(""), font: "\\small", isCompact: true };
  // Fixed widths, since a `longtable` would need a second run to line up any others. Each column has room for its
  // longest word, and those that could use more share what is left.
  const spare = Math.max(0, Math.min(most, LINE_WIDTH) - least) / (most - least || 1);
  const fixed = columns.map((column) => {
    const share = (column.least + (column.most - column.least) * spare) / Math.max(LINE_WIDTH, least);
    return `>{${ALIGNMENTS[column.alignment]}\\arraybackslash}p{\\dimexpr${share.toFixed(3)}\\linewidth-2\\tabcolsep}`;
  });
  const size = least > LINE_WIDTH * 1.35 ? "\\tiny" : least > LINE_WIDTH * 1.05 ? "\\scriptsize" : "\\small";
  return { columns: fixed.join(""), font: `${size}\\setlength{\\tabcolsep}{.5em}`, isCompact: false };
}

/** Images and formulas have no text to count. */
function widthOf(cell: Element): number {
  const unseen = elementsIn(cell.children).map(({ name, children }) =>
    name === "img" || name === "svg" ? LINE_WIDTH : children.length === 0 ? 12 : 0,
  );
  return textIn(cell).trim().length + sum(unseen);
}

function alignmentOf(cell: Element | undefined): keyof typeof ALIGNMENTS {
  const written = `${cell?.attribs.style} ${cell?.attribs.align}`;
  if ((cell && hasClass(cell, "tsb-number")) || /\bright\b/.test(written)) return "r";
  return /\bcenter\b/.test(written) ? "c" : "l";
}
