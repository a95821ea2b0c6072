// `tsblog diff`: what readers would see change if the blog were built now. It writes nothing.

import { posix } from "node:path";
import type { Diagnostic } from "../../base/diagnostics/diagnostic.ts";
import { withoutRepeats } from "../../base/diagnostics/diagnostic.ts";
import { FileWriter } from "../../base/files/file-writer.ts";
import { nearest } from "../../base/text/suggest.ts";
import type { BuildOptions } from "../../blog/builder.ts";
import { Builder } from "../../blog/builder.ts";
import { withoutTrailer } from "../../blog/freshness/trailer.ts";
import { obstaclesTo } from "../../blog/obstacles.ts";
import type { PostChange } from "../../blog/results/post-change.ts";
import { changeOf, publishedPost } from "../../blog/results/post-change.ts";
import { splitDatedName } from "../../jekyll/conventions/dated-names.ts";

export interface DiffOptions extends Pick<BuildOptions, "onProgress"> {
  /** One post: its source or its generated file, from the blog's root, or its name. */
  readonly post?: string;
  /** Also runs the posts that are up to date. */
  readonly all?: boolean;
}

export interface BlogDiff {
  readonly changed: readonly PostChange[];
  /** The sources of new posts, and the generated posts that would go. */
  readonly added: readonly string[];
  readonly removed: readonly string[];
  /** How many posts were built in memory. */
  readonly compared: number;
  readonly diagnostics: readonly Diagnostic[];
}

export class NoSuchPost extends Error {}

export async function diffBlog(root: string, options: DiffOptions): Promise<BlogDiff> {
  const builder = new Builder(root);
  builder.disk.packages.saves = false;
  return compare(builder, options).finally(() => builder.close());
}

async function compare(builder: Builder, { post: wanted, all, onProgress }: DiffOptions): Promise<BlogDiff> {
  const { root } = builder;
  const blog = await builder.readState();
  const obstacles = obstaclesTo(root, blog);
  if (obstacles) return { changed: [], added: [], removed: [], compared: 0, diagnostics: obstacles };
  const posts = blog.plan.posts.filter(({ file, output }) => isNamed(wanted, file, output));
  const orphans = blog.plan.orphans.filter(({ trailer, output }) => isNamed(wanted, trailer.source, output));
  const diagnostics = blog.diagnostics.filter(({ file = "" }) => isNamed(wanted, file, file));
  if (wanted && posts.length + orphans.length + diagnostics.length === 0) {
    const names = blog.plan.posts.map(({ file }) => file);
    throw new NoSuchPost(
      `There is no post ${wanted}.${names.length > 0 ? ` Did you mean ${nearest(wanted, names).name}?` : ""}`,
    );
  }
  const due = posts.filter(({ state }) => state !== "frozen" && (all || state !== "current"));
  const [changed, added]: [PostChange[], string[]] = [[], []];
  const store = new FileWriter(root, true);
  for await (const [post, generated] of builder.generator.generate(due, blog, { force: all, onProgress })) {
    const { files } = generated;
    const published = publishedPost(root, post);
    diagnostics.push(...generated.diagnostics.filter(({ severity }) => severity === "error"));
    if (!files) continue;
    if (!published) {
      added.push(post.file);
      continue;
    }
    const hasOtherFiles = [...files.images].some(([file, bytes]) => !store.holds(file, bytes));
    if (hasOtherFiles || withoutTrailer(published.page) !== withoutTrailer(files.text))
      changed.push(await changeOf(post, published, generated));
  }
  changed.sort((a, b) => (a.file < b.file ? -1 : 1));
  return {
    changed,
    added: added.sort(),
    removed: orphans.map(({ output }) => output),
    compared: due.length,
    diagnostics: withoutRepeats(diagnostics),
  };
}

function isNamed(wanted: string | undefined, file: string, output: string): boolean {
  const stem = posix.parse(output).name;
  const names = [file, output, posix.basename(file), posix.dirname(file), stem, splitDatedName(stem)?.rest];
  return wanted === undefined || names.some((name) => name?.normalize() === wanted.normalize());
}
