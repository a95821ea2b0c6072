// Finds the posts whose results differ from the last commit's although their code does not, and can freeze them.

import { isUtf8 } from "node:buffer";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Changes } from "../../base/files/file-writer.ts";
import { FileWriter } from "../../base/files/file-writer.ts";
import { readText } from "../../base/files/read-text.ts";
import { decode } from "../../base/text/decode.ts";
import type { Builder } from "../../blog/builder.ts";
import { withFreezeOption } from "../../blog/freezing.ts";
import { memoFileOf, parseMemo } from "../../blog/freshness/memo-file.ts";
import type { Planned } from "../../blog/freshness/plan.ts";
import { readStamp, withoutTrailer, withTrailer } from "../../blog/freshness/trailer.ts";
import { ownImages } from "../../blog/output/update.ts";
import type { Git } from "../../blog/repository/git.ts";
import { comparePages } from "../../blog/results/differences.ts";
import type { PostChange, Published } from "../../blog/results/post-change.ts";
import { changeOf, hasSameCode } from "../../blog/results/post-change.ts";
import { languageOf } from "../../document/names.ts";

/** The blog must have been built. In a dry run, `unwritten` holds what the build would have written. */
export async function changedResults(git: Git, builder: Builder, unwritten: Changes): Promise<PostChange[]> {
  const blog = await builder.readState();
  const modified = new Set([
    ...(await git.list("diff", "--name-only", "--relative", "-z", "HEAD", "--", "_posts").catch(() => [])),
    ...unwritten.keys(),
  ]);
  const suspects = new Map<Planned, Published>();
  for (const post of blog.plan.posts.filter(({ output }) => modified.has(output))) {
    const committed = await committedPost(git, post.output);
    const page = String(unwritten.get(post.output) ?? readText(join(git.folder, post.output)));
    if (committed && comparePages(committed.page, page).differences.length > 0) suspects.set(post, committed);
  }
  const changes: PostChange[] = [];
  // Each post is made again from its memo, for the lines of its results.
  for await (const [post, generated] of builder.generator.generate([...suspects.keys()], blog, {})) {
    const committed = suspects.get(post) as Published;
    if (generated.files && hasSameCode(committed, generated)) changes.push(await changeOf(post, committed, generated));
  }
  return changes.filter(({ differences }) => differences.length > 0).sort((a, b) => (a.file < b.file ? -1 : 1));
}

async function committedPost(git: Git, output: string): Promise<Published | undefined> {
  const show = async (file: string): Promise<string> =>
    decode(Buffer.from((await git.run("show", `HEAD:./${file}`)).stdout)).text;
  const page = await show(output);
  const trailer = readStamp(Buffer.from(page))?.trailer;
  return trailer && { page, trailer, memo: parseMemo(await show(memoFileOf(output)), trailer) };
}

/** Brings back the committed post with its files, and freezes it. Returns whether its front matter now says so. */
export async function freezeAsCommitted(git: Git, { file, output }: PostChange): Promise<boolean> {
  const committed = (await committedPost(git, output)) as Published;
  const store = new FileWriter(git.folder, false);
  const rebuilt = readStamp(readFileSync(join(git.folder, output)))?.trailer;
  for (const image of ownImages(rebuilt)) store.remove(image);
  store.remove(memoFileOf(output));
  for (const each of [...committed.trailer.images, memoFileOf(output)])
    await git.run("restore", "--source=HEAD", "--worktree", "--", each);
  const bytes = readFileSync(join(git.folder, file));
  const frozen = isUtf8(bytes) ? withFreezeOption(decode(bytes).text, languageOf(file) === "md") : undefined;
  if (frozen) writeFileSync(join(git.folder, file), bytes.includes("\r\n") ? frozen.replaceAll("\n", "\r\n") : frozen);
  // With no front matter to hold the option, the trailer does, until the source changes.
  store.write(
    output,
    frozen ? committed.page : withTrailer(withoutTrailer(committed.page), { ...committed.trailer, freeze: true }),
  );
  return frozen !== undefined;
}
