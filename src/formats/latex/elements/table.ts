// A table as LaTeX.
import { type Element, isElement } from "../../page/html-tree.ts";
import { asParagraph, type LatexContext } from "../context.ts";
import { layoutOf, type Row } from "./table-layout.ts";

const MOST_COLUMNS = 24;

const childrenOf = (element: Element, names: RegExp): Element[] =>
  element.children.filter(isElement).filter(({ name }) => names.test(name));

export function tableLatex(table: Element, context: LatexContext): string {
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
  return context.render(childrenOf(table, /^caption$/)) + parts.map(asParagraph).join("");
}

/** A cell that spans columns is followed by empty ones. */
function cellsOf(row: Element): Row {
  return childrenOf(row, /^t[dh]$/).flatMap((cell) => {
    const span = Math.min(Math.max(1, Number.parseInt(cell.attribs.colspan ?? "", 10) || 1), MOST_COLUMNS);
    return [cell, ...Array.from({ length: span - 1 }, () => undefined)];
  });
}

function grid(rows: readonly Row[], { render, depth, inFootnote }: LatexContext): string {
  const lines = rows.map((row) => {
    const cells = row.map((cell) => {
      const latex = cell ? render(cell.children, { isInline: true }).trim() : "";
      return cell?.name === "th" && latex ? `\\textbf{${latex}}` : latex;
    });
    // The `\\` before a row would take an opening bracket or star for its own.
    return `${cells.join(" & ").replace(/^[[*(]/, "{}$&")} \\\\`;
  });
  const { columns, font, isCompact } = layoutOf(rows);
  // Only a `longtable` breaks across pages, and no footnote can hold one.
  const isLong = !isCompact && !inFootnote;
  const hasHead = rows.length > 1 && rows[0]?.every((cell) => cell?.name !== "td");
  const head = hasHead ? [lines.shift(), isLong ? "\\midrule\\endhead" : "\\midrule"] : [];
  const body = [`{${columns}}`, "\\toprule", ...head, ...lines, "\\bottomrule"].join("\n");
  if (!isLong) return `{${font}\\medskip\\centering\\begin{tabular}${body}\n\\end{tabular}\\par\\medskip}`;
  // In a list, the item's label must come before the table, and the table must keep to the indent.
  const inList = depth > 0 ? "\\leavevmode\\par\\LTleft=\\dimexpr\\textwidth-\\linewidth\\relax plus 1fill\\relax" : "";
  return `{${font}${inList}\\begin{longtable}${body}\n\\end{longtable}}`;
}
