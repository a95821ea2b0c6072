// Runs a post once and returns the result of each of its requests.

import { randomUUID } from "node:crypto";
import { dirname } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { errorAt, type Problem, warningAt } from "../../base/diagnostics/diagnostic.ts";
import { atOrigin } from "../../base/text/mapped-text.ts";
import { spanAt } from "../../base/text/spans.ts";
import type { Code, Request } from "../model/code.ts";
import { isAbout } from "../model/code.ts";
import type { Result } from "../model/results.ts";
import { explainFailure } from "./failures.ts";
import { findNode } from "./find-node.ts";
import { describeMissing, missingFeature } from "./missing-features.ts";
import type { RunModules } from "./modules/prepare.ts";
import { matchesPrinted } from "./printed-values.ts";
import { statementsOf } from "./rewrite/statement-text.ts";
import type { Runners } from "./runners.ts";
import { StackMapper } from "./stack-mapper.ts";
import { judgeTests, testsOf } from "./test-verdict.ts";
import { BEFORE_BLOCKS, type RunPlan } from "./types.ts";

export interface RunInput extends RunModules {
  readonly code: Code;
  /** Removes absolute paths and the checker's stand-in names from text. */
  readonly scrub: (text: string) => string;
  readonly runners: Runners;
  readonly signal?: AbortSignal;
}

export interface RunOutcome {
  readonly results: ReadonlyMap<Request, Result>;
  /** With offsets in the author's file. */
  readonly problems: readonly Problem[];
  /** When each file was read, by absolute path. A folder has no time, nor has a file that the run later wrote. */
  readonly reads: ReadonlyMap<string, number | undefined>;
  /** The packages that it asked for by name, found or not. */
  readonly packages: readonly string[];
  /** The folders of packages that its process had loaded ahead. */
  readonly preloaded: readonly string[];
  /** Types decided the JavaScript that ran. */
  readonly usesTypes?: boolean;
  /** It failed before the post's first statement. */
  readonly hasFailedToLoad?: boolean;
  /** The text of the error that ended it. */
  readonly thrown?: string;
}

export async function runScript(input: RunInput): Promise<RunOutcome> {
  const { code, modules, resolutions, conditions, scrub, signal } = input;
  const { script, requests, path } = code;
  const node = findNode();
  if (!node) return { results: new Map(), problems: [noNode(code)], reads: new Map(), packages: [], preloaded: [] };
  const blockNumbers = new Map(script.blocks.map((block, index) => [block, index]));
  const watched = requests.flatMap((request) =>
    request.kind === "output" ? (blockNumbers.get(request.block) ?? []) : [],
  );
  const plan: RunPlan = {
    entry: path,
    modules: Object.fromEntries(
      modules.map(({ path, code: text, imports, isCommonJs, unwrapsDefault }) => [
        path,
        { code: text, imports, isCommonJs, unwrapsDefault },
      ]),
    ),
    resolutions,
    conditions,
    watched,
    tracksOrigins: watched.some((block) => block < script.blocks.length - 1),
    hasTests: modules.some((module) => module.code.includes("node:test")),
    marker: `\u001e${randomUUID().slice(0, 8)}`,
    parent: process.pid,
  };
  const where = { node, folder: dirname(path), conditions, listsTests: requests.some(({ kind }) => kind === "tests") };
  const { transcript, ending, preloaded } = await input.runners.run(where, plan, code.options.timeout, signal);
  signal?.throwIfAborted();
  const stacks = new StackMapper(modules);
  const used = { reads: transcript.reads, packages: [...transcript.packageNames], preloaded };
  const clean = (text: string): string => scrub(stacks.rewrite(text));
  const run = {
    code,
    path,
    transcript,
    ending,
    stacks,
    nodeVersion: node.version,
    resolved: resolutions[path] ?? {},
  };
  const verdict = judgeTests(run);
  const failure = explainFailure(run) ?? verdict.problem;
  if (failure) {
    const problem = {
      ...failure,
      message: asTerminalText(clean(failure.message)),
      remedy: failure.remedy && scrub(failure.remedy),
    };
    const hasFailedToLoad = transcript.failure?.cause === "threw" && transcript.block === BEFORE_BLOCKS;
    return { results: new Map(), problems: [problem], ...used, hasFailedToLoad, thrown: transcript.failure?.text };
  }

  // Imports run before every block. What they print goes to the first block that has one.
  const firstImport = statementsOf(script).find(({ start }) => script.compilerText.startsWith("import", start));
  const importer = firstImport && spanAt(script.blocks, firstImport.start);
  const results = new Map<Request, Result>();
  const problems: Problem[] = [];
  requests.forEach((request, index) => {
    const printed = (block: number | undefined): string => transcript.outputOf(block ?? Number.NaN);
    const raw: Result | undefined =
      request.kind === "output"
        ? {
            kind: "text",
            text: (request.block === importer ? printed(BEFORE_BLOCKS) : "") + printed(blockNumbers.get(request.block)),
          }
        : request.kind === "tests"
          ? testsOf(run, request.block)
          : (transcript.results.get(index) ?? verdict.thrown.get(index));
    const result = raw && cleaned(raw, clean);
    // Under one setting of a comparison, a block may throw before it gives a result.
    const isCompared = script.blocks.some((block) => block.comparison?.changesRun && isAbout(request, block));
    const problem = isCompared ? undefined : problemWith(request, result);
    if (problem) problems.push(atOrigin(script.source, problem));
    else if (result) results.set(request, result);
    const missing = result?.kind === "error" ? missingFeature(result.text, node.version) : undefined;
    if (missing?.since) {
      const message = "The error that this block shows comes from the version of Node, not from its code.";
      problems.push(
        atOrigin(
          script.source,
          warningAt("node-too-old", request, message, `${describeMissing(missing, node.version)}.`),
        ),
      );
    }
  });
  const lastOutput = requests.findLast(({ kind }) => kind === "output");
  if ((transcript.stopped || ending.kind === "timeout") && lastOutput) {
    const message =
      "A timer or a connection was still going well after the script's last line, so output may be missing.";
    problems.push(atOrigin(script.source, warningAt("output-cut-short", lastOutput, message, "Await it, or stop it.")));
  }
  return { results, problems, ...used };
}

