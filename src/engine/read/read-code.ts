// Reads a document's code: its script, its other fences, and what each slot shows.

import type { Problem } from "../../base/diagnostics/diagnostic.ts";
import { warningAt } from "../../base/diagnostics/diagnostic.ts";
import { atOrigin, mappedAt } from "../../base/text/mapped-text.ts";
import { spanAt, textOf } from "../../base/text/spans.ts";
import type { Code, Part } from "../model/code.ts";
import type { Document, FencedDocument, Prose, ScriptDocument, Slot } from "../model/document.ts";
import type { CodeOptions } from "../model/options.ts";
import { DEFAULT_CODE_OPTIONS } from "../model/options.ts";
import type { ReadFence } from "./fence-info.ts";
import { readFence } from "./fence-info.ts";
import { expandIncludes } from "./notations/includes.ts";
import type { Reader } from "./reader.ts";
import { readFencedScript } from "./script/fenced-script.ts";
import { readOtherFences } from "./script/other-fences.ts";
import type { Script } from "./script/read-script.ts";
import { readScript } from "./script/read-script.ts";
import { readWithoutRemovedLines } from "./script/removed-lines.ts";

export async function readCode(document: Document, given: Reader): Promise<Code> {
  const reader = { ...given, keepsRemovedLines: document.keepsRemovedLines, isTolerant: document.isTolerant };
  const { path, text } = document;
  const options = { ...DEFAULT_CODE_OPTIONS, ...document.options };
  if (options.checkFences === "tooltips") options.run = false;
  const { script, slots, others } = await ("fences" in document
    ? fromFences(document, options, reader)
    : fromScript(document, options, reader));
  const problems = [...script.problems, ...(options.run ? [] : notRun(script)), ...idleAssertions(script, options)];
  const fencePrograms = await readOtherFences(others, reader, options, problems);
  return {
    path,
    text,
    options,
    slots,
    script: script.program,
    sidePrograms: [
      ...fencePrograms,
      ...script.included.flatMap(({ part }) => (part.kind === "code" ? part.program : [])),
    ],
    includedFiles: new Map([
      ...script.refusedFiles.map((file) => [file, undefined] as const),
      ...script.included.map((file) => [file.path, file.text] as const),
    ]),
    requests: options.run ? script.requests : [],
    problems,
  };
}

interface Reading {
  readonly script: Script;
  readonly slots: Code["slots"];
  /** The fences that are not in the script, in the order of the file. Their slots are still empty. */
  readonly others: readonly ReadFence[];
}

const inFileOrder = (fences: readonly ReadFence[]): ReadFence[] =>
  fences.toSorted((a, b) => a.origin.start - b.origin.start);

async function fromFences(document: FencedDocument, options: CodeOptions, reader: Reader): Promise<Reading> {
  const all = document.fences.map(readFence);
  const { shown: fences, problems } = expandIncludes(inFileOrder(all));
  const script = await readFencedScript(fences, options, document.path, reader);
  const inScript = new Set(script.fences);
  return {
    script: { ...script, problems: [...problems, ...script.problems] },
    slots: all.map(({ parts }) => parts),
    others: inFileOrder(fences.filter((fence) => !inScript.has(fence))),
  };
}

async function fromScript(document: ScriptDocument, options: CodeOptions, reader: Reader): Promise<Reading> {
  const { path, text, body = text, language, proseAt, arrange = runsBetweenProse } = document;
  const regions = [{ start: 0, end: text.length }];
  const script = await readWithoutRemovedLines(reader, (parse, removed) =>
    readScript(
      { source: mappedAt(body, 0), language, regions, path, prose: options.prose, proseAt, parse, removed },
      reader,
    ),
  );
  const slots = arrange(script.parts.flat()).map((slot) => ("info" in slot ? readFence(slot) : slot));
  const { shown, problems } = expandIncludes(inFileOrder(slots.filter((slot) => "info" in slot)));
  return {
    script: { ...script, problems: [...problems, ...script.problems] },
    slots: slots.map((slot) => ("info" in slot ? slot.parts : slot)),
    others: shown,
  };
}

function runsBetweenProse(parts: readonly (Part | Prose)[]): Slot[] {
  const runs: Part[][] = [[]];
  for (const part of parts) {
    if (part.kind === "prose") runs.push([]);
    else runs.at(-1)?.push(part);
  }
  return runs.filter((run) => run.length > 0);
}

function notRun({ requests, program }: Script): Problem[] {
  const message = "This result is left out, since the option `run` is false.";
  const remedy = "Remove the request, or let the post run.";
  return requests
    .slice(0, 1)
    .map((request) => warningAt("run-disabled", atOrigin(program.source, request), message, remedy));
}

/** A reader takes a test or an assertion in a checked post to have passed. */
function idleAssertions({ program, requests }: Script, { run }: CodeOptions): Problem[] {
  if (run === "always" || (run && requests.length > 0)) return [];
  const statements = program.files.flatMap(({ syntax }) => syntax.statements);
  const first = statements.find(
    (statement) =>
      /^(?:(?:node:)?assert(?:\/strict)?|node:test)$/.test(statement.specifier ?? "") &&
      !/^import\s+type\b/.test(textOf(program.compilerText, statement)) &&
      spanAt(program.blocks, statement.start)?.evaluation !== "skip",
  );
  if (!first) return [];
  const message = `This imports \`${first.specifier}\`, but the post never runs, so nothing that it asserts is checked.`;
  const remedy =
    "Set `run: always` under `tsblog:` in its front matter. If it is not meant to run, put /*** do-not-eval ***/ before this block.";
  return [atOrigin(program.source, warningAt("assertions-not-run", first, message, remedy))];
}
