// Lists the source files of a run: the post, and the helpers and other posts that it imports.

import { type MappedText, mappedAt, originOf } from "../../../base/text/mapped-text.ts";
import { textOf } from "../../../base/text/spans.ts";
import type { CodeCheck } from "../../compiler/checker.ts";
import type { Program, Request } from "../../model/code.ts";
import type { Statement } from "../../model/statement.ts";
import type { Import } from "../../model/syntax.ts";
import { instrument } from "../instrument.ts";
import { jsonModuleOf } from "../json-module.ts";
import { StatementText, statementsOf } from "../rewrite/statement-text.ts";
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
  /** For a `file=` fence: the path of its document, and the block of the script that first imports it. */
  readonly shownPath?: string;
  readonly importedAt?: number;
  /** Its text is not the one on the disk. */
  readonly isUnsaved?: boolean;
  /** Set when it is a post. */
  readonly script?: Program;
}

export const needsTranspiling = (path: string): boolean => /(?<!\.d)\.(?:[cm]?ts|[jt]sx)$/.test(path);

/** The post comes first. */
export function sourcesOf(path: string, text: string, requests: readonly Request[], check: CodeCheck): RunSource[] {
  const entry = postSource(path, text, check.script, instrument(withScopeMarks(check), requests, true));
  const imported = [...(check.imports[0]?.files.values() ?? [])].flatMap(
    ({ path, original, script, syntax, projectFile }) => {
      if (projectFile) return projectSource(projectFile, entry, check);
      if (script) return postSource(path, original, script, instrument(script, [], false));
      const isCode = needsTranspiling(path) || (/\.m?js$/.test(path) && hasModuleSyntax(original));
      return isCode ? helperSource(path, original, syntax.statements) : [];
    },
  );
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

function projectSource(
  program: Program,
  { path: shownPath, original }: RunSource,
  { script, imports }: CodeCheck,
): RunSource {
  const { path = "" } = program.projectFile ?? {};
  const statements = new StatementText(program);
  const whole = { start: 0, end: program.compilerText.length };
  const text = statements.slice(whole, statements.insertionsBetween(whole.start, whole.end));
  const isJson = path.endsWith(".json");
  const leadsHere = ({ projectPath }: Import): boolean => {
    const reached = new Set(projectPath ? [projectPath] : []);
    for (const from of reached)
      for (const next of Object.values(imports[0]?.resolutions.get(from) ?? {})) reached.add(next);
    return reached.has(path);
  };
  const first = script.files[0]?.syntax.imports.toSorted((a, b) => (a.end ?? 0) - (b.end ?? 0)).find(leadsHere);
  return {
    path,
    shownPath,
    // A hidden import speaks for the code after it.
    importedAt: script.blocks.findIndex(({ end, addedFor }) => end > (first?.end ?? 0) && !addedFor),
    compiledAs: isJson ? `${path}.ts` : path,
    original,
    source: isJson ? mappedAt(jsonModuleOf(text.text, shownPath), originOf(text, 0)) : text,
    declared: namesOf(program.compilerText, statementsOf(program)),
  };
}
