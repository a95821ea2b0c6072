// Reads `// @strict: false` against the compiler's own list of options.
import { createRequire } from "node:module";
import { errorAt, type Problem } from "../../../base/diagnostics/diagnostic.ts";
import type { Span } from "../../../base/text/spans.ts";
import { nearest } from "../../../base/text/suggest.ts";
import type { CompilerOption } from "../../model/code.ts";

export interface OptionSchema {
  readonly description?: string;
  readonly enum?: readonly unknown[];
  readonly type?: string | readonly string[];
  readonly anyOf?: readonly OptionSchema[];
}

/** Options that TypeScript 7 has removed, each with a pattern for the values that it no longer accepts. */
const REMOVED: Readonly<Record<string, RegExp>> = {
  allowsyntheticdefaultimports: /^false$/,
  alwaysstrict: /^false$/,
  baseurl: /^/,
  charset: /^/,
  downleveliteration: /^/,
  esmoduleinterop: /^false$/,
  importsnotusedasvalues: /^/,
  keyofstringsonly: /^/,
  module: /^(?:amd|umd|system|systemjs|none)$/i,
  moduleresolution: /^(?:classic|node|node10)$/i,
  noimplicitusestrict: /^/,
  nostrictgenericchecks: /^/,
  out: /^/,
  outfile: /^/,
  preservevalueimports: /^/,
  suppressexcesspropertyerrors: /^/,
  suppressimplicitanyindexerrors: /^/,
  target: /^es[35]$/i,
};

let schemas: Readonly<Record<string, OptionSchema>> | undefined;

export function optionSchemas(): Readonly<Record<string, OptionSchema>> {
  schemas ??= createRequire(import.meta.url)("typescript/schemas/tsconfig.schema.json").definitions.compilerOptions
    .properties as Record<string, OptionSchema>;
  return schemas;
}

export function canonicalName(typed: string): string | undefined {
  return Object.keys(optionSchemas()).find((name) => name.toLowerCase() === typed.toLowerCase());
}

export const isCompilerOption = (typed: string): boolean =>
  Object.hasOwn(REMOVED, typed.toLowerCase()) || canonicalName(typed) !== undefined;

export const isRemovedOption = (name: string, value: string): boolean =>
  Object.hasOwn(REMOVED, name.toLowerCase()) && REMOVED[name.toLowerCase()]?.test(value) === true;

export function readCompilerOption(span: Span, typed: string, text = "true"): CompilerOption | Problem {
  if (isRemovedOption(typed, text)) {
    const what = isRemovedOption(typed, "") ? `\`${typed}\`` : `\`${typed}: ${text}\``;
    const remedy = "Delete this line, or mark the fence `nocheck` to show the code unchecked.";
    return errorAt("removed-compiler-option", span, `The option ${what} has been removed in TypeScript 7.`, remedy);
  }
  const name = canonicalName(typed);
  if (!name) {
    const names = [...Object.keys(optionSchemas()), "errors", "noErrors", "filename", "showEmit", "showEmittedFile"];
    const message = `\`@${typed}\` is neither a notation nor a compiler option.`;
    return errorAt("unknown-notation", span, message, `Did you mean \`@${nearest(typed, names).name}\`?`);
  }
  const schema = optionSchemas()[name];
  const type = [schema?.anyOf?.[0]?.type ?? schema?.type].flat()[0];
  const value = parseValue(type, text);
  if (value !== undefined) return { start: span.start, end: span.end, name, value };
  const expected = type === "boolean" ? "true or false" : type === "number" ? "a number" : "JSON on one line";
  return errorAt("invalid-compiler-option", span, `\`${text}\` is not a value of \`${name}\`.`, `Write ${expected}.`);
}

function parseValue(type: string | undefined, text: string): unknown {
  if (type === "array" && !text.startsWith("[")) return text.split(",").map((item) => item.trim());
  if (type === "string" || type === undefined) return text;
  try {
    const value: unknown = JSON.parse(type === "boolean" ? text.toLowerCase() : text);
    return typeof value === (type === "array" ? "object" : type) ? value : undefined;
  } catch {
    return undefined;
  }
}
