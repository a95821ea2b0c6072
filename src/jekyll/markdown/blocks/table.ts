// Tables. kramdown needs no header: any run of lines that each have a bar is one.
import { strip } from "../../ruby/strings.ts";
import { Cursor } from "../cursor.ts";
import { type Block, block } from "../document.ts";
import { add, type BlockRule, followsBoundary, isAtBoundary } from "./container.ts";

interface Section {
  readonly tag: string;
  readonly rows: string[][];
}

const ROW = /(?:[^\n]*?[^\\\n])??\|[^\n]*\n/y;
const BAR = /(?<!\\)\|/;
const CODE = "(?<ticks>`+)(?!`)[^]*?\\k<ticks>|<code[^>]*>.*?</code>";
const CELL_PART = new RegExp(`${CODE}|\\\\\\||\\||[^|\`<\\\\]+|[^]`, "g");
/** A bar in one of these does not make a table. */
const OPAQUE = new RegExp(`${CODE}|<(?<tag>\\w+)(?:\\s[^<>]*)?>[^]*?</\\k<tag>>|<\\w+\\s[^<>]*>`, "g");
const isDivider = (line: string, stroke: string): boolean =>
  line.includes(stroke) && /^[+|: \t]*$/.test(line.replaceAll(stroke, ""));

export const table: BlockRule = (container) => {
  const { cursor } = container;
  if (!followsBoundary(container) || !cursor.peek(ROW)) return false;
  const ahead = new Cursor(cursor.text, cursor.position);
  while (ahead.take(ROW));
  const text = cursor.text.slice(cursor.position, ahead.position - 1);
  if (
    !isAtBoundary(ahead) ||
    !text
      .replace(OPAQUE, "x")
      .split("\n")
      .every((line) => BAR.test(line))
  )
    return false;
  const { sections, alignments } = divide(text.split("\n"));
  if (!sections.some(({ tag }) => tag === "tbody")) return false;
  cursor.position = ahead.position;
  const width = sections.flatMap(({ rows }) => rows).reduce((most, row) => Math.max(most, row.length), 0);
  const group = (tag: string, children: Block[]): Block => block({ kind: "group", tag, children });
  const cells = (row: string[], tag: string): Block[] =>
    Array.from({ length: width }, (_, column) => {
      const side = alignments[column];
      return block(
        { kind: "text", tag, text: row[column] || "\u00a0" },
        new Map(side ? [["style", `text-align: ${side}`]] : []),
      );
    });
  const parts = sections.map(({ tag, rows }) =>
    group(
      tag,
      rows.map((row) => group("tr", cells(row, tag === "thead" ? "th" : "td"))),
    ),
  );
  return add(container, group("table", parts));
};

function divide(lines: string[]): { sections: Section[]; alignments: string[] } {
  const hasLeadingBar = /^\s*\|/.test(lines[0] ?? "");
  const sections: Section[] = [];
  const rows: string[][] = [];
  let alignments: string[] = [];
  let isInFooter = false;
  const close = (tag: string): void => void (rows.length > 0 && sections.push({ tag, rows: rows.splice(0) }));
  for (const line of lines) {
    if (isDivider(line, "=")) {
      close("tbody");
      isInFooter = true;
    } else if (!isDivider(line, "-")) rows.push(cellsOf(line, hasLeadingBar));
    else if (rows.length > 0 && !isInFooter) {
      if (sections.length === 0) alignments = (line.match(/:?-+:?/g) ?? []).map(alignmentOf);
      close(sections.length === 0 ? "thead" : "tbody");
    }
  }
  close(isInFooter ? "tfoot" : "tbody");
  return { sections, alignments };
}

function alignmentOf(dashes: string): string {
  if (dashes.startsWith(":")) return dashes.endsWith(":") ? "center" : "left";
  return dashes.endsWith(":") ? "right" : "";
}

function cellsOf(line: string, hasLeadingBar: boolean): string[] {
  const written = [""];
  for (const [part] of line.matchAll(CELL_PART)) {
    if (part === "|") written.push("");
    else written[written.length - 1] += part === "\\|" ? "|" : part;
  }
  const cells = written.map(strip);
  return cells.slice(hasLeadingBar && !cells[0] ? 1 : 0, cells.at(-1) ? undefined : -1);
}
