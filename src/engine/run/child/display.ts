// Formats a value as a result: as text, as a table, or through its Jupyter display method.
import { inspect, types } from "node:util";
import type { Result } from "../../model/results.ts";

/** The value is not of a kind that the command can show. */
export class CannotShow extends Error {}

const DISPLAY = Symbol.for("Jupyter.display");
const IMAGES = { "image/png": "png", "image/jpeg": "jpg", "image/gif": "gif" } as const;
const DEPTH = 8;

export const printed = (value: unknown): string => inspect(value, { depth: DEPTH });
export const printedOnOneLine = (value: unknown): string =>
  (isError(value)
    ? errorText(value)
    : inspect(value, { depth: DEPTH, breakLength: Number.POSITIVE_INFINITY, compact: true })
  ).replace(/\s*\n\s*/g, " ");

const isError = (value: unknown): value is Error => types.isNativeError(value) || value instanceof Error;
const isObject = (value: unknown): value is Record<PropertyKey, unknown> => typeof value === "object" && value !== null;

/** An error's name, message and causes. The stack is of no use to a reader. */
export function errorText(thrown: unknown, depth = 0): string {
  if (!isError(thrown)) return `Uncaught ${printed(thrown)}`;
  const name = thrown.name === "Error" ? thrown.constructor.name || "Error" : thrown.name;
  const cause =
    thrown.cause === undefined || depth > 3
      ? ""
      : `\nCaused by: ${isError(thrown.cause) ? errorText(thrown.cause, depth + 1) : printed(thrown.cause)}`;
  return `${name}${thrown.message && `: ${thrown.message}`}${cause}`;
}

export function asValue(value: unknown, rich?: Result): Result {
  return rich ?? { kind: "text", text: printed(value) };
}

export function asHtml(value: unknown, rich?: Result): Result {
  const markup = isObject(value) ? value.outerHTML : value;
  const result = typeof markup === "string" ? { kind: "html" as const, text: markup } : rich;
  if (result) return result;
  throw new CannotShow(
    `\`include-html\` needs a string or something with \`outerHTML\`, but got ${shortPreview(value)}.`,
  );
}

export function asTable(value: unknown, rich?: Result): Result {
  if (!isObject(value) || !(Symbol.iterator in value)) {
    if (rich) return rich;
    throw new CannotShow(`\`include-table\` needs an array of records, but got ${shortPreview(value)}.`);
  }
  const records =
    value instanceof Map ? keyedRecords(value) : [...(value as object as Iterable<unknown>)].map(asRecord);
  const names = [...new Set(records.flatMap((record) => [...record.keys()]))];
  const isNumeric = (name: string): boolean =>
    records.every((record) => /^(?:number|bigint)$/.test(typeof (record.get(name) ?? 0)));
  return {
    kind: "table",
    columns: names.map((name) => ({ name, isNumeric: isNumeric(name) })),
    rows: records.map((record) => names.map((name) => cell(record.get(name)))),
  };
}

const cell = (item: unknown): string =>
  typeof item === "string" ? item : item === undefined ? "" : printedOnOneLine(item);

/** An object whose content is not in its properties, such as a Date or a Set, fills a single cell. */
function asRecord(item: unknown): Map<string, unknown> {
  if (item instanceof Map) return new Map([...item].map(([key, field]) => [cell(key), field]));
  const fields = isObject(item) && !(item instanceof Date) && !isError(item) ? Object.entries(item) : [];
  const isRecord = fields.length > 0 || /^\[object (?:Object|Array)\]$/.test(Object.prototype.toString.call(item));
  return new Map(isRecord ? fields : [["value", item]]);
}

/** The first column has the map's keys. Its name goes in brackets if a record has a field called `key`. */
function keyedRecords(map: ReadonlyMap<unknown, unknown>): Map<string, unknown>[] {
  const rows = [...map].map(([key, item]) => ({ key, record: asRecord(item) }));
  let column = "key";
  while (rows.some(({ record }) => record.has(column))) column = `(${column})`;
  return rows.map(({ key, record }) => new Map([[column, key], ...record]));
}

const shortPreview = (value: unknown): string =>
  inspect(value, { depth: 0, maxStringLength: 40, maxArrayLength: 3, breakLength: Number.POSITIVE_INFINITY }).slice(
    0,
    120,
  );

/** Whether showing the value needs an `await`. Others avoid one, since it lets the post's pending promises run. */
export const isDeferred = (value: unknown): boolean =>
  isObject(value) && (typeof value.then === "function" || DISPLAY in value);

/** Without `Buffer`, since this also runs in the page. */
const toBase64 = (bytes: Uint8Array): string => btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));

export async function richForm(value: unknown): Promise<Result | undefined> {
  const display = isObject(value) ? value[DISPLAY] : undefined;
  const bundle: unknown = typeof display === "function" ? await display.call(value) : undefined;
  if (!isObject(bundle)) return undefined;
  // Notebooks also write text as a list of lines.
  const text = (type: string): string | undefined =>
    bundle[type] === undefined ? undefined : [bundle[type]].flat().join("");
  const markup = text("text/html") ?? text("image/svg+xml");
  if (markup !== undefined) return { kind: "html", text: markup };
  for (const [type, extension] of Object.entries(IMAGES)) {
    const image = bundle[type];
    const base64 = image instanceof Uint8Array ? toBase64(image) : text(type)?.replace(/^data:[^,]*,/, "");
    if (base64) return { kind: "image", extension, base64, alt: text("text/plain") ?? "" };
  }
  const [markdown, plain] = [text("text/markdown"), text("text/plain")];
  return markdown !== undefined
    ? { kind: "markdown", text: markdown }
    : plain !== undefined
      ? { kind: "text", text: plain }
      : undefined;
}
