// Draws the listing of each block and fence of one document, with what is common to them: symbols and line numbers.

import type { Problem } from "../../base/diagnostics/diagnostic.ts";
import { warningAt } from "../../base/diagnostics/diagnostic.ts";
import { highlight } from "../../base/highlight/highlight.ts";
import { atOrigin, originOf } from "../../base/text/mapped-text.ts";
import type { Span } from "../../base/text/spans.ts";
import { spanAt } from "../../base/text/spans.ts";
import type { Annotations } from "../model/annotations.ts";
import { NO_ANNOTATIONS } from "../model/annotations.ts";
import type { Appearance, Block, Code, Part, Program } from "../model/code.ts";
import { programsOf } from "../model/code.ts";
import type { Facts } from "../model/facts.ts";
import type { Listing, ListingLine } from "../model/figures.ts";
import type { AnnotatedProgram } from "./annotated-listing.ts";
import { annotatedLines } from "./annotated-listing.ts";
import { comparedLines, settingFactsOf } from "./comparison.ts";
import { ShownHistory } from "./history.ts";
import { isDiff, plainLines } from "./plain-listing.ts";
import { linkNames } from "./shared-symbols.ts";

export class Listings {
  readonly #code: Code;
  readonly #facts: Facts;
  readonly #programs = new Map<Program, AnnotatedProgram>();
  readonly #history = new ShownHistory();
  #nextLine = 1;

  constructor(code: Code, facts: Facts) {
    this.#code = code;
    this.#facts = facts;
    const found = programsOf(code).map((program) => facts.annotations.get(program) ?? NO_ANNOTATIONS);
    const linked = linkNames(found.flatMap(({ names }) => names));
    const values = [...facts.results].flatMap(([request, result]) =>
      request.kind === "inline" && !request.expected && !request.setting && result.kind === "text"
        ? [{ start: request.start, end: request.end, text: result.text }]
        : [],
    );
    for (const [index, program] of programsOf(code).entries()) {
      const annotations = found[index] as Annotations;
      this.#programs.set(program, {
        text: program.source.text,
        originOf: (offset) => (program.includedPath ? undefined : originOf(program.source, offset)),
        tokens: program.files.flatMap(({ syntax }) => syntax.tokens),
        names: linked.splice(0, annotations.names.length),
        annotations,
        values: index === 0 ? values : [],
      });
    }
  }

  annotated(program: Program): AnnotatedProgram {
    return this.#programs.get(program) as AnnotatedProgram;
  }

  async ofFence({ code, info, origin }: Extract<Part, { kind: "fence" }>, problems: Problem[]): Promise<Listing> {
    const { language, title, firstNumber } = info;
    const tokens = await highlight(code, language);
    if (!tokens && info.role !== "file") {
      const message = `The language \`${language}\` is unknown, so this fence is plain text.`;
      problems.push(warningAt("unknown-language", origin, message, "Use a name that Shiki knows, or `text`."));
    }
    const lines = plainLines(code, tokens ?? [], info);
    const earlier = this.#history.replaceFile(title ?? language, lines);
    return {
      kind: "listing",
      language,
      title,
      isDiff: isDiff(info),
      firstNumber,
      ...(await shown(lines, earlier, info, origin, problems)),
    };
  }

  /** Returns nothing for a block that shows no line. */
  async ofBlock(program: Program, block: Block, problems: Problem[]): Promise<Listing | undefined> {
    const annotated = this.annotated(program);
    const { emitted } = annotated.annotations;
    const lines = emitted
      ? plainLines(emitted.code, (await highlight(emitted.code, emitted.language)) ?? [])
      : block.comparison
        ? comparedLines(block, annotated, settingFactsOf(block, this.#code, this.#facts))
        : annotatedLines(block, annotated);
    if (lines.length === 0) return undefined;
    const { projectFile, includedPath } = program;
    const earlier = projectFile
      ? this.#history.replaceFile(projectFile.name, lines)
      : this.#history.replaceBlock(program, block, lines);
    const { options, script } = this.#code;
    const own = block.firstNumber ?? (projectFile ? 1 : undefined);
    // Among changes, numbers would count the removed lines too.
    const isNumbered =
      (options.lineNumbers || (block.firstNumber !== undefined && !includedPath)) && !(block.showsChanges && earlier);
    const firstNumber = isNumbered ? (own ?? this.#nextLine) : undefined;
    if (own === undefined && isNumbered) this.#nextLine += lines.length;
    const settings = this.annotated(script).annotations.compilerOptions ?? {};
    return {
      kind: "listing",
      language: emitted?.language ?? spanAt(program.regions ?? [], block.start)?.info?.language ?? program.language,
      title: block.title,
      firstNumber,
      playground: options.playground
        ? (await import("./playground.ts")).playgroundUrl(program, block, settings)
        : undefined,
      ...(await shown(lines, earlier, block, atOrigin(program.source, block.lines[0] ?? block), problems)),
    };
  }
}

async function shown(
  lines: readonly ListingLine[],
  earlier: readonly ListingLine[] | undefined,
  { showsChanges, collapsed = [], wraps }: Appearance,
  place: Span,
  problems: Problem[],
): Promise<Pick<Listing, "lines" | "wraps">> {
  const folded = lines.map((line, index) =>
    collapsed.some(([from, to]) => from <= index + 1 && index < to) ? { ...line, isFolded: true } : line,
  );
  if (!showsChanges) return { lines: folded, wraps };
  const changed = earlier && (await import("./changes.ts")).withChanges(earlier, folded);
  if (changed?.some(({ marks }) => marks.includes("added") || marks.includes("removed")))
    return { lines: changed, wraps };
  const reason = earlier
    ? "it is the same as its earlier version"
    : "no earlier block declares the same names, or is the same file";
  problems.push(
    warningAt(
      "no-changes",
      place,
      `This block shows no changes, since ${reason}.`,
      "Remove `changes`, or check the names.",
    ),
  );
  return { lines: folded, wraps };
}
