// Finds what the last build of a post found, so that a change to its prose keeps every result and tooltip.

import type { Post } from "../../document/post.ts";
import type { Earlier } from "../../engine/memo/memo.ts";
import type { Report } from "../../engine/report.ts";
import { publishedAssets, readMemo } from "../freshness/memo-file.ts";
import type { Planned } from "../freshness/plan.ts";
import type { PostPipeline } from "../post-pipeline.ts";

export async function earlierFor(
  post: Post,
  { trailer }: Partial<Planned>,
  { engine }: PostPipeline,
  _report: Report,
): Promise<Earlier | undefined> {
  if (!trailer) return undefined;
  const { root } = engine.disk;
  const memo = readMemo(root, trailer);
  return memo && { memo, readAsset: publishedAssets(root, trailer), isFrozen: post.options.freeze };
}
