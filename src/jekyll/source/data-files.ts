// The `_data` folder as `site.data`.

import { posix } from "node:path";
import { locate } from "../../base/diagnostics/diagnostic.ts";
import type { YamlResult } from "../conventions/yaml.ts";
import { type Data, entriesOf, type Hash, isHash } from "../ruby/values.ts";
import { type Report, SiteError } from "../site-error.ts";
import { reportEncoding } from "./encoding.ts";
import { parseSiteYaml } from "./site-yaml.ts";
import type { Source } from "./source.ts";
import { joinPath, type Tree } from "./tree.ts";

const SEPARATORS: Readonly<Record<string, string>> = { ".csv": ",", ".tsv": "\t" };
const parsed = new WeakMap<Source, YamlResult>();

export function readData(tree: Tree, folder: string, config: Readonly<Data>, report: Report): Map<string, unknown> {
  const data = new Map<string, unknown>();
  for (const [name, kind] of tree.list(folder)) {
    const path = joinPath(folder, name);
    if (name.startsWith(".")) continue;
    if (kind === "folder") data.set(keyOf(name), readData(tree, path, config, report));
    else if (/\.(?:ya?ml|json|[ct]sv)$/.test(name)) {
      try {
        const source = tree.file(path).whole;
        reportEncoding(source, name.endsWith("sv") ? "table" : "yaml", report, config);
        data.set(keyOf(posix.parse(name).name), parseDataFile(source));
      } catch (thrown) {
        if (!(thrown instanceof SiteError)) throw thrown;
        thrown.diagnostics.forEach(report);
      }
    }
  }
  return data;
}

/** Jekyll 4 lays the site's data over its theme's, key by key. */
export function mergeData(ofTheme: Hash, own: Hash): Map<string, unknown> {
  const merged = new Map(entriesOf(ofTheme));
  for (const [key, value] of entriesOf(own)) {
    const base = merged.get(key);
    merged.set(key, isHash(base) && isHash(value) ? mergeData(base, value) : (value ?? base));
  }
  return merged as Map<string, unknown>;
}

const keyOf = (name: string): string =>
  name
    .replace(/[^\w\s-]/g, "")
    .trim()
    .replace(/\s+/g, "_");

/** Throws a SiteError for a file that does not parse. */
export function parseDataFile(source: Source): unknown {
  const { file, text } = source;
  const separator = SEPARATORS[posix.extname(file)];
  const result = parsed.get(source) ?? (separator ? { value: parseTable(text, separator) } : parseSiteYaml(text));
  parsed.set(source, result);
  if (!result.fault) return result.value;
  const { reason, offset } = result.fault;
  const message = `This file is not valid YAML: ${reason}.`;
  const remedy = "Indent with spaces, and quote a value that has a colon in it.";
  throw new SiteError(
    locate(file, text, {
      severity: "error",
      code: "invalid-data-file",
      message,
      remedy,
      start: offset,
      end: offset + 1,
    }),
  );
}

/** Parses CSV or TSV into one hash per row, keyed by the header row. An empty cell without quotes is nil. */
function parseTable(text: string, separator: string): Map<unknown, unknown>[] {
  const cell = new RegExp(`(?:"((?:[^"]|"")*)"|([^${separator}\\r\\n]*))(${separator}|\\r\\n?|\\n|$)`, "gy");
  const rows: (string | null)[][] = [[]];
  for (const [, quoted, bare, end] of text.matchAll(cell)) {
    rows.at(-1)?.push(quoted?.replaceAll('""', '"') ?? (bare || null));
    if (!end) break;
    if (end !== separator) rows.push([]);
  }
  const [names = [], ...records] = rows.filter((row) => row.length > 1 || row[0] !== null);
  return records.map((row) => new Map(names.map((name, index) => [name, row[index] ?? null])));
}
