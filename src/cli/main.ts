#!/usr/bin/env node
// The `tsblog` command. It loads only the command that is asked for.
import { debugStack, isDebugging } from "../base/diagnostics/debug.ts";
import { messageOf } from "../base/diagnostics/diagnostic.ts";
import { VERSION } from "../base/files/package-files.ts";
import { readArguments, UsageError } from "./arguments.ts";
import type { Invocation, Status } from "./invocation.ts";
import { Terminal } from "./terminal.ts";
import { type CommandName, helpText } from "./usage.ts";

const LOADERS: Readonly<Record<CommandName, () => Promise<{ run(invocation: Invocation): Promise<Status> }>>> = {
  init: () => import("./commands/init.ts"),
  new: () => import("./commands/new.ts"),
  build: () => import("./commands/build.ts"),
  check: () => import("./commands/check.ts"),
  diff: () => import("./commands/diff.ts"),
  serve: () => import("./commands/serve.ts"),
  publish: () => import("./commands/publish.ts"),
  theme: () => import("./commands/theme.ts"),
  lsp: () => import("./commands/lsp.ts"),
  export: () => import("./commands/export.ts"),
};

async function main(): Promise<number> {
  const given = readArguments(process.argv.slice(2));
  const terminal = new Terminal(given.flags.quiet === true);
  if (given.flags.version || given.flags.help) {
    terminal.print(given.flags.version ? VERSION : helpText(given.command));
    return 0;
  }
  if (!given.command) throw new UsageError(`Name a command.\n\n${helpText()}`);
  return (await LOADERS[given.command]()).run({ ...given, terminal });
}

function explain(thrown: unknown): number {
  const isUsage = thrown instanceof UsageError;
  const advice = isUsage
    ? "See `tsblog --help`."
    : "If this is not about your files or your machine, it is a bug in tsblog. Run again with TSBLOG_DEBUG=1, and report the stack.";
  process.stderr.write(`tsblog: ${messageOf(thrown)}\n${advice}\n`);
  if (!isUsage) debugStack(thrown);
  return isUsage ? 2 : 1;
}

// Node maps only the modules that load after this, which are the commands and all that they use.
if (isDebugging()) process.setSourceMapsEnabled(true);
// `process.exit` fires the handlers that stop the compiler and any running posts.
for (const [signal, status] of [
  ["SIGINT", 130],
  ["SIGTERM", 143],
  ["SIGHUP", 129],
] as const)
  process.on(signal, () => process.exit(status));
// Keep building when the output pipe closes, as in `tsblog build | head`.
for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});
process.on("uncaughtException", (thrown) => process.exit(explain(thrown)));
process.exitCode = await main().catch(explain);
