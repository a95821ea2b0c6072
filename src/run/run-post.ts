// Runs a post once and returns the result of each of its requests.
import { randomUUID } from "node:crypto";
import { stripVTControlCharacters } from "node:util";
import { errorAt, type Problem, warningAt } from "../diagnostics/diagnostic.ts";
import type { Post, Request } from "../post/types.ts";
import { atOrigin } from "../text/mapped-text.ts";
import { spanAt } from "../text/spans.ts";
import { explainFailure } from "./failures.ts";
import { matchesPrinted } from "./printed-values.ts";
import { runProcess } from "./process.ts";
import { statementsOf } from "./rewrite/statement-text.ts";
import { type RunModule, StackMapper } from "./stack-mapper.ts";
import { Transcript } from "./transcript.ts";
import { BEFORE_BLOCKS, type Result, type RunPlan } from "./types.ts";

export interface RunInput {
  readonly post: Post;
  readonly path: string;
  readonly modules: readonly RunModule[];
  readonly resolutions: RunPlan["resolutions"];
  /** Removes absolute paths from text. */
  readonly scrub: (text: string) => string;
  readonly signal?: AbortSignal;
}

export interface RunOutcome {
  readonly results: ReadonlyMap<Request, Result>;
  /** With offsets in the author's file. */
  readonly problems: readonly Problem[];
  /** When each file was read, by absolute path. A folder has no time, nor has a file that the run later wrote. */
  readonly reads: ReadonlyMap<string, number | undefined>;
}

export async function runPost({ post, path, modules, resolutions, scrub, signal }: RunInput): Promise<RunOutcome> {
  const { script, requests } = post;
  const blockNumbers = new Map(script.blocks.map((block, index) => [block, index]));
  const watched = requests.flatMap((request) =>
    request.kind === "output" ? (blockNumbers.get(request.block) ?? []) : [],
  );
  const plan: RunPlan = {
    entry: path,
    modules: Object.fromEntries(modules.map((module) => [module.path, module.code])),
    resolutions,
    watched,
    tracksOrigins: watched.some((block) => block < script.blocks.length - 1),
    marker: `\u001e${randomUUID().slice(0, 8)}`,
    parent: process.pid,
  };
  const transcript = new Transcript();
  const ending = await runProcess(plan, post.options.timeout, transcript, signal);
  signal?.throwIfAborted();
  const positions = new StackMapper(modules);
  const { reads } = transcript;
  const clean = (text: string): string => scrub(positions.rewrite(text));
  const failure = explainFailure(post, path, transcript, ending, positions);
  if (failure)
    return { results: new Map(), problems: [{ ...failure, message: asTerminalText(clean(failure.message)) }], reads };

  // Imports run before every block. What they print goes to the first block that has one.
  const firstImport = statementsOf(script).find(({ start }) => script.checked.startsWith("import", start));
  const importer = firstImport && spanAt(script.blocks, firstImport.start);
  const results = new Map<Request, Result>();
  const problems: Problem[] = [];
  requests.forEach((request, index) => {
    const printed = (block: number | undefined): string => transcript.outputs.get(block ?? Number.NaN) ?? "";
    const raw: Result | undefined =
      request.kind === "output"
        ? {
            kind: "text",
            text: (request.block === importer ? printed(BEFORE_BLOCKS) : "") + printed(blockNumbers.get(request.block)),
          }
        : transcript.results.get(index);
    const result = raw && cleaned(raw, clean);
    const problem = problemWith(request, result);
    if (problem) problems.push(atOrigin(script.source, problem));
    else if (result) results.set(request, result);
  });
  const lastOutput = requests.findLast(({ kind }) => kind === "output");
  if (transcript.isCutShort && lastOutput) {
    const message =
      "A timer or a connection was still going well after the script's last line, so output may be missing.";
    problems.push(atOrigin(script.source, warningAt("output-cut-short", lastOutput, message, "Await it, or stop it.")));
  }
  return { results, problems, reads };
}

function problemWith(request: Request, result: Result | undefined): Problem | undefined {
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
