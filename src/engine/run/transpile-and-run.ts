// Joins the compiler to the runner: a checked post and its imports become JavaScript, and that is run.

import { dirname } from "node:path";
import { hasErrors } from "../../base/diagnostics/diagnostic.ts";
import { pathScrubber } from "../../base/files/scrub-paths.ts";
import type { CodeCheck } from "../compiler/checker.ts";
import type { Compiler } from "../compiler/process/compiler.ts";
import type { Texts } from "../dependencies/texts.ts";
import type { Code } from "../model/code.ts";
import { withoutVersionMarks } from "../model/version-marks.ts";
import { prepareModules, type RunModules } from "./modules/prepare.ts";
import { sourcesOf } from "./modules/sources.ts";
import type { RunOutcome } from "./run-script.ts";
import { runScript } from "./run-script.ts";
import type { Runners } from "./runners.ts";

export interface RunContext {
  readonly root: string;
  readonly compiler: Compiler;
  readonly runners: Runners;
  readonly texts: Texts;
  readonly signal?: AbortSignal;
}

/** Runs the script, and once more for each setting of a comparison that can change its JavaScript. */
export async function transpileAndRun(code: Code, check: CodeCheck, context: RunContext): Promise<RunOutcome> {
  const under = (label: string | undefined): Code => ({
    ...code,
    requests: code.requests.filter(({ setting }) => setting === label),
  });
  let all = await runUnder(under(undefined), check, context);
  const settings = new Map(
    code.script.blocks.flatMap(
      ({ comparison }) => comparison?.settings.map((each) => [each.label, each] as const) ?? [],
    ),
  );
  for (const [label, { option }] of settings) {
    if (under(label).requests.length === 0 || hasErrors(all.problems)) continue;
    const script = { ...check.script, compilerOptions: [...check.script.compilerOptions, ...(option ? [option] : [])] };
    const next = await runUnder(under(label), { ...check, script }, context, check.olderCompilers?.get(label));
    all = {
      ...all,
      results: new Map([...all.results, ...next.results]),
      problems: [
        ...all.problems,
        ...next.problems.map((problem) => ({ ...problem, message: `With ${label}: ${problem.message}` })),
      ],
      reads: new Map([...next.reads, ...all.reads]),
      packages: [...all.packages, ...next.packages],
      preloaded: [...all.preloaded, ...next.preloaded],
      usesTypes: all.usesTypes || next.usesTypes || !option,
    };
  }
  return all;
}

async function runUnder(
  code: Code,
  check: CodeCheck,
  context: RunContext,
  olderCompiler?: string,
): Promise<RunOutcome> {
  const { root, compiler, runners, texts, signal } = context;
  const { path, text } = code;
  signal?.throwIfAborted();
  const startedAt = Date.now();
  const sources = sourcesOf(path, text, code.requests, check).map((source) => ({
    ...source,
    isUnsaved: texts.isUnsaved(source.path),
  }));
  const scrubPaths = pathScrubber(dirname(path), root, text);
  const scrub = (printed: string): string => withoutVersionMarks(scrubPaths(check.restoreNames(printed)));
  const run = async (prepared: RunModules): Promise<RunOutcome> => {
    signal?.throwIfAborted();
    const outcome = await runScript({ ...prepared, code, scrub, runners, signal });
    // The checker does not list the modules that were found later, but they are inputs too.
    const foundLater = prepared.modules.slice(sources.length).map((module) => [module.path, startedAt] as const);
    return { ...outcome, reads: new Map([...outcome.reads, ...foundLater]) };
  };
  const quick = await prepareModules(compiler, check, sources, false, olderCompiler);
  const outcome = await run(quick);
  if (!outcome.hasFailedToLoad) return outcome;
  // An import may name what only the compiler knows, such as a `const enum` in a package's types.
  const thorough = await prepareModules(compiler, check, sources, true, olderCompiler);
  return loadedBy(thorough) === loadedBy(quick) ? outcome : { ...(await run(thorough)), usesTypes: true };
}

const loadedBy = ({ modules, resolutions }: RunModules): string =>
  JSON.stringify([modules.map(({ code }) => code), resolutions]);
