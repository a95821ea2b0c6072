// Reads a document's code: its script, its other fences, the code in its prose, and what each slot shows.

import type { Problem } from "../../base/diagnostics/diagnostic.ts";
import { hasErrors } from "../../base/diagnostics/diagnostic.ts";
import { originOf } from "../../base/text/mapped-text.ts";
import { spanAt } from "../../base/text/spans.ts";
import type { Block, Code, Part } from "../model/code.ts";
import type { Document, Prose } from "../model/document.ts";
import type { CodeOptions } from "../model/options.ts";
import { DEFAULT_CODE_OPTIONS } from "../model/options.ts";
import type { FirstReading } from "./first-reading.ts";
import { fromFences, fromScript } from "./first-reading.ts";
import { FenceProject } from "./project/project.ts";
import { readProjectFile } from "./project/project-file.ts";
import { reimports } from "./project/reimports.ts";
import { additionFor } from "./prose-code.ts";
import type { Reader } from "./reader.ts";
import { withAdditions } from "./script/additions.ts";
import { readOtherFences } from "./script/other-fences.ts";
import { readScript } from "./script/read-script.ts";
import type { Script } from "./script/types.ts";
import { idleAssertions, notRun } from "./unrun-warnings.ts";

export async function readCode(document: Document, given: Reader): Promise<Code> {
  const reader = { ...given, keepsRemovedLines: document.keepsRemovedLines, isTolerant: document.isTolerant };
  const { path, text } = document;
  const options = { ...DEFAULT_CODE_OPTIONS, ...document.options };
  if (options.checkFences === "tooltips") options.run = false;
  const problems: Problem[] = [];
  const first = await ("fences" in document
    ? fromFences(document, options, reader, problems)
    : fromScript(document, options, reader, problems));
  const fileFences = first.fences.filter(({ info }) => info.role === "project");
  const files = await Promise.all(fileFences.map((fence) => readProjectFile(fence, options, reader, problems)));
  const { source, blocks } = first.script.program;
  const project = new FenceProject(
    files,
    path,
    blocks.map(({ start }) => originOf(source, start)),
  );
  const shown = project.shownPrograms();
  for (const [index, program] of shown.entries())
    fileFences[index]?.parts.push({ kind: "code", program, block: program.blocks[0] as Block });
  const { script, inlines } = await completeScript(first, files.length > 0 ? project : undefined, options, reader);
  const twoslash = await readOtherFences(
    first.fences.filter((fence) => !fileFences.includes(fence)),
    reader,
    options,
    problems,
  );
  const included = script.included.flatMap(({ part }) => (part.kind === "code" ? part.program : []));
  return {
    path,
    text,
    options,
    slots: first.slotsOf(script),
    inlines,
    script: script.program,
    sidePrograms: [...twoslash, ...included, ...shown, ...project.relinked],
    includedFiles: new Map([
      ...script.refusedFiles.map((file) => [file, undefined] as const),
      ...script.included.map((file) => [file.path, file.text] as const),
    ]),
    requests: options.run ? script.requests : [],
    problems: [
      ...script.problems,
      ...(options.run ? [] : notRun(script)),
      ...idleAssertions(script, options),
      ...problems,
    ],
  };
}

/** Adds the code in the prose to the script, and links it with the document's project. */
async function completeScript(
  first: FirstReading,
  project: FenceProject | undefined,
  options: CodeOptions,
  reader: Reader,
): Promise<Pick<Code, "inlines"> & { script: Script }> {
  // Where only `twoslash` fences are checked, the script declares nothing that could be mentioned.
  const hasNames = options.checkFences !== "twoslash" || first.input.prose !== "none";
  const inProse = first.inlines.map((inline) =>
    inline.kind === "value" || hasNames ? additionFor(inline) : undefined,
  );
  const present = inProse.filter((addition) => addition !== undefined);
  const additions =
    hasErrors(first.script.problems) && !reader.isTolerant
      ? []
      : [...present, ...(project ? reimports(first.script, project, present) : [])];
  const input = additions.length > 0 ? withAdditions(first.input, first.script, additions) : first.input;
  const read = additions.length > 0 ? await readScript(input, reader) : first.script;
  const placeOf = (offset: number): number =>
    spanAt(input.added ?? [], offset)?.origin ?? originOf(input.source, offset);
  const program = project?.linkScript(read.program, placeOf) ?? read.program;
  const relinked = (part: Part | Prose): Part | Prose =>
    part.kind === "code" && part.program === read.program ? { ...part, program } : part;
  const inlines = first.inlines.map((inline, index) => {
    const placed = input.added?.find(({ text }) => text === inProse[index]?.text);
    return { ...inline, block: placed && spanAt(program.blocks, placed.start) };
  });
  return { script: { ...read, program, parts: read.parts.map((list) => list.map(relinked)) }, inlines };
}
