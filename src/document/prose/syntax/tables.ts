// Tables as GitHub reads them, with what Jekyll also accepts: a bar in code, uneven rows and a missing header.
import type { MarkdownIt, StateBlock } from "markdown-it";
import { dollarMathAt } from "./dollars.ts";
import { delimitedMathAt } from "./math-delimiters.ts";
import { type BlockRule, indentOf, lineStart, lineText, parseState } from "./rules.ts";

interface Cell {
  readonly content: string;
  readonly offset: number;
}

interface Row {
  readonly line: number;
  readonly cells: readonly Cell[];
}

const DIVIDER = /^(?!- )\|? *:?-+:?(?: *[|+] *:?-+:?)* *\|?$/;
const FOOTER_DIVIDER = /^\|[|+: ]*==[|+:= ]*$/;
const FRAMED = /^\|.*\|.*\|\s*$/;
/** A bar, or something that may hold a bar which does not end the cell. */
const CELL_PART = /\\[|`$([]|(`+)(?!`).*?(?<!`)\1(?!`)|`+|\$\$.+?\$\$|<code\b.*?<\/code>|[|$]/g;
/** Short rows are padded, so a hostile table could otherwise have a huge number of cells. */
const MOST_PADDING = 65_536;

export function tables(markdown: MarkdownIt): void {
  markdown.block.ruler.at("table", table, { alt: ["paragraph", "reference"] });
}

const isDivider = (state: StateBlock, line: number): boolean =>
  DIVIDER.test(lineText(state, line).replaceAll("\t", " ").trimEnd());
const isInBlock = (state: StateBlock, line: number): boolean => indentOf(state, line) >= 0 && indentOf(state, line) < 4;

const table: BlockRule = (state, first, last, silent) => {
  const opening = lineText(state, first);
  if (!opening.includes("|") || indentOf(state, first) >= 4) return false;
  const head = rowAt(state, first);
  const divider = first + 1 < last && isInBlock(state, first + 1) && isDivider(state, first + 1);
  const dashes = divider ? lineText(state, first + 1) : "";
  const alignments = (dashes.match(/:?-+:?/g) ?? []).map(alignmentOf);
  // Under any other line with a bar, plain dashes make a heading.
  const hasHead = divider && (alignments.length === head.cells.length || dashes.includes("|"));
  if (!hasHead && (silent || !FRAMED.test(opening))) return false;
  if (silent) return true;

  const body: Row[] = [];
  const enders = state.md.block.ruler.getRules("blockquote");
  let end = hasHead ? first + 2 : first;
  for (; end < last && !state.isEmpty(end) && (end === first || isInBlock(state, end)); end++) {
    const text = lineText(state, end);
    if (end > first && enders.some((rule) => rule(state, end, last, true))) break;
    if (!hasHead && !text.startsWith("|")) return false;
    // kramdown divides a table's body with these. A row of single dashes means "none", and stays.
    const isRule = FOOTER_DIVIDER.test(text) || (isDivider(state, end) && /^\|-{3}/.test(text));
    if (!isRule) body.push(rowAt(state, end));
  }
  const rows = hasHead ? [head, ...body] : body;
  const filled = ({ cells }: Row): number => cells.findLastIndex(({ content }) => content) + 1;
  const width = rows.reduce((most, row) => Math.max(most, filled(row)), head.cells.length);
  const padding = rows.reduce((sum, { cells }) => sum + width - cells.length, 0);
  if (rows.length === 0 || width === 0 || padding > MOST_PADDING) return false;

  const columns = Array.from({ length: width }, (_, column) => (hasHead && alignments[column]) || "");
  state.push("table_open", "table", 1).map = [first, end];
  if (hasHead) pushSection(state, "thead", [head], columns);
  if (body.length > 0) pushSection(state, "tbody", body, columns);
  state.push("table_close", "table", -1);
  state.line = end;
  return true;
};

function alignmentOf(dashes: string): string {
  if (dashes.startsWith(":")) return dashes.endsWith(":") ? "center" : "left";
  return dashes.endsWith(":") ? "right" : "";
}

function rowAt(state: StateBlock, line: number): Row {
  const text = lineText(state, line).trimEnd();
  const bars: number[] = [];
  CELL_PART.lastIndex = 0;
  for (let part = CELL_PART.exec(text); part; part = CELL_PART.exec(text)) {
    if (part[0] === "|") bars.push(part.index);
    const tex = part[0] === "$" && parseState(state).hasDollarMath && dollarMathAt(text, part.index, text.length);
    if (tex) CELL_PART.lastIndex += tex.length + 1;
    else CELL_PART.lastIndex = delimitedMathAt(text, part.index)?.end ?? CELL_PART.lastIndex;
  }
  const cells = [...bars, text.length].map((end, index): Cell => {
    const typed = text.slice((bars[index - 1] ?? -1) + 1, end);
    const offset = lineStart(state, line) + end - typed.trimStart().length;
    return { content: typed.trim().replaceAll("\\|", "|"), offset };
  });
  return { line, cells: cells.slice(bars[0] === 0 ? 1 : 0, bars.at(-1) === text.length - 1 ? -1 : undefined) };
}

function pushSection(state: StateBlock, tag: "thead" | "tbody", rows: readonly Row[], alignments: string[]): void {
  const cellTag = tag === "thead" ? "th" : "td";
  state.push(`${tag}_open`, tag, 1);
  for (const { line, cells } of rows) {
    state.push("tr_open", "tr", 1);
    alignments.forEach((alignment, column) => {
      const { content = "", offset = lineStart(state, line) } = cells[column] ?? {};
      const opening = state.push(`${cellTag}_open`, cellTag, 1);
      if (alignment) opening.attrSet("style", `text-align:${alignment}`);
      Object.assign(state.push("inline", "", 0), { content, children: [], map: [line, line + 1], meta: { offset } });
      state.push(`${cellTag}_close`, cellTag, -1);
    });
    state.push("tr_close", "tr", -1);
  }
  state.push(`${tag}_close`, tag, -1);
}
