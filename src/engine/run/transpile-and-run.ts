// Joins the compiler to the runner: a checked post and its imports become JavaScript, and that is run.

import { dirname } from "node:path";
import { pathScrubber } from "../../base/files/scrub-paths.ts";
import type { CodeCheck } from "../compiler/checker.ts";
import type { Compiler } from "../compiler/process/compiler.ts";
import type { Texts } from "../dependencies/texts.ts";
import type { Code } from "../model/code.ts";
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

export async function transpileAndRun(code: Code, check: CodeCheck, context: RunContext): Promise<RunOutcome> {
  const { root, compiler, runners, texts, signal } = context;
  const { path, text } = code;
  signal?.throwIfAborted();
  const startedAt = Date.now();
  const sources = sourcesOf(path, text, code.requests, check).map((source) => ({
    ...source,
    isUnsaved: texts.isUnsaved(source.path),
  }));
  const scrubPaths = pathScrubber(dirname(path), root, text);
  const scrub = (printed: string): string => scrubPaths(check.restoreNames(printed));
  const run = async (prepared: RunModules): Promise<RunOutcome> => {
    signal?.throwIfAborted();
    const outcome = await runScript({ ...prepared, code, scrub, runners, signal });
    // The checker does not list the modules that were found later, but they are inputs too.
    const foundLater = prepared.modules.slice(sources.length).map((module) => [module.path, startedAt] as const);
    return { ...outcome, reads: new Map([...outcome.reads, ...foundLater]) };
  };
  const quick = await prepareModules(compiler, check, sources, false);
  const outcome = await run(quick);
  if (!outcome.hasFailedToLoad) return outcome;
  // An import may name what only the compiler knows, such as a `const enum` in a package's types.
  const thorough = await prepareModules(compiler, check, sources, true);
  return loadedBy(thorough) === loadedBy(quick) ? outcome : { ...(await run(thorough)), usesTypes: true };
}

const loadedBy = ({ modules, resolutions }: RunModules): string =>
  JSON.stringify([modules.map(({ code }) => code), resolutions]);
