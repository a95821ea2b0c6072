// Each post's tooltips and results are kept in the repository, in a hidden folder that Jekyll does not publish.

import { readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { readText } from "../../base/files/read-text.ts";
import { isFile } from "../../base/files/stats.ts";
import { digest } from "../../base/text/digest.ts";
import { withLineFeeds } from "../../base/text/line-ends.ts";
import type { AssetReader } from "../../engine/memo/assets.ts";
import type { Memo } from "../../engine/memo/memo.ts";
import type { Trailer } from "./trailer.ts";

export const MEMO_FOLDER = ".tsblog/results";

export const memoFileOf = (output: string): string =>
  output.normalize().replace(/^_posts(.*)\.html$/s, `${MEMO_FOLDER}$1.json`);

export const readMemo = (root: string, trailer: Trailer): Memo | undefined =>
  parseMemo(readText(join(root, memoFileOf(trailer.post))), trailer);

/** Returns nothing unless this is the memo that the published post was made with. */
export function parseMemo(json: string, trailer: Trailer): Memo | undefined {
  try {
    const memo: Memo = JSON.parse(json);
    return digest(JSON.stringify(memo)) === trailer.memo ? memo : undefined;
  } catch {
    return undefined;
  }
}

/** Reads a memo's files from where the post has published them. They are named after their content. */
export function publishedAssets(root: string, { images }: Trailer): AssetReader {
  return (name) => {
    const file = images.find((image) => posix.basename(image) === name);
    const bytes = file && isFile(join(root, file)) ? readFileSync(join(root, file)) : undefined;
    // Git may have changed the line ends of a script.
    return bytes && [bytes, withLineFeeds(bytes)].find((each) => name.includes(digest(each)));
  };
}
