// Finds what the last build of a post found, so that a change to its prose keeps every result and tooltip.

import { join } from "node:path";
import { warningAt } from "../../base/diagnostics/diagnostic.ts";
import { readText } from "../../base/files/read-text.ts";
import { decode } from "../../base/text/decode.ts";
import { digest } from "../../base/text/digest.ts";
import type { Post } from "../../document/post.ts";
import type { AssetReader } from "../../engine/memo/assets.ts";
import { codeKey } from "../../engine/memo/keys.ts";
import type { Earlier, Memo } from "../../engine/memo/memo.ts";
import type { Code } from "../../engine/model/code.ts";
import type { Report } from "../../engine/report.ts";
import { publishedAssets, readMemo } from "../freshness/memo-file.ts";
import type { Trailer } from "../freshness/trailer.ts";
import type { PostPipeline } from "../post-pipeline.ts";
import { Git } from "../repository/git.ts";

/** With `isFrozen`, it is used whatever has changed besides the code. */
export async function earlierFor(
  { code }: Post,
  trailer: Trailer | undefined,
  isFrozen: boolean,
  pipeline: PostPipeline,
  report: Report,
): Promise<Earlier | undefined> {
  if (!trailer) return undefined;
  const { root } = pipeline.engine.disk;
  const readAsset = publishedAssets(root, trailer);
  const memo =
    readMemo(root, trailer) ?? (isFrozen ? await fromPage(code, trailer, readAsset, pipeline, report) : undefined);
  return memo && { memo, readAsset, isFrozen };
}

const TOP = { start: 0, end: 0 };

async function fromPage(
  code: Code,
  trailer: Trailer,
  readAsset: AssetReader,
  pipeline: PostPipeline,
  report: Report,
): Promise<Memo | undefined> {
  const { root } = pipeline.engine.disk;
  const { recoverMemo, hasUnseenCode } = await import("./recover.ts");
  const published = digest(code.text) === trailer.sourceHash ? code.text : await sourceInHistory(root, trailer);
  const before = published && (await pipeline.read(code.path, published)).code;
  // The author has changed the code, and so expects it to be checked.
  if (before && codeKey(before) !== codeKey(code)) return undefined;
  const memo = recoverMemo(code, readText(join(root, trailer.post)), trailer, readAsset);
  if (!memo) {
    const message =
      "This post's results could not be recovered from its published page, which does not show this code. It is checked and run again.";
    report.add({
      problems: [
        warningAt(
          "results-not-recovered",
          TOP,
          message,
          "If you changed only prose, look at the results before you publish.",
        ),
      ],
    });
  } else if (!before && hasUnseenCode(code)) {
    const message =
      "This frozen post keeps the results of its published page. The page does not show all of its code, so a change to hidden code could not be noticed.";
    report.add({
      problems: [
        warningAt("results-recovered", TOP, message, "If you changed hidden code, take `freeze` away and build again."),
      ],
    });
  }
  return memo;
}

const MOST_COMMITS = "20";

/** The source that the post was built from, if git has it. */
async function sourceInHistory(root: string, { source, sourceHash }: Trailer): Promise<string | undefined> {
  const git = new Git(root);
  const commits = await git.ask("log", "-n", MOST_COMMITS, "--format=%H", "--", source).catch(() => undefined);
  for (const commit of commits ? commits.split("\n") : []) {
    const { text } = decode(Buffer.from((await git.run("show", `${commit}:./${source}`)).stdout));
    if (digest(text) === sourceHash) return text;
  }
  return undefined;
}
