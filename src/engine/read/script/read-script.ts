// Reads a post's own code: a whole `.ts` file, or the fences of a Markdown post joined together.

import { dirname, resolve } from "node:path";
import type { Problem } from "../../../base/diagnostics/diagnostic.ts";
import { hasErrors } from "../../../base/diagnostics/diagnostic.ts";
import { atOrigin, type MappedText } from "../../../base/text/mapped-text.ts";
import type { Span } from "../../../base/text/spans.ts";
import { applyEdits, blank, type Edit, textOf } from "../../../base/text/spans.ts";
import type { Insertion, Program, ProgramFile, Region } from "../../model/code.ts";
import type { Parser } from "../../model/syntax.ts";
import { joinSyntax, NO_SYNTAX } from "../../model/syntax.ts";
import { type Arrangement, arrange } from "../commands/arrange.ts";
import { specOf } from "../commands/table.ts";
import type { Reader } from "../reader.ts";
import { type Item, readBlocks } from "./blocks.ts";
import { type IncludedFile, readIncludedFile } from "./included-file.ts";
import { openSections } from "./sections.ts";
import { findSeparators, type ProseRules, type Separator } from "./separators.ts";

export interface ScriptText extends ProseRules {
  readonly source: MappedText;
  readonly language: "ts" | "tsx";
  readonly regions: readonly Region[];
  /** The post's file, from which `include-file` resolves its path. */
  readonly path: string;
  /** Set when the text has already been parsed, as one file or as a file for each fence. */
  readonly files?: readonly ProgramFile[];
  readonly insertions?: readonly Insertion[];
  readonly isLenient?: boolean;
  /** The lines that are no part of the program, and a parser that leaves them out. */
  readonly removed: readonly Span[];
  readonly parse: Parser;
}

export interface Script extends Arrangement {
  readonly program: Program;
  readonly included: readonly IncludedFile[];
  /** What `include-file` names and cannot show, by absolute paths. */
  readonly refusedFiles: readonly string[];
  readonly problems: readonly Problem[];
}

export async function readScript(input: ScriptText, reader: Reader): Promise<Script> {
  const { parse, removed, source, language, regions, insertions, isLenient } = input;
  const { text } = source;
  const whole = { start: 0, end: text.length };
  const parsed = input.files ?? [{ ...whole, syntax: text.trim() ? await parse(text, language) : NO_SYNTAX }];
  const found: Problem[] = [];
  const { syntax, sections } = openSections(text, joinSyntax(parsed.map((file) => file.syntax)), found);
  const separators = findSeparators(source, syntax, input, found);
  // Text that was not written for tsblog may have comments that only look like its commands.
  const problems = isLenient ? found.map((problem): Problem => ({ ...problem, severity: "warning" })) : found;
  const settings = { compilerOptions: [], hasTooltips: true, keepsNotations: false };
  const context = { text, syntax, isFence: false, isLenient, settings, blanked: [], problems };
  const givesUp = hasErrors(problems) && !reader.isTolerant;
  const items = givesUp ? regions.map(() => []) : readBlocks(regions, separators, sections, context);
  const program: Program = {
    isFence: false,
    regions: input.prose === "none" ? regions : undefined,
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
    blocks: items.flat().flatMap((item) => (item.kind === "code" ? [item.block] : [])),
    compilerOptions: settings.compilerOptions,
    hasTooltips: settings.hasTooltips,
  };
  const refusedFiles: string[] = [];
  const included = new Map<Item, IncludedFile>();
  for (const item of items.flat().filter((each) => each.kind === "file")) {
    const file = await readIncludedFile(item, source, input.path, reader);
    if ("severity" in file) {
      problems.push(file);
      refusedFiles.push(resolve(dirname(input.path), item.path));
    } else included.set(item, file);
  }
  return {
    ...arrange(items, program, syntax, included, problems),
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
