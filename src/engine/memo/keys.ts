// Keys that are equal for two versions of a document that differ only in prose.

import { digest } from "../../base/text/digest.ts";
import { textOf } from "../../base/text/spans.ts";
import type { CodeCheck } from "../compiler/checker.ts";
import { sortedRecord } from "../dependencies/record.ts";
import type { Code, Program } from "../model/code.ts";
import { mustRun, programsOf } from "../model/code.ts";

/** Captions, highlights and line numbers do not count either, since they are drawn anew each time. */
export function codeKey(code: Code): string {
  const { options, script, requests, includedFiles } = code;
  const targets = requests.map((request) => [request.kind, "block" in request && script.blocks.indexOf(request.block)]);
  const settings = [options.checkFences, options.editable, mustRun(code)];
  return digest(JSON.stringify([settings, programsOf(code).map(programKey), targets, [...includedFiles.values()]]));
}

function programKey({ language, isLenient, files, regions, blocks, source, compilerText }: Program): unknown {
  // Between the blocks lie the braces of sections, and the expressions of commands.
  const gaps = [...blocks, { start: compilerText.length }].map(({ start }, index) =>
    compilerText.slice(blocks[index - 1]?.end ?? 0, start).trim(),
  );
  return [
    language,
    isLenient,
    files.map((file) => file.language),
    regions?.map(({ start, info }) => [start, info?.redefines]),
    gaps.map((gap) => gap.replace(/\s*\n\s*\n\s*/g, "\n")),
    blocks.map((block) => [
      block.isShown,
      block.evaluation,
      block.isLive,
      textOf(source.text, block),
      textOf(compilerText, block),
    ]),
  ];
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
