// A text file of the site, split into front matter and body as Jekyll splits it.

import { type Diagnostic, locate } from "../../base/diagnostics/diagnostic.ts";
import type { WrongEncoding } from "../../base/files/wrong-encoding.ts";
import { type Data, isHash, isNil, toData } from "../ruby/values.ts";
import type { Origin } from "../site-error.ts";
import { parseSiteYaml } from "./site-yaml.ts";

export interface Source extends Origin {
  readonly body: string;
  readonly data: Data;
  readonly modified: number;
  /** Set when the front matter is invalid, in which case Jekyll ignores it. */
  readonly fault?: Diagnostic;
  /** Set when the file is not in UTF-8. `text` is then our best reading of it. */
  readonly encoding?: WrongEncoding;
}

export const OPENING_FENCE = /^---[ \t\r]*\n/;
/** Jekyll also strips the blank lines after the closing fence. */
const CLOSING_FENCE = /(?<=\n)(?:---|\.\.\.)[ \t-\r]*(?:\n|$)/;

export const plainSource = (file: string, text: string, modified = 0): Source => ({
  file,
  text,
  body: text,
  bodyStart: 0,
  data: {},
  modified,
});

export function splitFrontMatter(source: Source): Source {
  const { file, text } = source;
  const start = OPENING_FENCE.exec(text)?.[0].length;
  const closing = start === undefined ? null : CLOSING_FENCE.exec(text);
  if (start === undefined || !closing) return source;
  const bodyStart = closing.index + closing[0].length;
  const split = { ...source, bodyStart, body: text.slice(bodyStart) };
  const { value, fault } = parseSiteYaml(text.slice(start, closing.index));
  if (!fault && (isHash(value) || isNil(value))) return { ...split, data: toData(value) };
  const at = start + (fault?.offset ?? 0);
  const message = `The front matter of ${file} is not valid: ${fault?.reason ?? "it has no keys"}.`;
  const remedy = "GitHub Pages ignores all of it. Write key: value lines, and quote a value that has a colon in it.";
  return {
    ...split,
    fault: locate(file, text, { severity: "warning", code: "invalid-yaml", message, remedy, start: at, end: at + 1 }),
  };
}
