// Rewrites a program as its check does, without the cost of its tooltips.

import type { Problem } from "../../base/diagnostics/diagnostic.ts";
import { overlapping } from "../../base/text/spans.ts";
import { errorsIn } from "../compiler/errors/compiler-errors.ts";
import { judgeErrors } from "../compiler/errors/expectations.ts";
import type { Compiler } from "../compiler/process/compiler.ts";
import { moduleOccurrences } from "../compiler/rewrite/bindings.ts";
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
  if (!(await mayRedeclare(program, compiler))) return asWritten;
  const renamed = await renameRedeclarations(compiler, program, await problemsOf(await layOut(program), compiler));
  return renamed
    ? { program: renamed.script, restoreNames: (text) => withoutVersionMarks(renamed.restoreNames(text)) }
    : asWritten;
}

/** Most scripts declare each name in one fence, and need no check to tell that nothing is declared again. */
async function mayRedeclare({ regions = [], compilerText, language }: Program, compiler: Compiler): Promise<boolean> {
  if (regions.length === 0) return false;
  if (compilerText.split(/\bexport\s+default\b/).length > 2) return true;
  const occurrences = await compiler.withTree(compilerText, language, (tree) => moduleOccurrences(tree, 0));
  const declared = occurrences.filter(({ declares }) => declares);
  return declared.some((later) =>
    declared.some(
      ({ spelling, meaning, statement }) =>
        spelling === later.spelling &&
        meaning & later.meaning &&
        overlapping(regions, statement)[0] !== overlapping(regions, later.statement)[0],
    ),
  );
}

function problemsOf({ program, files, unit }: Layout, compiler: Compiler): Promise<readonly Problem[]> {
  return compiler.inProject(unit, async ({ project }) => {
    const errors = await Promise.all(files.map((file) => errorsIn(project, file, (text) => text)));
    return judgeErrors(program, errors.flat()).problems;
  });
}
