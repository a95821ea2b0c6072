// `tsblog serve`
import { spawn } from "node:child_process";
import { hasErrors } from "../../base/diagnostics/diagnostic.ts";
import { Builder } from "../../blog/builder.ts";
import { obstaclesTo } from "../../blog/obstacles.ts";
import { isBlog } from "../../blog/root.ts";
import { CannotListen, startPreview } from "../../commands/preview/preview.ts";
import { UsageError } from "../arguments.ts";
import { blogRoot, type Invocation, type Status } from "../invocation.ts";
import type { Terminal } from "../terminal.ts";
import { WatchNews } from "../watch-news.ts";

const OPENERS: Partial<Record<NodeJS.Platform, string>> = { darwin: "open", win32: "explorer.exe" };

export async function run(invocation: Invocation): Promise<Status> {
  const { flags, terminal } = invocation;
  const [host, wanted] = [String(flags.host ?? "127.0.0.1"), String(flags.port ?? 4000)];
  if (!/^\d+$/.test(wanted) || Number(wanted) > 65_535)
    throw new UsageError(`--port takes a number from 0 to 65535, not \`${wanted}\`.`);
  const builder = new Builder(blogRoot(invocation));
  const refusal = isBlog(builder.root) ? [] : (obstaclesTo(builder.root, await builder.readState()) ?? []);
  if (hasErrors(refusal)) {
    terminal.report(refusal);
    return 1;
  }
  const news = new WatchNews(terminal);
  const listeners = {
    onProgress: terminal.progress,
    onFetch: (line: string) => terminal.say(line),
    onBuilt: news.built,
    onDiagnostics: news.ofSite,
    onError: news.failed,
  };
  const { url, port } = await startPreview(builder, {
    host,
    port: Number(wanted),
    drafts: flags.drafts === true,
    refreshesTheme: flags["refresh-theme"] === true,
    ...listeners,
  }).catch((thrown) => {
    throw thrown instanceof CannotListen
      ? new UsageError(`Cannot listen on ${host}, port ${wanted} (${thrown.message}). Choose another --host or --port.`)
      : thrown;
  });
  if (Number(wanted) !== 0 && port !== Number(wanted))
    terminal.print(`Port ${wanted} is busy, so the preview is on ${port}.`);
  terminal.print(`Preview: ${url}`);
  terminal.say("Press Ctrl-C to stop.");
  if (flags.open) openBrowser(url, terminal);
  return 0;
}

function openBrowser(url: string, terminal: Terminal): void {
  const opener = spawn(OPENERS[process.platform] ?? "xdg-open", [url], { stdio: "ignore", detached: true });
  opener.on("error", () => terminal.print("No browser could be started. Open the address yourself.")).unref();
}
