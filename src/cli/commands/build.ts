// `tsblog build`
import { Builder } from "../../build/builder.ts";
import { hasErrors } from "../../diagnostics/diagnostic.ts";
import { listChanges, summarize } from "../build-news.ts";
import { blogRoot, type Invocation, type Status } from "../invocation.ts";

export async function run(invocation: Invocation): Promise<Status> {
  const { flags, terminal } = invocation;
  const builder = new Builder(blogRoot(invocation));
  const report = await builder
    .build({ force: flags.force === true, onProgress: terminal.progress })
    .finally(() => builder.close());
  listChanges(terminal, report);
  terminal.report(report.diagnostics);
  terminal.say(summarize(report));
  return hasErrors(report.diagnostics) ? 1 : 0;
}
