// A table as LaTeX: at its natural width if that fits, and with wrapped cells if not.
import { type Element, hasClass, isElement, textIn } from "../page/html-tree.ts";
import { apart, type Context } from "./context.ts";

/** Roughly, in characters of the table's font. */
const LINE_WIDTH = 84;
const GAP = 2.5;
const MOST_COLUMNS = 24;
const ALIGNMENTS = { l: "\\raggedright", c: "\\centering", r: "\\raggedleft" } as const;

type Row = readonly (Element | undefined)[];

const childrenOf = (element: Element, names: RegExp): Element[] =>
  element.children.filter(isElement).filter(({ name }) => names.test(name));

export function tableLatex(table: Element, context: Context): string {
  const groups = [table, ...childrenOf(table, /^t(?:head|body|foot)$/)];
  const rows = groups.flatMap((group) => childrenOf(group, /^tr$/)).map(cellsOf);
  const count = rows.reduce((most, row) => Math.max(most, row.length), 0);
  const parts: string[] = [];
  // More columns than a page can hold go on in a table below.
  for (let first = 0; first < count; first += MOST_COLUMNS) {
    const width = Math.min(MOST_COLUMNS, count - first);
    parts.push(
      grid(
        rows.map((row) => Array.from({ length: width }, (_, column) => row[first + column])),
        context,
      ),
    );
  }
  return context.render(childrenOf(table, /^caption$/)) + parts.map(apart).join("");
}

/** A cell that spans columns is followed by empty ones. */
function cellsOf(row: Element): Row {
  return childrenOf(row, /^t[dh]$/).flatMap((cell) => {
    const span = Math.min(Math.max(1, Number.parseInt(cell.attribs.colspan ?? "", 10) || 1), MOST_COLUMNS);
    return [cell, ...Array.from({ length: span - 1 }, () => undefined)];
  });
}

function grid(rows: readonly Row[], { render, inFootnote }: Context): string {
  const lines = rows.map((row) => {
    const cells = row.map((cell) => {
      const latex = cell ? render(cell.children, { isInline: true }).trim() : "";
      return cell?.name === "th" && latex ? `\\textbf{${latex}}` : latex;
    });
    // The `\\` before a row would take an opening bracket or star for its own.
    return `${cells.join(" & ").replace(/^[[*(]/, "{}$&")} \\\\`;
  });
  const hasHead = rows.length > 1 && rows[0]?.every((cell) => cell?.name !== "td");
  const head = hasHead ? [lines.shift(), inFootnote ? "\\midrule" : "\\midrule\\endhead"] : [];
  const { columns, size } = layoutOf(rows);
  const environment = inFootnote ? "tabular" : "longtable";
  return [
    `{${size}\\setlength{\\LTleft}{\\dimexpr\\textwidth-\\linewidth\\relax plus 1fill}`,
    `\\begin{${environment}}{${columns}}`,
    "\\toprule",
    ...head,
    ...lines,
    "\\bottomrule",
    `\\end{${environment}}}`,
  ].join("\n");
}

function layoutOf(rows: readonly Row[]): { columns: string; size: string } {
  const columns = (rows[0] ?? []).map((_, column) => {
    const cells = rows.flatMap((row) => row[column] ?? []);
    const widest = cells.reduce((most, cell) => Math.max(most, widthOf(cell)), 1);
    return { widest, alignment: alignmentOf(cells[0]) };
  });
  const natural = columns.reduce((sum, { widest }) => sum + widest + GAP, 0);
  if (natural <= LINE_WIDTH) return { columns: columns.map(({ alignment }) => alignment).join(""), size: "\\small" };
  // A long column gives up more than a short one, whose words could not wrap.
  const weights = columns.map(({ widest }) => Math.min(widest, 60) ** 0.7 + 1);
  const total = weights.reduce((sum, weight) => sum + weight);
  const wrapping = columns.map(({ alignment }, column) => {
    const share = ((weights[column] ?? 0) / total).toFixed(3);
    return `>{${ALIGNMENTS[alignment]}\\arraybackslash\\hspace{0pt}}p{\\dimexpr${share}\\linewidth-2\\tabcolsep}`;
  });
  const size = columns.length > 12 ? "\\tiny" : columns.length > 6 ? "\\scriptsize" : "\\small";
  return { columns: wrapping.join(""), size: `${size}\\setlength{\\tabcolsep}{.5em}` };
}

/** Images and formulas have no text to count. */
const widthOf = (cell: Element): number =>
  textIn(cell).trim().length +
  cell.children
    .filter(isElement)
    .reduce((sum, child) => sum + (textIn(child) ? 1 : child.name === "img" ? LINE_WIDTH : 12), 0);

function alignmentOf(cell: Element | undefined): keyof typeof ALIGNMENTS {
  const written = `${cell?.attribs.style} ${cell?.attribs.align}`;
  return (cell && hasClass(cell, "tsb-number")) || /\bright\b/.test(written)
    ? "r"
    : /\bcenter\b/.test(written)
      ? "c"
      : "l";
}
