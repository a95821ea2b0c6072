// Lists the source files of a run: the post, and the helpers and other posts that it imports.

import { type MappedText, mappedAt } from "../../../base/text/mapped-text.ts";
import { textOf } from "../../../base/text/spans.ts";
import type { CodeCheck } from "../../compiler/checker.ts";
import type { Program, Request } from "../../model/code.ts";
import type { Statement } from "../../model/statement.ts";
import { instrument } from "../instrument.ts";
import { statementsOf } from "../rewrite/statement-text.ts";
import { SCOPE_MARK } from "../types.ts";
import { hasModuleSyntax } from "./link.ts";

export interface RunSource {
  readonly path: string;
  /** The name under which it is transpiled. It has none if it is JavaScript already. */
  readonly compiledAs?: string;
  /** The author's text. */
  readonly original: string;
  /** The text to transpile, which maps to `original`. */
  readonly source: MappedText;
  /** Its top-level names. */
  readonly declared: ReadonlySet<string>;
  /** Its text is not the one on the disk. */
  readonly isUnsaved?: boolean;
  /** Set when it is a post. */
  readonly script?: Program;
}

export const needsTranspiling = (path: string): boolean => /(?<!\.d)\.(?:[cm]?ts|[jt]sx)$/.test(path);

/** The post comes first. */
export function sourcesOf(path: string, text: string, requests: readonly Request[], check: CodeCheck): RunSource[] {
  const entry = postSource(path, text, check.script, instrument(withScopeMarks(check), requests, true));
  const imported = [...(check.imports[0]?.files.values() ?? [])].flatMap(({ path, original, script, syntax }) => {
    if (script) return postSource(path, original, script, instrument(script, [], false));
    const isCode = needsTranspiling(path) || (/\.m?js$/.test(path) && hasModuleSyntax(original));
    return isCode ? helperSource(path, original, syntax.statements) : [];
  });
  return [{ ...entry, compiledAs: check.scriptPath }, ...imported];
}

export function helperSource(path: string, original: string, statements: readonly Statement[]): RunSource {
  // Under a `.cts` name, the compiler would emit CommonJS.
  const compiledAs = needsTranspiling(path) ? path.replace(/\.cts$/, "$&.ts") : undefined;
  return { path, compiledAs, original, source: mappedAt(original, 0), declared: namesOf(original, statements) };
}

function postSource(path: string, original: string, script: Program, source: MappedText): RunSource {
  return {
    path,
    compiledAs: path,
    original,
    source,
    script,
    declared: namesOf(script.compilerText, statementsOf(script)),
  };
}

const namesOf = (text: string, statements: readonly Statement[]): Set<string> =>
  new Set(
    statements.flatMap(({ form, declares }) => (form === "ambient" ? [] : declares.map((name) => textOf(text, name)))),
  );

/** See ../rewrite/nested-scopes.ts, which reads these marks after the script is transpiled. */
function withScopeMarks({ script, scopeStarts = [] }: CodeCheck): Program {
  if (scopeStarts.length === 0) return script;
  const kept = script.insertions?.filter(({ isPropertyName }) => !isPropertyName) ?? [];
  return { ...script, insertions: [...scopeStarts.map((at) => ({ at, text: `;${SCOPE_MARK};` })), ...kept] };
}
