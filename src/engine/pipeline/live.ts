// For a live or editable post, this step takes the checked post and gives its demos and its editor's data.
import type { CodeCheck } from "../compiler/checker.ts";
import type { InteractiveOutcome } from "../interactive/types.ts";
import type { PipelineOptions, SourcePost, StepResult } from "./types.ts";

export async function interactiveStep(
  { post, path }: SourcePost,
  checked: CodeCheck,
  { root, compiler, skipsRuns }: PipelineOptions,
): Promise<StepResult<InteractiveOutcome | undefined>> {
  const hasDemos = [post.script, ...post.fences].some(({ blocks }) => blocks.some(({ isLive }) => isLive));
  if (skipsRuns || !(hasDemos || post.options.editable)) return { value: undefined, problems: [] };
  const { makeInteractiveParts } = await import("../interactive/interactive-parts.ts");
  const live = await makeInteractiveParts({ root, compiler, post, path, checked });
  return { value: live, problems: live.problems };
}
