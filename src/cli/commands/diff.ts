// `tsblog diff`

import { existsSync, realpathSync } from "node:fs";
import { hasErrors } from "../../base/diagnostics/diagnostic.ts";
import { relativePath } from "../../base/files/paths.ts";
import { diffBlog, NoSuchPost } from "../../commands/diff/diff-blog.ts";
import { UsageError } from "../arguments.ts";
import { describeChange } from "../change-news.ts";
import type { Invocation, Status } from "../invocation.ts";
import { blogRoot } from "../invocation.ts";
import { count } from "../terminal.ts";

export async function run(invocation: Invocation): Promise<Status> {
  const { argument, flags, terminal } = invocation;
  const root = blogRoot(invocation);
  const post = argument && existsSync(argument) ? relativePath(root, realpathSync(argument)) : argument;
  const { changed, added, removed, compared, diagnostics } = await diffBlog(root, {
    post,
    all: flags.all === true,
    onProgress: terminal.progress,
  }).catch((thrown: unknown) => {
    throw thrown instanceof NoSuchPost ? new UsageError(thrown.message) : thrown;
  });
  for (const change of changed) terminal.print(`${describeChange(change)}\n`);
  for (const file of added) terminal.print(`${file}: a new post\n`);
  for (const file of removed) terminal.print(`${file}: would be removed\n`);
  terminal.report(diagnostics);
  const total = changed.length + added.length + removed.length;
  const verdict = total > 0 ? `${count(total, "post")} would change.` : "Readers would see no change.";
  terminal.say(
    `Built ${count(compared, "post")} in memory. ${hasErrors(diagnostics) && total === 0 ? "Not all of the blog builds." : verdict}`,
  );
  return total > 0 || hasErrors(diagnostics) ? 1 : 0;
}
