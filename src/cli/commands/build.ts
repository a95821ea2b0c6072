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
  setTimeout(tuneV8, 0).unref();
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

/** V8 prints an error for a flag that it lacks, so each is set only on versions of Node that are known to have it. */
async function tuneV8(): Promise<void> {
  const major = Number.parseInt(process.versions.node, 10);
  if (process.versions.bun || major > 26) return;
  const { setFlagsFromString } = await import("node:v8");
  // Saves memory: by default the heap grows to four times its live size before it is collected, and with this to three.
  setFlagsFromString("--heap-growing-percent=200");
  // Optimizes only hot code, and inlines little. A build is short, and V8's optimizer takes CPU time from the compiler.
  if (major === 20) setFlagsFromString("--interrupt-budget=500000 --max-inlined-bytecode-size-cumulative=200");
}
