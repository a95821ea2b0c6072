// `tsblog check`
import { checkBlog } from "../../commands/check/check-blog.ts";
import { blogRoot, type Invocation, type Status } from "../invocation.ts";
import { count } from "../terminal.ts";

export async function run(invocation: Invocation): Promise<Status> {
  const { terminal } = invocation;
  const { postCount, diagnostics } = await checkBlog(blogRoot(invocation), {
    onProgress: terminal.progress,
    onFetch: (line) => terminal.say(line),
  });
  terminal.report(diagnostics);
  const errors = diagnostics.filter(({ severity }) => severity === "error").length;
  terminal.say(
    `Checked ${count(postCount, "post")} and the site: ${count(errors, "error")}, ${count(diagnostics.length - errors, "warning")}.`,
  );
  return errors > 0 ? 1 : 0;
}
