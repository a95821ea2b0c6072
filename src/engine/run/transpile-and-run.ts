// Joins the compiler to the runner: a checked post and its imports become JavaScript, and that is run.
import { dirname } from "node:path";
import { pathScrubber } from "../../base/files/scrub-paths.ts";
import type { CodeCheck } from "../compiler/checker.ts";
import type { Compiler } from "../compiler/process/compiler.ts";
import type { Post } from "../model/code.ts";
import { prepareModules, type RunModules } from "./modules/prepare.ts";
import { sourcesOf } from "./modules/sources.ts";
import { type RunOutcome, runPost } from "./run-post.ts";

interface CheckedPost {
  readonly root: string;
  readonly compiler: Compiler;
  readonly post: Post;
  readonly path: string;
  readonly text: string;
  readonly check: CodeCheck;
  readonly keepsStandby?: boolean;
  readonly signal?: AbortSignal;
}

export async function transpileAndRun({
  root,
  compiler,
  post,
  path,
  text,
  check,
  keepsStandby,
  signal,
}: CheckedPost): Promise<RunOutcome> {
  signal?.throwIfAborted();
  const startedAt = Date.now();
  const sources = sourcesOf(path, text, post.requests, check);
  const scrubPaths = pathScrubber(dirname(path), root, text);
  const scrub = (printed: string): string => scrubPaths(check.restoreNames(printed));
  const run = async (prepared: RunModules): Promise<RunOutcome> => {
    signal?.throwIfAborted();
    const outcome = await runPost({ ...prepared, post, path, scrub, keepsStandby, signal });
    // The checker does not list the modules that were found later, but they are inputs too.
    const foundLater = prepared.modules.slice(sources.length).map((module) => [module.path, startedAt] as const);
    return { ...outcome, reads: new Map([...outcome.reads, ...foundLater]) };
  };
  const quick = await prepareModules(compiler, check, sources, false);
  const outcome = await run(quick);
  if (!outcome.hasFailedToLoad) return outcome;
  // An import may name what only the compiler knows, such as a `const enum` in a package's types.
  const thorough = await prepareModules(compiler, check, sources, true);
  return loadedBy(thorough) === loadedBy(quick) ? outcome : run(thorough);
}

const loadedBy = ({ modules, resolutions }: RunModules): string =>
  JSON.stringify([modules.map(({ code }) => code), resolutions]);
