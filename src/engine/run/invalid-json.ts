// Places the failure to import a JSON file in that file. The compiler accepts comments and trailing commas there.
import { type ParseError, parse } from "jsonc-parser";
import { type Diagnostic, errorAt, locate } from "../../base/diagnostics/diagnostic.ts";
import { readText } from "../../base/files/read-text.ts";

/** `thrown` is the text of what ended the run. `nameOf` gives a path's name in diagnostics. */
export function invalidJson(thrown: string, nameOf: (path: string) => string): Diagnostic | undefined {
  const path = /^(?:Uncaught )?SyntaxError: (.+?\.json): /.exec(thrown)?.[1];
  const text = path && readText(path);
  const errors: ParseError[] = [];
  if (text) parse(text, errors, { disallowComments: true });
  const [error] = errors;
  if (!path || !text || !error) return undefined;
  const before = text.slice(0, error.offset).trimEnd();
  const isTrailingComma = before.endsWith(",") && /[\]}]/.test(text.charAt(error.offset));
  const start = isTrailingComma ? before.length - 1 : error.offset;
  const span = { start, end: start + (isTrailingComma ? 1 : error.length) };
  const remedy = isTrailingComma
    ? "Remove this comma."
    : "JSON takes no comments, and needs double quotes around each key and string.";
  return locate(
    nameOf(path),
    text,
    errorAt("invalid-json", span, "This is not valid JSON, so it cannot be imported.", remedy),
  );
}
