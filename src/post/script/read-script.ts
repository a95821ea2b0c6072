// Reads a post's own code: a whole `.ts` file, or the fences of a Markdown post joined together.

import type { Problem } from "../../diagnostics/diagnostic.ts";
import { atOrigin, type MappedText } from "../../text/mapped-text.ts";
import { applyEdits, blank, type Edit, textOf } from "../../text/spans.ts";
import { type Arrangement, arrange } from "../commands/arrange.ts";
import { specOf } from "../commands/table.ts";
import type { NotationContext } from "../notations/read-notations.ts";
import { NO_SYNTAX, type Parser } from "../syntax.ts";
import type { Program } from "../types.ts";
import { type Region, readBlocks } from "./blocks.ts";
import { findSeparators, type ProseRules, type Separator } from "./separators.ts";

export interface ScriptText extends ProseRules {
  readonly source: MappedText;
  readonly language: "ts" | "tsx";
  readonly regions: readonly Region[];
}

export interface Script extends Arrangement {
  readonly program: Program;
  readonly problems: readonly Problem[];
}

export async function readScript(input: ScriptText, parse: Parser): Promise<Script> {
  const { source, language, regions } = input;
  const { text } = source;
  const syntax = text.trim() ? await parse(text, language) : NO_SYNTAX;
  const problems: Problem[] = [];
  const separators = findSeparators(source, syntax, input, problems);
  const settings = { compilerOptions: [], hasTooltips: true, keepsNotations: false };
  const context: NotationContext = { text, syntax, isFence: false, settings, blanked: [], problems };
  const items = problems.length > 0 ? regions.map(() => []) : readBlocks(regions, separators, context);
  const program: Program = {
    isFence: false,
    isMarkdown: input.prose === "none",
    language,
    source,
    checked: applyEdits(text, [...separators.map((separator) => forCompiler(text, separator)), ...context.blanked]),
    files: [{ start: 0, end: text.length, syntax }],
    blocks: items.flat().flatMap((item) => (item.kind === "code" ? [item.block] : [])),
    compilerOptions: settings.compilerOptions,
    hasTooltips: settings.hasTooltips,
  };
  const arrangement = arrange(items, program, syntax, problems);
  return { ...arrangement, program, problems: problems.map((problem) => atOrigin(source, problem)) };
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
