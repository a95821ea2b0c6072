// Runs a document's script, unless an earlier run used nothing that has changed since.

import { availableParallelism } from "node:os";
import { basename } from "node:path";
import type { Diagnostic, Problem } from "../base/diagnostics/diagnostic.ts";
import { limiter } from "../base/limiter.ts";
import { digest } from "../base/text/digest.ts";
import type { CodeCheck } from "./compiler/checker.ts";
import { Usage } from "./dependencies/usage.ts";
import { anchorsOf, attach, detach } from "./memo/anchors.ts";
import { restoreResults, storeResults } from "./memo/assets.ts";
import { importsKey } from "./memo/keys.ts";
import type { Earlier, RunMemo } from "./memo/memo.ts";
import type { Code } from "./model/code.ts";
import type { Facts } from "./model/facts.ts";
import type { Workspace } from "./workspace.ts";

const onePerCore = limiter(availableParallelism());

interface Ran {
  readonly results: Facts["results"];
  readonly problems: readonly Problem[];
  readonly diagnostics?: readonly Diagnostic[];
  readonly memo: RunMemo;
}

export async function runOnce(
  code: Code,
  check: CodeCheck,
  workspace: Workspace,
  { earlier, signal }: { readonly earlier?: Earlier; readonly signal?: AbortSignal },
): Promise<Ran> {
  const { disk, view } = workspace;
  const key = importsKey(check, (path) => disk.nameOf(path));
  const last = earlier?.memo.run;
  const stillHolds =
    last?.importsKey === key &&
    !last.usesTypes &&
    (!last.source || last.source === digest(code.text)) &&
    disk.changesSince(code.path, last.dependencies).length === 0;
  const kept = earlier && last && stillHolds && restoreResults(code, last.results, earlier.readAsset);
  if (kept) return { results: kept, problems: attach(last.problems, anchorsOf(code)), memo: last };

  const { transpileAndRun } = await import("./run/transpile-and-run.ts");
  const usage = new Usage(disk, code.path, view.verifiedAt);
  const run = await onePerCore(() => transpileAndRun(code, check, { ...workspace, signal }));
  for (const [path, at] of run.reads) usage.read(path, at);
  for (const name of run.packages) usage.package(name);
  for (const folder of run.preloaded) usage.maybePackage(folder);
  const results = storeResults(code, run.results);
  const dependsOnProse = run.reads.has(code.path) || JSON.stringify(results).includes(`${basename(code.path)}:`);
  const memo: RunMemo = {
    results,
    problems: detach(run.problems, anchorsOf(code)),
    dependencies: usage.record(),
    importsKey: key,
    source: dependsOnProse ? digest(code.text) : undefined,
    usesTypes: run.usesTypes,
  };
  const inJson =
    run.thrown && (await import("./run/invalid-json.ts")).invalidJson(run.thrown, (path) => disk.nameOf(path));
  return {
    results: run.results,
    memo,
    ...(inJson ? { problems: [], diagnostics: [inJson] } : { problems: run.problems }),
  };
}
