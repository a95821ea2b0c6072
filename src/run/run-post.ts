// Runs a post once and gives the result of each of its requests.
import { randomUUID } from "node:crypto";
import { stripVTControlCharacters } from "node:util";
import { errorAt, type Problem, warningAt } from "../diagnostics/diagnostic.ts";
import type { Post, Request } from "../post/types.ts";
import { atOrigin } from "../text/mapped-text.ts";
import { spanAt } from "../text/spans.ts";
import { failureOf } from "./failures.ts";
import { statementsOf } from "./instrument.ts";
import { Positions, type RunModule } from "./positions.ts";
import { printsAs } from "./printed-values.ts";
import { runProcess } from "./process.ts";
import { Transcript } from "./transcript.ts";
import { IMPORTS, type Result, type RunJob } from "./types.ts";

export interface RunInput {
  readonly post: Post;
  readonly path: string;
  readonly modules: readonly RunModule[];
  readonly resolutions: RunJob["resolutions"];
  /** Takes absolute paths out of text. */
  readonly scrub: (text: string) => string;
  readonly signal?: AbortSignal;
}

export interface RunOutcome {
  readonly results: ReadonlyMap<Request, Result>;
  /** With offsets in the author's file. */
  readonly problems: readonly Problem[];
  /** The absolute path of each file that was read, and when, unless the run itself changed it afterwards. */
  readonly reads: ReadonlyMap<string, number | undefined>;
}

export async function runPost({ post, path, modules, resolutions, scrub, signal }: RunInput): Promise<RunOutcome> {
  const { script, requests } = post;
  const blockNumbers = new Map(script.blocks.map((block, index) => [block, index]));
  const watched = requests.flatMap((request) =>
    request.kind === "output" ? (blockNumbers.get(request.block) ?? []) : [],
  );
  const job: RunJob = {
    entry: path,
    modules: Object.fromEntries(modules.map((module) => [module.path, module.code])),
    resolutions,
    watched,
    tracksOrigins: watched.some((block) => block < script.blocks.length - 1),
    marker: `\u001e${randomUUID().slice(0, 8)}`,
    parent: process.pid,
  };
  const transcript = new Transcript();
  const ending = await runProcess(job, post.options.timeout, transcript, signal);
  signal?.throwIfAborted();
  const positions = new Positions(modules);
  const { reads } = transcript;
  const clean = (text: string): string => scrub(positions.rewrite(text));
  const failure = failureOf(post, path, transcript, ending, positions);
  if (failure)
    return { results: new Map(), problems: [{ ...failure, message: asShown(clean(failure.message)) }], reads };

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
            text: (request.block === importer ? printed(IMPORTS) : "") + printed(blockNumbers.get(request.block)),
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
    printsAs(request.expected, result.text)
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
    return { ...result, columns, rows: result.rows.map((row) => row.map((cell) => asShown(clean(cell)))) };
  }
  const isMarkup = result.kind === "html" || result.kind === "markdown";
  return { ...result, text: isMarkup ? clean(result.text).replace(/\r\n?/g, "\n") : clean(asShown(result.text)) };
}

/** As a terminal would leave it: no colour codes, and of a line that was rewritten only its last form. */
function asShown(text: string): string {
  const lines = stripVTControlCharacters(text).split(/\r*\n/);
  return lines
    .map((line) => line.split("\r").findLast(Boolean) ?? "")
    .join("\n")
    .replace(/\n$/, "");
}
