// `tsblog new`
import { join, relative } from "node:path";
import { startPost } from "../../commands/scaffold/new-post.ts";
import { UsageError } from "../arguments.ts";
import { blogRoot, type Invocation, type Status } from "../invocation.ts";

export async function run(invocation: Invocation): Promise<Status> {
  const { argument: title = "", flags, terminal } = invocation;
  if (!title.trim()) throw new UsageError('The title is empty. Write it in quotes: tsblog new "My post".');
  if (/[\p{Cc}\p{Zl}\p{Zp}]/u.test(title))
    throw new UsageError("The title has a line break or a control character. Write it as one line of text.");
  const root = blogRoot(invocation);
  const isDraft = flags.draft === true;
  const outcome = await startPost(root, title, {
    isDraft,
    isMarkdown: flags.md === true,
    onFetch: (line) => terminal.say(line),
    onWarning: (warning) => terminal.report([warning]),
  });
  if (typeof outcome !== "string") {
    terminal.report([outcome]);
    return 1;
  }
  terminal.say(`created ${relative(process.cwd(), join(root, outcome))}`);
  terminal.say(`Preview it with \`npx tsblog serve${isDraft ? " --drafts" : ""}\`.`);
  return 0;
}
