// Cuts a post into a notebook's cells. Code cells keep the order of the source, so that they run from top to bottom.

import { type Span, textOf } from "../../base/text/spans.ts";
import type { Block, Part, Request } from "../../engine/model/code.ts";
import type { Listing } from "../../engine/model/figures.ts";
import { codeOf, codeSpan, listingMarkdown, withComments } from "../markdown/code.ts";
import type { Article, ArticleFigure } from "../types.ts";
import { type Cell, type Output, outputOf } from "./format.ts";

/** What takes the place of a marker in the prose. */
type Step =
  | { readonly kind: "block"; readonly block: Block; readonly listing: Listing }
  | { readonly kind: "value"; readonly request: Extract<Request, { expression: Span }>; readonly output: Output };

const withoutLayout = (code: string): string => code.replace(/\/\/.*|\s+/g, "");

export class CellCutter {
  /** The article, with a marker paragraph in place of the script's code and results. */
  readonly marked: Article;
  readonly #steps: Step[] = [];
  readonly #outputs = new Map<Block, Output[]>();
  readonly #cells: Cell[] = [];
  /** The blocks that have no cell yet, in source order. */
  readonly #waiting: Block[];

  constructor(article: Article) {
    const { liquid } = article.post;
    const { script } = article.post.code;
    // Under `checkFences: lenient` fences are often fragments, which cannot run.
    this.#waiting = script.isLenient
      ? []
      : script.blocks.filter(({ evaluation, addedFor }) => evaluation !== "skip" && !addedFor);
    const mark = (figure: ArticleFigure): ArticleFigure[] => {
      const step = this.#stepFor(figure, article.parts.get(figure), script.blocks);
      if (step === "shown-elsewhere") return [];
      return [step ? { kind: "raw", text: `<p>${liquid.nonce}cell${this.#steps.push(step) - 1}x</p>` } : figure];
    };
    this.marked = {
      ...article,
      figures: new Map([...article.figures].map(([slot, own]) => [slot, own.flatMap(mark)])),
    };
  }

  /** Call this once, with `marked` as Markdown. */
  cut(markdown: string): Cell[] {
    const marker = new RegExp(`^(.*)${this.marked.post.liquid.nonce}cell(\\d+)x$`, "m");
    const [first = "", ...rest] = markdown.split(marker);
    this.#addProse(first);
    for (let at = 0; at < rest.length; at += 3) {
      const [lead = "", index, after = ""] = rest.slice(at, at + 3);
      this.#addStep(Number(index));
      // Code in a list ends that list's cell. What is left of the item would read as code if it stayed indented.
      this.#addProse(lead && !lead.includes(">") ? after.replace(new RegExp(`^ {${lead.length}}`, "gm"), "") : after);
    }
    this.#addHiddenBefore(Number.POSITIVE_INFINITY);
    return this.#cells;
  }

  #stepFor(
    figure: ArticleFigure,
    part: Part | undefined,
    blocks: readonly Block[],
  ): Step | "shown-elsewhere" | undefined {
    if (figure.kind === "listing")
      return part?.kind === "code" && this.#waiting.includes(part.block)
        ? { kind: "block", block: part.block, listing: figure }
        : undefined;
    if (
      part?.kind !== "result" ||
      figure.kind === "raw" ||
      figure.kind === "diagram" ||
      figure.kind === "demo" ||
      figure.kind === "opening" ||
      figure.kind === "closing"
    )
      return undefined;
    const { request } = part;
    const output = outputOf(figure, request.kind === "output");
    if ("expression" in request) return { kind: "value", request, output };
    const block = "block" in request ? request.block : blocks.findLast(({ start }) => start <= request.statement.start);
    if (!block || !this.#waiting.includes(block)) return undefined;
    // An output belongs under the cell that makes it, wherever the post shows it.
    const others = (this.#outputs.get(block) ?? []).filter((other) => JSON.stringify(other) !== JSON.stringify(output));
    const all = output.output_type === "stream" ? [output, ...others] : [...others, output];
    this.#outputs.set(block, all);
    return "shown-elsewhere";
  }

  #addStep(index: number): void {
    const step = this.#steps[index] as Step;
    const { script } = this.marked.post.code;
    if (step.kind === "value") {
      this.#addHiddenBefore(step.request.start);
      const source = textOf(script.source.text, step.request.expression);
      this.#cells.push({
        kind: "code",
        source: source.startsWith("{") ? `(${source})` : source,
        outputs: [step.output],
      });
      return;
    }
    const { block, listing } = step;
    const isAhead =
      this.#steps
        .slice(index)
        .filter(
          (later) => later.kind === "block" && later.block.start < block.start && this.#waiting.includes(later.block),
        ).length > 1;
    const hasCuts =
      withoutLayout(listing.lines.map(codeOf).join("\n")) !== withoutLayout(textOf(script.compilerText, block));
    // Code that is shown out of its place, or only in part, is shown as a fence and runs in a collapsed cell.
    if (isAhead || hasCuts || !this.#waiting.includes(block)) {
      this.#addProse(listingMarkdown(listing));
      if (!isAhead) this.#addHiddenBefore(block.start + 1);
      return;
    }
    this.#addHiddenBefore(block.start);
    if (listing.title) this.#addProse(codeSpan(listing.title));
    this.#addBlock(listing.lines.flatMap(withComments).join("\n"), false);
  }

  #addHiddenBefore(offset: number): void {
    for (let next = this.#waiting[0]; next && next.start < offset; next = this.#waiting[0])
      this.#addBlock(textOf(this.marked.post.code.script.compilerText, next).replace(/^\s*\n|\s+$/g, ""), true);
  }

  /** Gives the next waiting block its cell. */
  #addBlock(source: string, isCollapsed: boolean): void {
    const block = this.#waiting.shift() as Block;
    const outputs = this.#outputs.get(block) ?? [];
    if (source) this.#cells.push({ kind: "code", source, outputs, isCollapsed, throws: block.evaluation === "throws" });
  }

  #addProse(markdown: string): void {
    const source = markdown.replace(/^(?:>?\n)+|(?:\n>?)+$/g, "");
    if (!source.trim()) return;
    const last = this.#cells.at(-1);
    if (last?.kind === "markdown")
      this.#cells.splice(-1, 1, { kind: "markdown", source: `${last.source}\n\n${source}` });
    else this.#cells.push({ kind: "markdown", source });
  }
}
