// Reads a post's own code: a whole `.ts` file, or the fences of a Markdown post joined together.

import type { Problem } from "../../../base/diagnostics/diagnostic.ts";
import { hasErrors } from "../../../base/diagnostics/diagnostic.ts";
import { atOrigin } from "../../../base/text/mapped-text.ts";
import type { Span } from "../../../base/text/spans.ts";
import { applyEdits, blank, type Edit, spanAt, textOf } from "../../../base/text/spans.ts";
import type { Program, Request } from "../../model/code.ts";
import type { Parser } from "../../model/syntax.ts";
import { joinSyntax, NO_SYNTAX } from "../../model/syntax.ts";
import { arrange } from "../commands/arrange.ts";
import { specOf } from "../commands/table.ts";
import type { Reader } from "../reader.ts";
import { addedBlock, scopesOf, withSpaceAround } from "./additions.ts";
import { type Item, readBlocks } from "./blocks.ts";
import { type IncludedFile, includedPath, readIncludedFile } from "./included-file.ts";
import { parseFencesApart } from "./parse-fences.ts";
import { readWithoutRemovedLines } from "./removed-lines.ts";
import { openSections } from "./sections.ts";
import { findSeparators, type Separator } from "./separators.ts";
import type { Script, ScriptText } from "./types.ts";

export const readScript = (input: ScriptText, reader: Reader): Promise<Script> =>
  readWithoutRemovedLines(reader, (parse, removed) => readOnce(input, reader, parse, removed));

async function readOnce(input: ScriptText, reader: Reader, parse: Parser, removed: readonly Span[]): Promise<Script> {
  const { source, language, regions, isLenient, added = [] } = input;
  const { text } = source;
  const whole = { start: 0, end: text.length };
  const scopes = scopesOf(input);
  const { files, insertions } = await parseFencesApart(input, scopes ?? [], parse);
  const parsed = files ?? [{ ...whole, syntax: text.trim() ? await parse(text, language) : NO_SYNTAX }];
  const found: Problem[] = [];
  const { syntax, sections } = openSections(text, joinSyntax(parsed.map((file) => file.syntax)), found);
  const separators = findSeparators(source, syntax, input, found);
  // Text that was not written for tsblog may have comments that only look like its commands.
  const problems = isLenient ? found.map((problem): Problem => ({ ...problem, severity: "warning" })) : found;
  const settings = { compilerOptions: [], hasTooltips: true, keepsNotations: false };
  const context = { text, syntax, isFence: false, isLenient, settings, blanked: [], problems };
  const givesUp = hasErrors(problems) && !reader.isTolerant;
  const items = givesUp
    ? regions.map(() => [])
    : readBlocks(regions, separators, sections, added.map(withSpaceAround), context);
  const program: Program = {
    isFence: false,
    regions: scopes,
    isLenient,
    allowsStaleErrors: isLenient,
    language,
    source,
    compilerText: applyEdits(text, [
      ...separators.map((separator) => forCompiler(text, separator)),
      ...removed,
      ...context.blanked,
    ]),
    insertions,
    files: isLenient ? parsed : [{ ...whole, syntax }],
    blocks: [
      ...items.flat().flatMap((item) => (item.kind === "code" ? [item.block] : [])),
      ...added.map(addedBlock),
    ].sort((a, b) => a.start - b.start),
    compilerOptions: settings.compilerOptions,
    hasTooltips: settings.hasTooltips,
  };
  const refusedFiles: string[] = [];
  const included = new Map<Item, IncludedFile>();
  for (const item of items.flat().filter((each) => each.kind === "file")) {
    const file = await readIncludedFile(item, source, input.path, reader);
    if ("severity" in file) {
      problems.push(file);
      refusedFiles.push(includedPath(input.path, item).path);
    } else included.set(item, file);
  }
  const { parts, requests } = arrange(items, program, syntax, included, problems);
  const values = added.flatMap(({ purpose, start, end }): Request[] => {
    const statement = purpose === "value" ? spanAt(syntax.statements, start) : undefined;
    return statement?.value ? [{ start, end, kind: "prose", statement }] : [];
  });
  return {
    parts,
    requests: [...requests, ...values],
    program,
    included: [...included.values()],
    refusedFiles,
    problems: problems.map((problem) => atOrigin(source, problem)),
  };
}

/**
 * Turns a command's expression into a statement at the same offset. Everything else is blanked, or prose would become
 * JSDoc.
 */
function forCompiler(text: string, separator: Separator): Edit {
  const { start, end } = separator;
  if (separator.kind === "prose" || specOf(separator.name).argument !== "expression") return { start, end };
  const { argument } = separator;
  const before = `;void (${blank(text.slice(start + 7, argument.start))}`;
  const after = `${blank(text.slice(argument.end, end - 2))});`;
  return { start, end, text: before + textOf(text, argument) + after };
}
