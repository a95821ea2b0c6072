// Rewrites a program as its check does, without the cost of its tooltips.

import type { Problem } from "../../base/diagnostics/diagnostic.ts";
import { firstEndingAfter, overlapping, textOf } from "../../base/text/spans.ts";
import { errorsIn } from "../compiler/errors/compiler-errors.ts";
import { judgeErrors } from "../compiler/errors/expectations.ts";
import type { Compiler } from "../compiler/process/compiler.ts";
import { moduleOccurrences, type Occurrence } from "../compiler/rewrite/bindings.ts";
import { type LinkedFences, linkFences, withoutLinkNames } from "../compiler/rewrite/linked-fences.ts";
import { renameRedeclarations } from "../compiler/rewrite/redeclarations.ts";
import type { Program } from "../model/code.ts";
import { withoutVersionMarks } from "../model/version-marks.ts";
import type { Layout } from "./layout.ts";

export interface Rewritten {
  readonly program: Program;
  restoreNames(text: string): string;
  /** For a lenient script. */
  readonly links?: LinkedFences["references"];
}

export async function rewrite(
  program: Program,
  path: string,
  compiler: Compiler,
  layOut: (program: Program) => Promise<Layout>,
): Promise<Rewritten> {
  const asWritten: Rewritten = { program, restoreNames: withoutVersionMarks };
  if (!program.compilerText.trim()) return asWritten;
  if (program.isLenient) {
    const { script, references } = await linkFences(compiler, program, path);
    return { program: script, restoreNames: (text) => withoutVersionMarks(withoutLinkNames(text)), links: references };
  }
  const repeated = await repeatedDeclarations(program, compiler);
  const hasDefaults = program.regions && program.compilerText.split(/\bexport\s+default\b/).length > 2;
  // Most scripts declare each name in one fence, and need no check to tell that nothing is declared again.
  if (repeated.length === 0 && !hasDefaults) return asWritten;
  const check = async (): Promise<readonly Problem[]> => problemsOf(await layOut(program), compiler);
  const problems = await (hasDefaults ? check() : duplicatesAmong(repeated, program, compiler, check));
  const renamed = await renameRedeclarations(compiler, program, problems);
  return renamed
    ? { program: renamed.script, restoreNames: (text) => withoutVersionMarks(renamed.restoreNames(text)) }
    : asWritten;
}

/** The declarations of each name that more than one fence declares. */
async function repeatedDeclarations(
  { regions = [], compilerText, language }: Program,
  compiler: Compiler,
): Promise<Occurrence[]> {
  if (regions.length < 2) return [];
  const occurrences = await compiler.withTree(compilerText, language, (tree) => moduleOccurrences(tree, 0));
  const declared = occurrences.filter(({ declares }) => declares);
  const isRepeated = (one: Occurrence): boolean =>
    declared.some(
      ({ spelling, statement }) =>
        spelling === one.spelling && overlapping(regions, statement)[0] !== overlapping(regions, one.statement)[0],
    );
  return declared.filter(isRepeated);
}

/** For the last script that was asked about: the problems of each repeated declaration. */
const verdicts = new WeakMap<Compiler, { readonly key: string; readonly problems: readonly (readonly Problem[])[] }>();

/** Whether declarations clash depends on little but themselves, so typing elsewhere needs no new check. */
async function duplicatesAmong(
  repeated: readonly Occurrence[],
  { compilerText, regions = [], blocks }: Program,
  compiler: Compiler,
  check: () => Promise<readonly Problem[]>,
): Promise<Problem[]> {
  const key = JSON.stringify([
    repeated.map(({ spelling, declares, statement }) => {
      // A `var` and an import clash only with some types.
      const written = textOf(compilerText, statement);
      return [
        spelling,
        declares,
        firstEndingAfter(regions, statement.start),
        /\b(?:var|import)\b/.test(written) && written,
      ];
    }),
    blocks.map(({ notations }) =>
      notations.flatMap((each) =>
        each.kind.includes("error") ? [each.kind, "codes" in each && each.codes].join() : [],
      ),
    ),
  ]);
  let verdict = verdicts.get(compiler);
  if (verdict?.key !== key) {
    const found = await check();
    const problems = repeated.map(({ start, end }) => found.filter((each) => each.start < end && each.end > start));
    verdict = { key, problems };
    verdicts.set(compiler, verdict);
  }
  const { problems } = verdict;
  return repeated.flatMap(({ start, end }, index) => (problems[index] ?? []).map((each) => ({ ...each, start, end })));
}

function problemsOf({ program, files, unit }: Layout, compiler: Compiler): Promise<readonly Problem[]> {
  return compiler.inProject(unit, async ({ project }) => {
    const errors = await Promise.all(files.map((file) => errorsIn(project, file, (text) => text)));
    return judgeErrors(program, errors.flat()).problems;
  });
}
