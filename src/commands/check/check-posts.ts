// Checks and runs every post that is not frozen, and reports generated files that are missing, stale or orphaned.

import type { Diagnostic } from "../../base/diagnostics/diagnostic.ts";
import { withoutRepeats } from "../../base/diagnostics/diagnostic.ts";
import { FileWriter } from "../../base/files/file-writer.ts";
import type { Builder, BuildOptions } from "../../blog/builder.ts";
import { obstaclesTo } from "../../blog/obstacles.ts";
import { interactiveFiles } from "../../blog/output/interactive-files.ts";
import { readerFiles } from "../../blog/output/reader-files.ts";
import type { Source } from "../../blog/sources/find-sources.ts";

export interface PostsCheck {
  readonly postCount: number;
  readonly diagnostics: readonly Diagnostic[];
}

const remedy = "Run `tsblog build`, and commit what it changes.";

export async function checkPosts(
  builder: Builder,
  options: Pick<BuildOptions, "onProgress" | "signal"> = {},
): Promise<PostsCheck> {
  builder.disk.packages.saves = false;
  const blog = await builder.readState();
  const obstacles = obstaclesTo(builder.root, blog);
  if (obstacles) return { postCount: 0, diagnostics: obstacles };
  const { posts, orphans } = blog.plan;
  const due = posts.filter(({ state }) => state !== "frozen");
  const reported = new Map<Source, readonly Diagnostic[]>();
  const generating = builder.generator.generate(due, blog, {
    ...options,
    force: true,
    leavesDatesToSite: true,
  });
  for await (const [source, generated] of generating) reported.set(source, generated.diagnostics);
  const diagnostics = withoutRepeats([...blog.diagnostics, ...due.flatMap((source) => reported.get(source) ?? [])]);
  const fail = (file: string, message: string): number =>
    diagnostics.push({ severity: "error", code: "outdated-output", file, message, remedy });
  for (const { file, output, state } of posts) {
    if (state === "missing") fail(file, `Its post ${output} is missing.`);
    if (state === "stale") fail(file, `Its post ${output} is stale: an input has changed since it was built.`);
  }
  for (const { output, trailer } of orphans)
    fail(output, `This post is orphaned: ${trailer.source} is gone, or no longer gives it.`);
  const store = new FileWriter(builder.root, true);
  for (const [file, content] of interactiveFiles(posts.map(({ trailer }) => trailer))) {
    if (!store.holds(file, content)) fail(file, "This file, which a live or editable post needs, is missing or stale.");
  }
  for (const [file, content] of posts.length > 0 ? readerFiles() : []) {
    if (!store.holds(file, content)) fail(file, "This file, which every generated post links, is missing or stale.");
  }
  return { postCount: due.length, diagnostics };
}
