// Turns Hugo's TOML front matter into YAML, with each key mapped to its place in the TOML.
import { createRequire } from "node:module";
import type * as Toml from "smol-toml";
import { errorAt, type Problem } from "../../base/diagnostics/diagnostic.ts";
import { escapeRegExp, jsonEscape } from "../../base/text/escape.ts";
import { atOrigin, joinMapped, type MappedText, mappedAt, originOf } from "../../base/text/mapped-text.ts";
import { linesOf } from "../../base/text/spans.ts";

type Table = Readonly<Record<string, unknown>>;

/** Hugo ignores the case of its own keys, and Jekyll does not. */
const HUGO_KEYS = /^(?:title|date|draft|slug|description|summary|tags|categories|author|layout|image)$/i;
const PLAIN_KEY = /^(?!(?:y|n|yes|no|on|off|true|false|null)$)[a-z_][\w-]*$/i;

const isTable = (value: unknown): value is Table =>
  typeof value === "object" && value !== null && !Array.isArray(value) && !(value instanceof Date);

/** YAML allows fewer characters in a string than JSON does. */
const quoted = (text: string): string =>
  JSON.stringify(text).replace(/[\u007f-\u009f\u2028\u2029\ufeff\ufffe\uffff]/g, jsonEscape);
const keyText = (key: string): string => (PLAIN_KEY.test(key) ? key : quoted(key));

function numberText(value: number): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? ".nan" : `${value < 0 ? "-" : ""}.inf`;
  // Ruby reads `1e+21` as text.
  return String(value).replace(/^(-?\d+)e/, "$1.0e");
}

function flowText(value: unknown): string {
  if (typeof value === "string") return quoted(value);
  if (typeof value === "number") return numberText(value);
  if (Array.isArray(value)) return `[${value.map(flowText).join(", ")}]`;
  if (value instanceof Date) {
    // The library's dates print with the offset that was typed. A time with no day is only text.
    const written = value.toISOString().replace(".000", "");
    return /^\d{4}-/.test(written) ? written : quoted(written);
  }
  if (!isTable(value)) return String(value);
  const entries = Object.entries(value).map(([key, each]) => `${keyText(key)}: ${flowText(each)}`);
  return `{${entries.join(", ")}}`;
}

/** The offset of the first place from `from` on where a key is set or opens a table. */
function keyOffset(toml: string, key: string, from: number): number {
  const pattern = new RegExp(`(?<=(?:^|[.[{,])[ \\t]*["']?)${escapeRegExp(key)}(?=["']?[ \\t]*[=.\\]])`, "gm");
  pattern.lastIndex = from;
  return pattern.exec(toml)?.index ?? from;
}

function blockLines(table: Table, toml: MappedText, indent: string, from: number): MappedText[] {
  return Object.entries(table).flatMap(([typed, value]) => {
    const at = keyOffset(toml.text, typed, from);
    const lower = typed.toLowerCase();
    const key = !indent && HUGO_KEYS.test(typed) && !(lower in table) ? lower : typed;
    const line = (text: string): MappedText => joinMapped([indent, mappedAt(`${text}\n`, originOf(toml, at))]);
    // Jekyll would publish Hugo's draft.
    if (!indent && key === "draft" && String(value) === "true" && !("published" in table))
      return line("published: false");
    return isTable(value) && Object.keys(value).length > 0
      ? [line(`${keyText(key)}:`), ...blockLines(value, toml, `${indent}  `, at)]
      : line(`${keyText(key)}: ${flowText(value)}`);
  });
}

/** With a problem, `yaml` holds only the date, which is enough to name the post. */
export function yamlOfToml(toml: MappedText): { yaml: MappedText; problem?: Problem } {
  // Not `import()`, since finding posts is synchronous.
  const { parse, TomlError } = createRequire(import.meta.url)("smol-toml") as typeof Toml;
  const date = /^[ \t]*date[ \t]*=[ \t]*["']?([\d-]{10})/im.exec(toml.text)?.[1];
  try {
    const table = parse(toml.text, { integersAsBigInt: "asNeeded" });
    // Hugo finds a layout by itself, and Jekyll would publish the post bare.
    const layout = Object.keys(table).some((key) => /^layout$/i.test(key)) ? "" : "layout: post\n";
    const yaml = joinMapped([layout, ...blockLines(table, toml, "", 0)]);
    // The library turns February 30 into a day in March. As typed, it is refused later.
    return { yaml: date ? { ...yaml, text: yaml.text.replace(/(?<=^date: )[\d-]{10}/m, date) } : yaml };
  } catch (thrown) {
    if (!(thrown instanceof TomlError)) throw thrown;
    const line = linesOf(toml.text)[thrown.line - 1];
    const start = Math.min((line?.start ?? toml.text.length) + thrown.column - 1, toml.text.trimEnd().length - 1);
    const reason = thrown.message.split("\n")[0]?.replace(/^Invalid TOML document: /, "");
    const remedy = 'Between lines of `+++`, write `key = "text"`. For YAML, use lines of `---`.';
    const message = `The front matter is not valid TOML: ${reason}.`;
    return {
      yaml: mappedAt(date ? `date: ${date}\n` : "", 0),
      problem: errorAt("invalid-toml", atOrigin(toml, { start, end: start + 1 }), message, remedy),
    };
  }
}
