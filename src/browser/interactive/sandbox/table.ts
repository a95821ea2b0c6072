// Draws the table of `console.table` as Node does.
import { inspect } from "./node-util.ts";

const isObject = (value: unknown): value is Record<string, unknown> => Object(value) === value;

function cell(value: unknown): string {
  const isLarge = isObject(value) && !Array.isArray(value) && Object.keys(value).length > 2;
  return inspect(value, { depth: isLarge ? -1 : 0, maxArrayLength: 3, breakLength: Number.POSITIVE_INFINITY });
}

/** The first row is the head. */
function rowsOf(data: object, wanted?: readonly string[]): string[][] {
  const numbered = (head: string[], items: unknown[][]): string[][] => [
    ["(iteration index)", ...head],
    ...items.map((item, index) => [index, ...item].map(cell)),
  ];
  if (data instanceof Map) return numbered(["Key", "Values"], [...data]);
  if (data instanceof Set)
    return numbered(
      ["Values"],
      [...data].map((item) => [item]),
    );
  const entries = Object.entries(data);
  const found = wanted ?? entries.flatMap(([, row]) => (isObject(row) ? Object.keys(row) : []));
  // By way of an object, which puts numbers first.
  const names = Object.keys(Object.fromEntries(found.map((name) => [name, true])));
  const hasValues = !wanted && entries.some(([, row]) => !isObject(row));
  const body = entries.map(([index, row]) => [
    index,
    ...names.map((name) => (isObject(row) && Object.hasOwn(row, name) ? cell(row[name]) : "")),
    ...(hasValues ? [isObject(row) ? "" : cell(row)] : []),
  ]);
  return [["(index)", ...names, ...(hasValues ? ["Values"] : [])], ...body];
}

const WIDE = /[\p{Emoji_Presentation}\p{Script=Han}\u3000-\u30ff\uac00-\ud7a3\uff01-\uff60]/gu;
const widthOf = (text: string): number => [...text.normalize().replace(WIDE, "  ").replace(/\p{M}/gu, "")].length;

export function table(data: object, wanted?: readonly string[]): string {
  const rows = rowsOf(data, wanted);
  const [head = [], ...body] = rows;
  const widths = head.map((_, column) => rows.reduce((most, row) => Math.max(most, widthOf(row[column] ?? "")), 0));
  const rule = (ends: string): string => ends[0] + widths.map((width) => "─".repeat(width + 2)).join(ends[1]) + ends[2];
  const line = (cells: readonly string[]): string =>
    `│ ${cells.map((text, at) => text + " ".repeat((widths[at] ?? 0) - widthOf(text))).join(" │ ")} │`;
  return [rule("┌┬┐"), line(head), rule("├┼┤"), ...body.map(line), rule("└┴┘")].join("\n");
}
