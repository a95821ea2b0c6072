// A name that the script imported from a `file=` fence follows that file when it is replaced. So before the next code
// that uses the name, a hidden import declares it again.

import { lexTypeScript } from "../../../base/highlight/lexer.ts";
import type { MappedText } from "../../../base/text/mapped-text.ts";
import { joinMapped, mappedAt, originOf, sliceMapped } from "../../../base/text/mapped-text.ts";
import type { Span } from "../../../base/text/spans.ts";
import { applyEdits, overlapping, textOf } from "../../../base/text/spans.ts";
import { allStatements, declaredNames } from "../../model/declarations.ts";
import type { Statement } from "../../model/statement.ts";
import type { Addition, Script } from "../script/types.ts";
import type { FenceProject } from "./project.ts";

interface Binding {
  readonly statement: Statement;
  readonly name: Span;
  readonly specifier: string;
  version: string;
}

/** `inProse` are the additions for code in sentences, which use names too. */
export function reimports(script: Script, project: FenceProject, inProse: readonly Addition[]): Addition[] {
  const { program } = script;
  const { compilerText: text, source, blocks, regions } = program;
  const names = program.files.flatMap(({ syntax }) => syntax.names);
  // The code of one fence, or between two stretches of prose, all sees the same files.
  const prose = script.parts.flat().filter((part) => part.kind === "prose");
  const spans =
    regions ??
    [{ end: 0 }, ...prose].map(({ end }, index) => ({ start: end, end: prose[index]?.start ?? text.length }));
  const stretches = [
    ...spans
      .filter((span) => overlapping(blocks, span).length + overlapping(names, span).length > 0)
      .map((span) => ({
        origin: originOf(source, span.start),
        words: wordsIn(textOf(text, span)),
        statements: overlapping(allStatements(program), span),
      })),
    ...inProse.map(({ origin, text: code }) => ({ origin, words: wordsIn(code.text), statements: [] })),
  ].sort((a, b) => a.origin - b.origin);

  const bindings = new Map<string, Binding>();
  const additions: Addition[] = [];
  for (const { origin, words, statements } of stretches) {
    for (const name of statements.flatMap((statement) => declaredNames(text, statement))) bindings.delete(name);
    for (const [name, binding] of bindings) {
      const version = project.versionAt(binding.specifier, origin);
      if (!version || version === binding.version || !words.includes(name)) continue;
      binding.version = version;
      additions.push({ purpose: "import", origin: origin - 1, text: importOf(binding, source) });
    }
    for (const statement of statements) {
      const { specifier, declares } = statement;
      const version = specifier && project.versionAt(specifier, origin);
      if (specifier && version)
        for (const name of declares) bindings.set(textOf(text, name), { statement, name, specifier, version });
    }
  }
  return additions;
}

/** Without those in comments and strings, and without properties. */
function wordsIn(code: string): string[] {
  const bare = applyEdits(
    code,
    lexTypeScript(code).filter(({ kind }) => kind === "c" || kind === "s"),
  );
  return bare.match(/(?<![\p{ID_Continue}$]|[^.]\.)[\p{ID_Continue}$]+/gu) ?? [];
}

/** The author's import, with only this name. An error in it is told at the author's. */
function importOf({ statement, name }: Binding, source: MappedText): MappedText {
  const [before, after] = [source.text.slice(statement.start, name.start), source.text.slice(name.end, statement.end)];
  const head = /^import\s+type\b/.test(before) ? "import type " : "import ";
  const clause =
    /(?:\*\s*as\s+|(?<=[{,]\s*)(?:type\s+)?(?:(?:[\p{ID_Continue}$]+|"[^"]*")\s+as\s+)?)?$/u.exec(before)?.[0] ?? "";
  const item = sliceMapped(source, name.start - clause.length, name.end);
  const from = sliceMapped(source, name.end + Math.max(0, after.search(/\bfrom\s*["']/)), statement.end);
  const [open, close] = before.includes("{") ? ["{ ", " } "] : ["", " "];
  return joinMapped([
    mappedAt(head + open, originOf(source, statement.start)),
    item,
    close,
    from,
    from.text.endsWith(";") ? "" : ";",
  ]);
}
