// Judges the `node:test` tests and the exit code of a run that reached its end.

import type { Problem } from "../../base/diagnostics/diagnostic.ts";
import { errorAt } from "../../base/diagnostics/diagnostic.ts";
import { atOrigin } from "../../base/text/mapped-text.ts";
import type { Span } from "../../base/text/spans.ts";
import { lineAt, spanAt } from "../../base/text/spans.ts";
import type { Block } from "../model/code.ts";
import type { Result, TestResult } from "../model/results.ts";
import type { EndedRun } from "./failures.ts";
import { didNotThrow } from "./failures.ts";
import { statementsOf } from "./rewrite/statement-text.ts";
import type { TestReport } from "./types.ts";

export interface TestVerdict {
  readonly problem?: Problem;
  /** The error of each `throws` block whose test failed, by the index of its request. */
  readonly thrown: ReadonlyMap<number, Result>;
}

/** The offset in the author's file of the innermost frame that is there. */
export const placeIn = ({ stacks, path }: EndedRun, stack: string): number | undefined =>
  stacks.inStack(stack).find(({ module }) => (module.shownPath ?? module.path) === path)?.offset;

export function judgeTests(run: EndedRun): TestVerdict {
  const { code, transcript } = run;
  const { script, requests } = code;
  const thrown = new Map<number, Result>();
  const atStatement = (index: number): Span => {
    const { start = 0, end = 0 } = statementsOf(script)[Math.max(0, index)] ?? {};
    return atOrigin(script.source, { start, end });
  };
  const spanOf = (at: number | undefined): Span =>
    at === undefined ? atStatement(transcript.exitCode?.statement ?? 0) : { start: at, end: lineAt(code.text, at).end };
  const failed = transcript.tests.filter(({ error }) => error);
  for (const { name, place, error: { text = "", stack = "" } = {} } of failed) {
    const at = placeIn(run, place) ?? placeIn(run, stack);
    const expecting = requests.findIndex(
      (request) => request.kind === "thrown" && spanAt([atOrigin(script.source, request.block)], at ?? -1),
    );
    if (expecting < 0) {
      const remedy =
        "Mend the code or the test. To show a test that is meant to fail, put /*** throws ***/ before its block.";
      return {
        thrown,
        problem: errorAt("test-failed", spanOf(at), `The test "${name}" failed: ${text.trim()}`, remedy),
      };
    }
    if (!thrown.has(expecting)) thrown.set(expecting, { kind: "error", text: text.trim() });
  }
  const survivor = requests[transcript.survivors.find((index) => !thrown.has(index)) ?? -1];
  if (survivor) return { thrown, problem: didNotThrow(atOrigin(script.source, survivor)) };
  const unfinished = transcript.tests
    .filter(({ status }) => status === "queued")
    .at(transcript.tests.filter(hasEnded).length);
  if (unfinished) {
    const message = "A test had not ended when the run did, so it may fail.";
    return {
      thrown,
      problem: errorAt("test-failed", spanOf(placeIn(run, unfinished.place)), message, "Await it, or raise `timeout`."),
    };
  }
  const { code: status = "0", statement = 0 } = transcript.exitCode ?? {};
  // Node sets it to 1 for a failed test, also for one that is meant to fail.
  if (status === "0" || (status === "1" && failed.length > 0)) return { thrown };
  const message = `The post set \`process.exitCode\` to ${status}, which says that it failed.`;
  return {
    thrown,
    problem: errorAt("run-exit-code", atStatement(statement), message, "Mend what failed, or set it back to 0."),
  };
}

export const hasEnded = ({ status }: TestReport): boolean => status !== "queued" && status !== "started";

/** The tests that a block declares, in their order. A test inside another belongs where the outer one does. */
export function testsOf(run: EndedRun, block: Block): Result {
  const span = atOrigin(run.code.script.source, block);
  const tests: TestResult[] = [];
  const open: number[] = [];
  let isOwn = false;
  for (const { status, name, depth, place } of run.transcript.tests) {
    if (status === "started" && depth === 0) isOwn = spanAt([span], placeIn(run, place) ?? -1) !== undefined;
    if (!isOwn || status === "queued") continue;
    if (status === "started") open.push(tests.push({ name, depth, status: "skipped" }) - 1);
    else tests[open.pop() ?? tests.length] = { name, depth, status };
  }
  return { kind: "tests", tests };
}
