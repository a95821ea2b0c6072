// How a newly generated post differs from a published one, and why.

import { join } from "node:path";
import { readText } from "../../base/files/read-text.ts";
import { digest } from "../../base/text/digest.ts";
import { changesBetween } from "../../engine/dependencies/record.ts";
import type { Memo } from "../../engine/memo/memo.ts";
import { readMemo } from "../freshness/memo-file.ts";
import type { Planned } from "../freshness/plan.ts";
import type { Trailer } from "../freshness/trailer.ts";
import { FORMAT } from "../freshness/trailer.ts";
import type { GeneratedPost } from "../post-generator.ts";
import type { Source } from "../sources/find-sources.ts";
import type { PageChanges } from "./differences.ts";

export interface PostChange extends PageChanges {
  /** The source, from the blog's root. */
  readonly file: string;
  readonly output: string;
  /** Such as `zod 3.25.0 → 4.6.7`. It is empty when nothing that tsblog tracks has changed. */
  readonly causes: readonly string[];
  /** The author has changed none of its code, so any other result comes from elsewhere. */
  readonly hasSameCode: boolean;
}

export interface Published {
  readonly page: string;
  readonly trailer: Trailer;
  readonly memo?: Memo;
}

export function publishedPost(root: string, { output, trailer }: Planned): Published | undefined {
  return trailer && { page: readText(join(root, output)), trailer, memo: readMemo(root, trailer) };
}

export const hasSameCode = ({ trailer, memo }: Published, { outcome }: GeneratedPost): boolean =>
  trailer.sourceHash === digest(outcome.text) || (memo !== undefined && memo.codeKey === outcome.memo?.codeKey);

export async function changeOf(
  { file, output }: Source,
  published: Published,
  generated: GeneratedPost,
): Promise<PostChange> {
  const { comparePages } = await import("./differences.ts");
  const { files, outcome } = generated;
  const isSame = hasSameCode(published, generated);
  return {
    file,
    output,
    ...comparePages(published.page, files?.text ?? "", outcome.article, outcome.text),
    causes: causesOf(published, generated, isSame),
    hasSameCode: isSame,
  };
}

function causesOf({ trailer, memo }: Published, { outcome, files }: GeneratedPost, isSameCode: boolean): string[] {
  const now = outcome.dependencies;
  if (!now) return [];
  const versions = Object.entries(trailer.packages).flatMap(([name, version]) => {
    const installed = now.packages[name]?.version ?? version;
    return installed === version ? [] : `${name} ${version} → ${installed}`;
  });
  // Other code uses other files, which is no news.
  const known = memo?.dependencies.version
    ? changesBetween(memo.dependencies, now).flatMap(({ kind, name, text }) =>
        isSameCode || kind === "package" || (name in memo.dependencies.files && name in now.files) ? text : [],
      )
    : [...versions, ...(trailer.format < FORMAT ? ["it was built by an earlier tsblog"] : [])];
  const own =
    trailer.sourceHash === digest(outcome.text) ? [] : [isSameCode ? "its prose changed" : "its source changed"];
  const causes = [...new Set([...known, ...own])];
  const isStale = trailer.fingerprint !== files?.trailer.fingerprint;
  return causes.length === 0 && isStale ? ["an option or a file that it uses changed"] : causes;
}
