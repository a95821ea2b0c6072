// Step 3 takes the checked post, and returns its results and the files that it read. It adds the run's failures.
import { availableParallelism } from "node:os";
import { limiter } from "../../base/limiter.ts";
import type { CodeCheck } from "../compiler/checker.ts";
import type { RunOutcome } from "../run/run-post.ts";
import type { PipelineOptions, SourcePost, StepResult } from "./types.ts";

const NOT_RUN: RunOutcome = { results: new Map(), problems: [], reads: new Map() };
const onePerCore = limiter(availableParallelism());

export async function runStep(
  source: SourcePost,
  checked: CodeCheck,
  { root, compiler, skipsRuns, keepsStandby, signal }: PipelineOptions,
  recalled?: RunOutcome,
): Promise<StepResult<RunOutcome>> {
  if (source.post.requests.length === 0 || skipsRuns) return { value: NOT_RUN, problems: [] };
  if (recalled) return { value: recalled, problems: recalled.problems };
  const { transpileAndRun } = await import("../run/transpile-and-run.ts");
  const run = await onePerCore(() =>
    transpileAndRun({ ...source, root, compiler, check: checked, keepsStandby, signal }),
  );
  return { value: run, problems: run.problems };
}
