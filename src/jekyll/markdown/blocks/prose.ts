// The simple blocks: paragraphs, headings, quotations, rules, code and formulas.
import { rstrip, strip } from "../../ruby/strings.ts";
import { formulaToHtml } from "../code.ts";
import { Cursor, sticky } from "../cursor.ts";
import { block, isParagraph } from "../document.ts";
import { NAME } from "../html-syntax.ts";
import { add, type BlockRule, type Container, followsBoundary, isAtBoundary } from "./container.ts";
import { BLANK, INDENT, LAZY_END, LIST_START, RULE } from "./patterns.ts";

const BLANK_LINES = sticky(`(?:${BLANK})+`);
const INDENTED = sticky(`(?:${BLANK})*${INDENT}[ \\t]*[^ \\t\\n]`);
const LAZY_ENDING = sticky(LAZY_END);
const FENCE = / {0,3}(`{3,}|~{3,})[ \t]*(?:([^\s?]+)(?:\?\S*)?[ \t]*)?\n/y;
const QUOTED = / {0,3}>/y;
const HEADING = /(#{1,6})[\t ]+([^\n]*)\n/y;
const UNDERLINED = / {0,3}([^ \t\n][^\n]*)\n([-=])[-=]*[ \t]*\n/y;
const HEADING_ID = new RegExp(`[\\t ]\\{#(${NAME})\\}$`);
const RULE_LINE = sticky(RULE);
const FORMULA = / {0,3}\$\$(.*?)\$\$(?:[ \t]*\n)?/sy;
const PARAGRAPH_END = sticky(LAZY_END, LIST_START, "#{1,6}[\\t ]", " {0,3}(?::[\\t |]|>|[~`]{3})");

export const blank: BlockRule = (container) =>
  container.cursor.take(BLANK_LINES) !== null &&
  (container.blocks.at(-1)?.kind === "blank" || add(container, block({ kind: "blank" })));

/** Indented lines, with the lazy lines that follow them and the blank lines between them. */
export function takeIndented(cursor: Cursor): string {
  let lines = "";
  while (cursor.peek(INDENTED)) lines += (cursor.take(BLANK_LINES)?.[0] ?? "") + cursor.takeLines(LAZY_ENDING);
  return lines;
}

export const outdent = (lines: string): string => lines.replace(/(?<=^|\n)(?:\t| {4})/g, "");

export const indentedCode: BlockRule = (container) => {
  const lines = takeIndented(container.cursor);
  return (
    lines !== "" && add(container, block({ kind: "code", code: outdent(lines.replace(/\n(?= {0,3}[^ \t\n])/g, " ")) }))
  );
};

export const fencedCode: BlockRule = (container) => {
  const { cursor } = container;
  const [opening, fence, language] = cursor.peek(FENCE) ?? [];
  if (!opening) return false;
  const start = cursor.position + opening.length;
  const inside = new Cursor(cursor.text, start - 1);
  const closing = inside.take(new RegExp(`\\n {0,3}${fence}+${BLANK}`, "g"));
  if (!closing) return false;
  cursor.position = inside.position;
  return add(container, block({ kind: "code", code: cursor.text.slice(start, closing.index + 1), language }));
};

export const quotation: BlockRule = (container) => {
  if (!container.cursor.peek(QUOTED)) return false;
  const text = container.cursor.takeLines(LAZY_ENDING).replace(/(?<=^|\n) {0,3}> ?/g, "");
  return add(container, block({ kind: "group", tag: "blockquote", children: container.read(text) }));
};

function addHeading(container: Container, pattern: RegExp, level: number, written: string): boolean {
  const id = HEADING_ID.exec(rstrip(written));
  const named = rstrip(written.slice(0, id?.index));
  const text = pattern === HEADING ? rstrip(named.replace(/[\t ]#+$/, "")) : named;
  if (!text) return false;
  container.cursor.take(pattern);
  return add(container, block({ kind: "text", tag: `h${level}`, text }, new Map(id?.[1] ? [["id", id[1]]] : [])));
}

export const heading: BlockRule = (container) => {
  const [, hashes, text = ""] = container.cursor.peek(HEADING) ?? [];
  return hashes !== undefined && addHeading(container, HEADING, hashes.length, text);
};

export const underlinedHeading: BlockRule = (container) => {
  const [, text, line] = (followsBoundary(container) && container.cursor.peek(UNDERLINED)) || [];
  return text !== undefined && addHeading(container, UNDERLINED, line === "=" ? 1 : 2, text);
};

export const rule: BlockRule = (container) =>
  container.cursor.take(RULE_LINE) !== null && add(container, block({ kind: "rule" }));

export const formula: BlockRule = (container) => {
  const { cursor } = container;
  const [all, tex = ""] = (followsBoundary(container) && cursor.peek(FORMULA)) || [];
  if (!all || !isAtBoundary(new Cursor(cursor.text, cursor.position + all.length))) return false;
  cursor.position += all.length;
  return add(container, block({ kind: "verbatim", html: `${formulaToHtml(tex, "[]")}\n` }));
};

export const paragraph: BlockRule = (container) => {
  const { cursor, blocks } = container;
  const last = blocks.at(-1);
  const hadBreak = cursor.text.endsWith("  \n", cursor.position);
  const lines = cursor.takeLines(PARAGRAPH_END);
  if (!isParagraph(last)) return add(container, block({ kind: "text", tag: "p", text: strip(lines) }));
  // The line that ended the paragraph turned out to start no other block.
  last.text += (hadBreak ? "  \n" : "\n") + rstrip(lines);
  return true;
};
