// An export of one of a blog's posts shows the results that the published post shows.

import { join } from "node:path";
import { warningAt } from "../../base/diagnostics/diagnostic.ts";
import { readText } from "../../base/files/read-text.ts";
import { digest } from "../../base/text/digest.ts";
import { FORMAT, readStamp } from "../../blog/freshness/trailer.ts";
import type { PostPipeline } from "../../blog/post-pipeline.ts";
import { earlierFor } from "../../blog/results/earlier.ts";
import { sourceFinder } from "../../blog/sources/find-sources.ts";
import type { Post } from "../../document/post.ts";
import type { Earlier } from "../../engine/memo/memo.ts";
import { isMemoOf } from "../../engine/memo/memo.ts";
import type { Report } from "../../engine/report.ts";

export async function publishedResults(
  post: Post,
  pipeline: PostPipeline,
  report: Report,
): Promise<Earlier | undefined> {
  const { disk } = pipeline.engine;
  const file = disk.nameOf(post.code.path);
  const output =
    file.startsWith("code/") && sourceFinder(disk.root)().posts.find((each) => each.file.normalize() === file)?.output;
  const stamp = output ? readStamp(Buffer.from(readText(join(disk.root, output)))) : undefined;
  const trailer = stamp?.isEdited ? undefined : stamp?.trailer;
  if (!trailer || trailer.format > FORMAT) return undefined;
  const { freeze } = post.options;
  if (!freeze && !trailer.memo && trailer.sourceHash !== digest(post.code.text)) return undefined;
  const earlier = await earlierFor(post, trailer, true, pipeline, report);
  const isUsed = earlier && isMemoOf(post.code, earlier.memo);
  const [change] =
    isUsed && !freeze && trailer.memo ? disk.changesSince(post.code.path, earlier.memo.dependencies) : [];
  if (change) {
    const message = `This export has the results of the published post, which is out of date: ${change.text}.`;
    report.add({
      problems: [warningAt("stale-export", { start: 0, end: 0 }, message, "Run `tsblog build`, and export it again.")],
    });
  }
  return earlier;
}
