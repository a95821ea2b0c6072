// Takes a document's code through its steps: check, bundle, run and draw.

import { dirname, join } from "node:path";
import { debugLog } from "../base/diagnostics/debug.ts";
import type { Problem } from "../base/diagnostics/diagnostic.ts";
import { hasErrors } from "../base/diagnostics/diagnostic.ts";
import type { Dependencies } from "./dependencies/record.ts";
import { Usage } from "./dependencies/usage.ts";
import type { Drawing } from "./draw/draw-figures.ts";
import { drawFigures } from "./draw/draw-figures.ts";
import { anchorsOf, attach } from "./memo/anchors.ts";
import type { Earlier, Memo } from "./memo/memo.ts";
import { factsIn, isMemoOf, makeMemo, suitsProse } from "./memo/memo.ts";
import type { FenceCount } from "./model/annotations.ts";
import type { Code } from "./model/code.ts";
import { mustRun, programsOf } from "./model/code.ts";
import type { Facts } from "./model/facts.ts";
import type { Report } from "./report.ts";
import { runOnce } from "./run-once.ts";
import type { Workspace } from "./workspace.ts";

export interface EvaluateOptions {
  readonly earlier?: Earlier;
  /** Only checks. Results, demos and the editor's data are left out. */
  readonly skipsRun?: boolean;
  /** With `skipsRun`, still makes the demos and the editor's data, which runs nothing and may find problems. */
  readonly keepsBundling?: boolean;
  /** With `skipsRun`, for a caller that wants only the problems. Names get a tooltip only if a problem may depend on it. */
  readonly skipsTooltips?: boolean;
  /** Draws the figures in spite of errors, with the tooltips that there are. */
  readonly drawsErrors?: boolean;
  readonly signal?: AbortSignal;
}

export interface Evaluation {
  /** Missing when there is an error, unless `drawsErrors` is set. */
  readonly drawing?: Drawing & Pick<Facts, "interactive">;
  readonly dependencies: Dependencies;
  /** To pass as `earlier` next time. Missing when there is an error, or a step was skipped. */
  readonly memo?: Memo;
  /** For a lenient script. */
  readonly fenceCount?: FenceCount;
}

type Outcome = Pick<Evaluation, "dependencies" | "memo"> & { readonly facts: Facts };

export async function evaluate(
  code: Code,
  workspace: Workspace,
  report: Report,
  given: EvaluateOptions,
): Promise<Evaluation> {
  const isOwn = given.earlier && isMemoOf(code, given.earlier.memo);
  const options = isOwn ? given : { ...given, earlier: undefined };
  const { facts, dependencies, memo } =
    fromMemo(code, workspace, report, options) ?? (await afresh(code, workspace, report, options));
  const fenceCount = facts.annotations.get(code.script)?.fenceCount;
  if (report.hasErrors && !options.drawsErrors) return { dependencies };
  const problems: Problem[] = [];
  const { drawing } = await report.step("draw", async () => ({
    drawing: await drawFigures(code, { ...facts, isPartial: options.skipsRun || report.hasErrors }, problems),
    problems,
  }));
  return { drawing: { ...drawing, interactive: facts.interactive }, dependencies, memo, fenceCount };
}

function fromMemo(
  code: Code,
  { disk, texts }: Workspace,
  report: Report,
  { earlier }: EvaluateOptions,
): Outcome | undefined {
  if (!earlier) return undefined;
  const { memo, isFrozen } = earlier;
  const { dependencies, problems, diagnostics, run } = memo;
  const isCurrent = (): boolean =>
    suitsProse(code, memo) &&
    !Object.keys(dependencies.files).some((file) => texts.isUnsaved(join(disk.root, file))) &&
    disk.changesSince(code.path, dependencies).length === 0;
  const facts = isFrozen || isCurrent() ? factsIn(code, earlier) : undefined;
  if (!facts) return undefined;
  debugLog(`check ${disk.nameOf(code.path)}: its code is unchanged`);
  report.add({ problems: attach([...problems, ...(run?.problems ?? [])], anchorsOf(code)), diagnostics });
  return { facts, dependencies, memo };
}

async function afresh(code: Code, workspace: Workspace, report: Report, options: EvaluateOptions): Promise<Outcome> {
  const { disk, view, checker, compiler, root } = workspace;
  const folder = dirname(code.path);
  view.enter(folder);
  const usage = new Usage(disk, code.path, view.verifiedAt);
  for (const [path, text] of code.includedFiles) {
    if (text === undefined) usage.read(path, undefined);
    else usage.text(path, text);
  }
  const noteLoaded = (paths: readonly string[]): void => {
    view.noteFiles(paths);
    for (const path of paths) usage.source(path);
  };
  // Code that could not be read has no blocks, and the compiler's errors about it would be false.
  const check = hasErrors(code.problems)
    ? undefined
    : await report.step("check", () =>
        checker.check(code, { usage, noteLoaded, skipsTooltips: options.skipsTooltips }, options.skipsRun),
      );
  const goesOn = (): boolean => !report.hasErrors && !options.skipsRun;
  const bundled =
    check && !report.hasErrors && (!options.skipsRun || options.keepsBundling) && isInteractive(code)
      ? await report.step("bundle", async () => {
          const { makeInteractiveParts } = await import("./interactive/interactive-parts.ts");
          return makeInteractiveParts({ root, compiler, code, check, usage });
        })
      : undefined;
  const ran =
    check && goesOn() && mustRun(code)
      ? await report.step("run", () => runOnce(code, check, workspace, options))
      : undefined;
  if (ran) usage.adopt(ran.memo.dependencies);
  const dependencies = usage.record();
  view.noteRecord(folder, dependencies);
  const facts = {
    annotations: check?.annotations ?? new Map(),
    results: ran?.results ?? new Map(),
    interactive: bundled?.parts,
  };
  if (!check || !goesOn()) return { facts, dependencies };
  const problems = [...check.problems, ...(bundled?.problems ?? [])];
  return {
    facts,
    dependencies,
    memo: makeMemo(code, facts, { dependencies, problems, diagnostics: check.diagnostics, run: ran?.memo }),
  };
}

const isInteractive = (code: Code): boolean =>
  code.options.editable || programsOf(code).some(({ blocks }) => blocks.some(({ isLive }) => isLive));
