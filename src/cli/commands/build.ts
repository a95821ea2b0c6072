// `tsblog build`
import { resolve } from "node:path";
import { type Diagnostic, hasErrors } from "../../base/diagnostics/diagnostic.ts";
import { Builder, type BuildReport } from "../../blog/builder.ts";
import { isAboutWholeBlog } from "../../blog/obstacles.ts";
import type { SiteReader } from "../../jekyll/types.ts";
import { listChanges, summarize } from "../build-news.ts";
import { blogRoot, type Invocation, type Status } from "../invocation.ts";
import { count, type Terminal } from "../terminal.ts";

export async function run(invocation: Invocation): Promise<Status> {
  const { flags, terminal } = invocation;

  const builder = new Builder(blogRoot(invocation));
  const destination = typeof flags.site === "string" ? resolve(flags.site) : undefined;
  const writeSite = siteWriter(builder.root, destination, terminal);
  if (flags["refresh-theme"] && !(await refreshTheme(builder.root, terminal))) return 1;
  const options = {
    force: flags.force === true,
    onProgress: terminal.progress,
    leavesDatesToSite: destination !== undefined,
  };
  if (flags.watch) {
    const [{ watchBuild }, { WatchNews }] = await Promise.all([
      import("../../commands/preview/watch-build.ts"),
      import("../watch-news.ts"),
    ]);
    const news = new WatchNews(terminal);
    const onBuilt = async (report: BuildReport): Promise<void> => {
      news.built(report);
      news.ofSite(await writeSite(report));
    };
    await watchBuild(builder, { ...options, ignore: destination, onBuilt, onError: news.failed });
    terminal.say("Watching for changes. Press Ctrl-C to stop.");
    return 0;
  }
  const report = await builder.build(options).finally(() => builder.close());
  listChanges(terminal, report);
  terminal.report(report.diagnostics);
  terminal.say(summarize(report));
  const ofSite = await writeSite(report);
  terminal.report(ofSite);
  return hasErrors(report.diagnostics) || hasErrors(ofSite) ? 1 : 0;
}

/** Returns whether it worked. */
async function refreshTheme(root: string, terminal: Terminal): Promise<boolean> {
  const { downloadSiteTheme } = await import("../../jekyll/site-templates.ts");
  const problem = await downloadSiteTheme(root, (line) => terminal.say(line));
  if (problem) terminal.report([problem]);
  return !problem;
}

function siteWriter(
  root: string,
  destination: string | undefined,
  terminal: Terminal,
): (report: BuildReport) => Promise<readonly Diagnostic[]> {
  let read: SiteReader | undefined;
  return async (report) => {
    if (!destination || report.diagnostics.some(isAboutWholeBlog)) return [];
    const [{ createSiteReader }, { writeSite }, { siteRepository }] = await Promise.all([
      import("../../jekyll/site.ts"),
      import("../../jekyll/write-site.ts"),
      import("../../blog/repository/site-repository.ts"),
    ]);
    read ??= createSiteReader();
    const site = await read({ root, repository: await siteRepository(root), onFetch: (line) => terminal.say(line) });
    const { written, diagnostics } = await writeSite(site, root, destination);
    if (!hasErrors(diagnostics)) terminal.say(`The site is in ${destination}: ${count(written, "file")}.`);
    return diagnostics;
  };
}
