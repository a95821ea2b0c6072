// Combines a document's code with its tooltips and results into figures.

import type { Problem } from "../../base/diagnostics/diagnostic.ts";
import { warningAt } from "../../base/diagnostics/diagnostic.ts";
import { getOrCreate } from "../../base/get-or-create.ts";
import { highlight } from "../../base/highlight/highlight.ts";
import { originOf } from "../../base/text/mapped-text.ts";
import { spanAt } from "../../base/text/spans.ts";
import type { Annotations } from "../model/annotations.ts";
import { NO_ANNOTATIONS } from "../model/annotations.ts";
import type { Code, Part, Program } from "../model/code.ts";
import type { Facts } from "../model/facts.ts";
import type { Figure } from "../model/figures.ts";
import type { AnnotatedProgram } from "./annotated-listing.ts";
import { annotatedLines } from "./annotated-listing.ts";
import { isDiff, plainLines } from "./plain-listing.ts";
import { linkNames } from "./shared-symbols.ts";

export interface Drawing {
  /** For each slot of the document. */
  readonly figures: readonly (readonly Figure[])[];
  /** The part of the code that each figure shows. */
  readonly parts: ReadonlyMap<Figure, Part>;
}

export async function drawFigures(
  code: Code,
  { annotations, results, interactive }: Facts,
  problems: Problem[],
): Promise<Drawing> {
  const programs = new Map<Program, AnnotatedProgram>();
  let symbols = 0;
  let nextLine = 1;

  function annotated(program: Program, found: Annotations): AnnotatedProgram {
    const values = (program === code.script ? [...results] : []).flatMap(([request, result]) =>
      request.kind === "inline" && !request.expected && result.kind === "text"
        ? [{ start: request.start, end: request.end, text: result.text }]
        : [],
    );
    const tokens = program.files.flatMap(({ syntax }) => syntax.tokens);
    return {
      text: program.source.text,
      originOf: (offset) => (program.includedPath ? undefined : originOf(program.source, offset)),
      tokens,
      names: linkNames(found.names, () => symbols++),
      annotations: found,
      values,
    };
  }

  async function figureOf(part: Part): Promise<Figure | undefined> {
    if (part.kind === "raw") return { kind: "raw", text: part.text.text, source: part.text };
    if (part.kind === "result") return results.get(part.request);
    if (part.kind === "demo") {
      const file = interactive?.demos.get(part.block);
      return file && { kind: "demo", file, title: part.block.title };
    }
    if (part.kind === "fence") {
      const { language, title } = part.info;
      const tokens = await highlight(part.code, language);
      if (!tokens && part.info.role !== "file")
        problems.push(
          warningAt(
            "unknown-language",
            part.origin,
            `The language \`${language}\` is unknown, so this fence is plain text.`,
            "Use a name that Shiki knows, or `text`.",
          ),
        );
      return {
        kind: "listing",
        language,
        title,
        isDiff: isDiff(part.info),
        lines: plainLines(part.code, tokens ?? [], part.info),
      };
    }
    const { program, block } = part;
    const found = annotations.get(program) ?? NO_ANNOTATIONS;
    const { emitted } = found;
    const lines = emitted
      ? plainLines(emitted.code, (await highlight(emitted.code, emitted.language)) ?? [])
      : annotatedLines(
          block,
          getOrCreate(programs, program, () => annotated(program, found)),
        );
    if (lines.length === 0) return undefined;
    const firstNumber = code.options.lineNumbers ? nextLine : undefined;
    nextLine += lines.length;
    return {
      kind: "listing",
      language: emitted?.language ?? spanAt(program.regions ?? [], block.start)?.info?.language ?? program.language,
      title: block.title,
      firstNumber,
      lines,
    };
  }

  const figures: Figure[][] = [];
  const parts = new Map<Figure, Part>();
  for (const slot of code.slots) {
    const own: Figure[] = [];
    for (const part of slot) {
      const figure = await figureOf(part);
      const subject = "block" in part ? part.block : "request" in part ? part.request : undefined;
      const editKey = subject && interactive?.editing?.keys.get(subject);
      if (!figure) continue;
      // A copy, since two parts may show one result.
      const shown = { ...figure, origin: originOfPart(part, code), ...(editKey && { editKey }) };
      own.push(shown);
      parts.set(shown, part);
    }
    figures.push(own);
  }
  return { figures, parts };
}

function originOfPart(part: Part, { script }: Code): number | undefined {
  if (part.kind === "fence") return part.origin.start;
  if (part.kind === "raw") return originOf(part.text, 0);
  if (part.kind === "result") return originOf(script.source, part.request.start);
  const { source, includedPath } = part.kind === "code" ? part.program : script;
  return includedPath ? undefined : originOf(source, part.block.start);
}
