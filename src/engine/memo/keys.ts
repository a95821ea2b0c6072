// Keys that are equal for two versions of a document that differ only in prose.

import { digest } from "../../base/text/digest.ts";
import { applyEdits, overlapping, textOf } from "../../base/text/spans.ts";
import type { CodeCheck } from "../compiler/checker.ts";
import { sortedRecord } from "../dependencies/record.ts";
import type { Block, Code, Program } from "../model/code.ts";
import { codeBlocksOf, emitsOf, mustRun, programsOf } from "../model/code.ts";

/** Captions, highlights and line numbers do not count either, since they are drawn anew each time. */
export function codeKey(code: Code): string {
  const { options, script, requests, includedFiles } = code;
  const blocks = codeBlocksOf(script);
  const targets = requests.map((request) => [request.kind, "block" in request && blocks.indexOf(request.block)]);
  const emits = emitsOf(code).map(({ block, form }) => [blocks.indexOf(block), form]);
  const settings = [options.checkFences, options.editable, options.playground, mustRun(code)];
  return digest(
    JSON.stringify([settings, programsOf(code).map(programKey), targets, emits, [...includedFiles.values()]]),
  );
}

function programKey(program: Program): unknown {
  const { language, isLenient, projectFile, regions = [], source, insertions } = program;
  const blocks = codeBlocksOf(program);
  const text = applyEdits(
    program.compilerText,
    program.blocks.filter(({ readings }) => readings).map(({ start, end }) => ({ start, end })),
  );
  // Between the blocks lie the braces of sections, and the expressions of commands.
  const gaps = [...blocks, { start: text.length }].map(({ start }, index) =>
    text
      .slice(blocks[index - 1]?.end ?? 0, start)
      .replace(/^[ ;]+$/gm, "")
      .trim()
      .replace(/\s*\n\s*\n\s*/g, "\n"),
  );
  return [
    [language, isLenient, projectFile?.name, insertions?.map((insertion) => insertion.text)],
    regions.flatMap((fence) =>
      fence.info ? [fence.info.language, fence.info.redefines, overlapping(blocks, fence).length] : [],
    ),
    gaps,
    blocks.map((block) => {
      const { isShown, evaluation, isLive, comparison, lines, start } = block;
      const shown = [lines[0]?.start, lines.at(-1)?.end].map((at = start) => at - start);
      return [
        isShown,
        evaluation,
        isLive,
        comparison?.settings.map(({ label }) => label),
        shown,
        textOf(source.text, block),
        textOf(text, block),
      ];
    }),
  ];
}

/** A mention's tooltips depend on its text, and on the code before it. */
export function mentionKeys({ script }: Code): Map<Block, string> {
  const mentions = script.blocks.filter(({ readings }) => readings);
  return new Map(
    mentions.map((block, index) => [
      block,
      `${script.blocks.indexOf(block) - index} ${digest(textOf(script.source.text, block))}`,
    ]),
  );
}

/** Of all the author's code that the script imports, and of what each import means. */
export function importsKey({ imports: [imports] }: CodeCheck, nameOf: (path: string) => string): string {
  const files = [...(imports?.files.values() ?? [])].filter(({ path }) => !/\.d\.[cm]?ts$/.test(path));
  const texts = files.map(
    ({ path, script, original }) => [nameOf(path), script ? programKey(script) : original] as const,
  );
  const targets = [...(imports?.resolutions ?? [])].flatMap(([from, resolved]) =>
    Object.entries(resolved).map(([specifier, to]) => `${nameOf(from)} ${specifier} ${nameOf(to)}`),
  );
  return digest(JSON.stringify([sortedRecord(texts), targets.sort()]));
}