function noNode({ script, requests }: Code): Problem {
  const message = "Posts run in Node, so that they print the same everywhere, but no `node` is on the PATH.";
  const remedy = "Install Node 20.19 or later from nodejs.org. tsblog itself can go on running in Bun.";
  return atOrigin(script.source, errorAt("node-not-found", requests[0] ?? { start: 0, end: 0 }, message, remedy));
}

function problemWith(request: Request, result: Result | undefined): Problem | undefined {
  if (result?.kind === "tests" && result.tests.length === 0)
    return errorAt(
      "no-tests",
      request,
      "The block before this `include-tests` ran no test of `node:test`.",
      "Put it after a block that calls `test` or `describe`.",
    );
  if (!result)
    return errorAt(
      "result-not-reached",
      request,
      "The run never reached what this asks for.",
      "Remove it, or move it before the code that throws or exits.",
    );
  if (request.kind === "output" && result.kind === "text" && !result.text) {
    return warningAt(
      "no-output",
      request,
      "This block printed nothing, so no output is shown.",
      "To show a value, use /*** include-it ***/. Await what prints later.",
    );
  }
  if (
    request.kind !== "inline" ||
    !request.expected ||
    result.kind !== "text" ||
    matchesPrinted(request.expected, result.text)
  )
    return undefined;
  return errorAt(
    "wrong-value",
    request,
    `This value is not the one written.\n  written: ${request.expected}\n  printed: ${result.text}`,
    "Mend the code or the comment. After a bare `//=>` the value is filled in.",
  );
}

function cleaned(result: Result, clean: (text: string) => string): Result {
  if (result.kind === "tests")
    return { ...result, tests: result.tests.map((test) => ({ ...test, name: clean(test.name) })) };
  if (result.kind === "image") return { ...result, alt: clean(result.alt) };
  if (result.kind === "table") {
    const columns = result.columns.map((column) => ({ ...column, name: clean(column.name) }));
    return { ...result, columns, rows: result.rows.map((row) => row.map((cell) => asTerminalText(clean(cell)))) };
  }
  const isMarkup = result.kind === "html" || result.kind === "markdown";
  return {
    ...result,
    text: isMarkup ? clean(result.text).replace(/\r\n?/g, "\n") : clean(asTerminalText(result.text)),
  };
}

/** Drops colour codes, and keeps only the last version of a line that was overwritten with `\r`. */
function asTerminalText(text: string): string {
  const lines = stripVTControlCharacters(text).split(/\r*\n/);
  return lines
    .map((line) => line.split("\r").findLast(Boolean) ?? "")
    .join("\n")
    .replace(/\n$/, "");
}
