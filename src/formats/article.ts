// Combines a post with its tooltips and results into an article, which every output format renders.

import type { Token as MarkdownToken } from "markdown-it";
import { type Problem, warningAt } from "../base/diagnostics/diagnostic.ts";
import { getOrCreate } from "../base/get-or-create.ts";
import { highlight } from "../base/highlight/highlight.ts";
import { spanAt } from "../base/text/spans.ts";
import { type AnnotatedProgram, annotatedLines } from "../engine/draw/annotated-listing.ts";
import { isDiff, plainLines } from "../engine/draw/plain-listing.ts";
import { linkNames } from "../engine/draw/shared-symbols.ts";
import type { Annotations } from "../engine/model/annotations.ts";
import type { Part, Post, Program, Request } from "../engine/model/code.ts";
import type { Result } from "../engine/run/types.ts";
import { renderMath } from "./math.ts";
import type { Article, Figure, InteractiveParts } from "./types.ts";

export interface PipelineResults {
  readonly annotations: ReadonlyMap<Program, Annotations>;
  readonly results: ReadonlyMap<Request, Result>;
  readonly live?: InteractiveParts;
}

/** Problems have offsets in the author's file. */
export async function composeArticle(
  post: Post,
  { annotations, results, live }: PipelineResults,
): Promise<{ article: Article; problems: Problem[] }> {
  const problems: Problem[] = [];
  const programs = new Map<Program, AnnotatedProgram>();
  let symbols = 0;
  let nextLine = 1;

  function annotated(program: Program, found: Annotations): AnnotatedProgram {
    const values = (program === post.script ? [...results] : []).flatMap(([request, result]) =>
      request.kind === "inline" && !request.expected && result.kind === "text"
        ? [{ start: request.start, end: request.end, text: result.text }]
        : [],
    );
    const tokens = program.files.flatMap(({ syntax }) => syntax.tokens);
    return {
      text: program.source.text,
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
      const file = live?.demos.get(part.block);
      return file && { kind: "demo", file, title: part.block.title };
    }
    if (part.kind === "fence" && part.info.language === "mermaid" && part.info.role !== "file")
      return (await import("./diagrams/diagram.ts")).diagramOf(part, problems);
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
    const found = annotations.get(program);
    if (!found) throw new Error("A program was not checked.");
    const { emitted } = found;
    const lines = emitted
      ? plainLines(emitted.code, (await highlight(emitted.code, emitted.language)) ?? [])
      : annotatedLines(
          block,
          getOrCreate(programs, program, () => annotated(program, found)),
        );
    if (lines.length === 0) return undefined;
    const firstNumber = post.options.lineNumbers ? nextLine : undefined;
    nextLine += lines.length;
    return {
      kind: "listing",
      language: emitted?.language ?? spanAt(program.regions ?? [], block.start)?.info?.language ?? program.language,
      title: block.title,
      firstNumber,
      lines,
    };
  }

  const figures = new Map<MarkdownToken, Figure[]>();
  const parts = new Map<Figure, Part>();
  for (const token of post.document) {
    if (token.type !== "slot") continue;
    const own: Figure[] = [];
    for (const part of post.slots.get(token) ?? []) {
      const figure = await figureOf(part);
      const subject = "block" in part ? part.block : "request" in part ? part.request : undefined;
      const editKey = subject && live?.editing?.keys.get(subject);
      if (!figure) continue;
      // A copy, since two parts may show one result.
      const shown = editKey ? { ...figure, editKey } : { ...figure };
      own.push(shown);
      parts.set(shown, part);
    }
    figures.set(token, own);
  }
  return { article: { post, live, figures, parts, math: await renderMath(post, problems) }, problems };
}
