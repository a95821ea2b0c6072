// Asks a compiler before version 7. It is synchronous and slow to start, so it gets a thread, which ends with its answer.

import { once } from "node:events";
import { basename } from "node:path";
import { Worker } from "node:worker_threads";
import { messageOf } from "../../../base/diagnostics/diagnostic.ts";
import { packagePath } from "../../../base/files/package-files.ts";
import { CompilerStopped } from "../process/server.ts";
import type { OlderAnswer, OlderQuestion } from "./protocol.ts";

const LIMIT_SECONDS = 180;

export async function askOlderCompiler(question: OlderQuestion): Promise<OlderAnswer> {
  const thread = new Worker(packagePath("dist/older-compiler.js"), { workerData: question, execArgv: [] });
  try {
    const [answer] = await once(thread, "message", { signal: AbortSignal.timeout(LIMIT_SECONDS * 1000) });
    return answer;
  } catch (thrown) {
    throw new CompilerStopped(`${basename(question.folder)} gave no answer (${messageOf(thrown)})`);
  } finally {
    await thread.terminate();
  }
}
