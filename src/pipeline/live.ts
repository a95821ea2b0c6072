// For a live or editable post, this step takes the checked post and gives its demos and its editor's data.
import type { Checked } from "../compiler/checker.ts";
import type { LiveOutcome } from "../live/types.ts";
import type { PipelineOptions, SourcePost, StepResult } from "./types.ts";

export async function liveStep(
  { post, path }: SourcePost,
  checked: Checked,
  { root, compiler, skipsRuns }: PipelineOptions,
): Promise<StepResult<LiveOutcome | undefined>> {
  const hasDemos = [post.script, ...post.fences].some(({ blocks }) => blocks.some(({ isLive }) => isLive));
  if (skipsRuns || !(hasDemos || post.options.editable)) return { value: undefined, problems: [] };
  const { makeLiveParts } = await import("../live/live-parts.ts");
  const live = await makeLiveParts({ root, compiler, post, path, checked });
  return { value: live, problems: live.problems };
}
