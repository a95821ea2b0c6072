// Hugo's shortcodes. Like MDX's components, they are kept as typed, with their content as Markdown. They are not Liquid.
import type { MarkdownIt } from "markdown-it";
import { type Problem, warningAt } from "../../../base/diagnostics/diagnostic.ts";
import { escapeRegExp } from "../../../base/text/escape.ts";
import { lineAt, type Span } from "../../../base/text/spans.ts";
import { type BlockRule, INTERRUPTS, lineAfter, lineStart, takeLines } from "./rules.ts";

export interface Shortcode extends Span {
  readonly name: string;
  readonly parameters: string;
  readonly isClosing: boolean;
  /** Whether it has its lines to itself. */
  readonly isAlone: boolean;
}

/** Also matches one that a post quotes, between comment marks. */
const SHORTCODE =
  /\{\{[<%]\s*(\/(?!\*))?\s*(?:\/\*\s*\/?)?([\p{L}\w][\p{L}\w./-]*)((?:(?!\n\n|\{\{[<%]).){0,5000}?)[>%]\}\}/suy;

export function shortcodeAt(text: string, start: number): Shortcode | undefined {
  SHORTCODE.lastIndex = start;
  const [whole, slash, name = "", parameters = ""] = SHORTCODE.exec(text) ?? [];
  if (!whole) return undefined;
  const end = start + whole.length;
  const [before, after] = [text.slice(lineAt(text, start).start, start), text.slice(end, lineAt(text, end).end)];
  const isAlone = /^[\s>]*$/.test(before) && !after.trim();
  return { start, end, name, parameters: parameters.trim(), isClosing: slash !== undefined, isAlone };
}

function closerOf(text: string, { name, end }: Shortcode): Shortcode | undefined {
  const closing = new RegExp(`\\{\\{[<%]\\s*/\\s*${escapeRegExp(name)}\\s*[>%]\\}\\}`, "g");
  closing.lastIndex = end;
  const match = closing.exec(text);
  return match ? shortcodeAt(text, match.index) : undefined;
}

/** Hugo's own `highlight` holds code, which Markdown would mangle. Returns the edits that make it a fence. */
export function asFence(text: string, opening: Shortcode): (Span & { text: string })[] | undefined {
  const isHighlight = opening.name === "highlight" && opening.isAlone && !opening.isClosing;
  const closing = isHighlight && !opening.parameters.endsWith("*/") ? closerOf(text, opening) : undefined;
  if (!closing) return undefined;
  const runs = text.slice(opening.end, closing.start).match(/`+/g) ?? [];
  const ticks = "`".repeat(runs.reduce((most, run) => Math.max(most, run.length + 1), 3));
  const language = /^["']?([\w+#-]+)/.exec(opening.parameters)?.[1] ?? "text";
  const indent = text.slice(lineAt(text, opening.start).start, opening.start);
  return [
    { start: opening.start, end: opening.end, text: ticks + language },
    { start: closing.start, end: closing.end, text: closing.isAlone ? ticks : `\n${indent}${ticks}\n${indent}` },
  ];
}

export const shortcodeWarning = (span: Span): Problem =>
  warningAt(
    "hugo-shortcode",
    span,
    "This is a Hugo shortcode, which tsblog cannot draw. Its content is kept, and its parameters are shown as typed.",
    "Write it as Markdown or HTML, or as a Liquid include.",
  );

/** Makes an `mdx` token of a shortcode that has its lines to itself. */
export function shortcodes(markdown: MarkdownIt): void {
  markdown.block.ruler.after("code", "shortcode", block, { alt: INTERRUPTS });
}

const block: BlockRule = (state, first, last, silent) => {
  const found = shortcodeAt(state.src, lineStart(state, first));
  if (!found?.isAlone) return false;
  const isBare = found.isClosing || (!found.parameters && closerOf(state.src, found) !== undefined);
  if (!silent) {
    const token = takeLines(state, "mdx", first, lineAfter(state, found.end, first, last));
    Object.assign(token, { info: isBare ? "bare" : "component", markup: "{{" });
  }
  return true;
};
